package dev.sheaf.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Drives Chromium through Playwright. */
public final class Browser {
  private Browser() {}

  /**
   * Serves a folder on loopback and runs the body of an async function that has Playwright's {@code
   * page}, the folder's {@code url} and Node's {@code fs}. Returns what it printed. An uncaught
   * error in the page fails the test.
   */
  public static String run(Path folder, String script) {
    Map<String, String> variables =
        Map.of(
            "CHROMIUM", Programs.require("chromium"),
            "NODE_PATH", NpmPackages.install("playwright-core@1.64.1").toString(),
            "PAGE_SCRIPT", script);
    List<String> command = List.of(Programs.node(), "-e", driver());
    return Programs.run(folder, command, variables).expectExit(0).out().strip();
  }

  private static String driver() {
    try (InputStream in = Browser.class.getResourceAsStream("browser.cjs")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
