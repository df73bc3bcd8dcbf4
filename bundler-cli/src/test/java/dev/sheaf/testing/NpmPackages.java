package dev.sheaf.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Installs real packages for tests, once for each list, below the system's temporary folder. */
public final class NpmPackages {
  private NpmPackages() {}

  /**
   * Returns a {@code node_modules} folder with packages given as "name@version". Do not edit it.
   */
  public static synchronized Path install(String... packages) {
    String npm = Programs.require("npm");
    String key = Integer.toHexString(List.of(packages).hashCode());
    Path folder = Path.of(System.getProperty("java.io.tmpdir"), "sheaf-test-packages", key);
    try {
      if (!Files.exists(folder)) {
        Path draft = Files.createTempDirectory(Files.createDirectories(folder.getParent()), key);
        Files.writeString(draft.resolve("package.json"), "{}");
        List<String> command = new ArrayList<>(List.of(npm, "install", "--legacy-peer-deps"));
        command.addAll(List.of("--no-audit", "--no-fund", "--ignore-scripts"));
        command.addAll(List.of(packages));
        Programs.run(draft, command).expectExit(0);
        Files.move(draft, folder);
      }
      return folder.resolve("node_modules");
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
