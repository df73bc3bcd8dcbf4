package dev.sheaf.concurrent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Starts processes that cannot outlive this one. A JVM that is killed runs none of our code, so
 * each child gets a guard: a shell that waits on a pipe from us, which the system closes whatever
 * happens.
 */
public final class Tether {
  private Tether() {}

  /** If the JVM ends before the child does, the child and its descendants are ended. */
  public static Process start(ProcessBuilder child) throws IOException {
    Process guard = startGuard();
    if (guard == null) {
      return child.start();
    }
    Process process;
    try {
      process = child.start();
    } catch (IOException | RuntimeException failure) {
      guard.destroyForcibly();
      throw failure;
    }
    tell(guard, process.pid() + "\n");
    var unused = process.onExit().thenRun(() -> tell(guard, "ended\n"));
    return process;
  }

  private static @Nullable Process startGuard() {
    try (InputStream script = Tether.class.getResourceAsStream("tether.sh")) {
      String text = new String(Objects.requireNonNull(script).readAllBytes(), UTF_8);
      return new ProcessBuilder("/bin/sh", "-c", text, "sheaf-guard")
          .directory(new File("/"))
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException noShell) {
      return null; // Then only an orderly end stops the child.
    }
  }

  private static void tell(Process guard, String line) {
    try {
      guard.getOutputStream().write(line.getBytes(UTF_8));
      guard.getOutputStream().flush();
    } catch (IOException gone) {
      // Somebody has killed it, and the child does its work all the same.
    }
  }
}
