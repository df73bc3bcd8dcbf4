package dev.sheaf.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Finds and runs the programs that tests need. */
public final class Programs {
  private static final int TIMEOUT_MINUTES = 5;

  private Programs() {}

  /**
   * Returns a program on the PATH. Without it the test is skipped, or fails where CI forbids that.
   */
  public static String require(String name) {
    for (String folder : System.getenv("PATH").split(File.pathSeparator, -1)) {
      Path candidate = Path.of(folder, name);
      if (Files.isRegularFile(candidate) && Files.isExecutable(candidate)) {
        return candidate.toString();
      }
    }
    String message = "This test needs '" + name + "' on the PATH.";
    if (System.getenv("SHEAF_NO_SKIP") != null) {
      return fail(message);
    }
    System.err.println("Skipped: " + message);
    return abort(message);
  }

  public static String node() {
    return require("node");
  }

  /** Returns the root of the checkout. Tests run in their module's folder. */
  public static Path repository() {
    return Path.of("").toAbsolutePath().getParent();
  }

  public static Outcome run(Path directory, List<String> command) {
    return run(directory, command, Map.of());
  }

  /** Runs a command to its end, with variables added to the environment. */
  public static Outcome run(Path directory, List<String> command, Map<String, String> variables) {
    try {
      Path out = Files.createTempFile("sheaf-test", ".out");
      Path err = Files.createTempFile("sheaf-test", ".err");
      ProcessBuilder builder = new ProcessBuilder(command).directory(directory.toFile());
      builder.environment().putAll(variables);
      Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
      process.getOutputStream().close();
      if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        fail(command + " did not end");
      }
      return new Outcome(process.exitValue(), takeText(out), takeText(err));
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(interrupted);
    }
  }

  private static String takeText(Path file) throws IOException {
    String text = new String(Files.readAllBytes(file), UTF_8);
    Files.delete(file);
    return text;
  }
}
