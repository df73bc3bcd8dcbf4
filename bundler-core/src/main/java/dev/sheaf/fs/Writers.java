package dev.sheaf.fs;

import java.io.File;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Tags for the names of temporary files. A tag holds the id of its process, so that a later build
 * can tell what a killed one left from what a running one needs.
 */
public final class Writers {
  private static final Duration CLOCK_SLACK = Duration.ofSeconds(2);

  private Writers() {}

  /** Returns a tag that no other writer has. It holds no dot. */
  public static String newTag() {
    long random = ThreadLocalRandom.current().nextLong();
    return ProcessHandle.current().pid() + "-" + Long.toHexString(random);
  }

  /** Whether the process that wrote a file, whose name has a tag at an index, is still running. */
  public static boolean isRunning(File file, int tagStart) {
    String name = file.getName();
    int dash = name.indexOf('-', tagStart);
    try {
      Optional<ProcessHandle> process =
          dash < 0 ? Optional.empty() : ProcessHandle.of(Long.parseLong(name, tagStart, dash, 10));
      return process.isPresent() && mayHaveWritten(process.get().info(), file);
    } catch (NumberFormatException notOurs) {
      return false;
    }
  }

  private static boolean mayHaveWritten(ProcessHandle.Info process, File file) {
    // A killed process that nobody has waited for keeps its id, but has no command.
    boolean runs = process.command().isPresent() || process.commandLine().isPresent();
    // In a container every build may get the same id, so a younger process is not the writer.
    Instant written = Instant.ofEpochMilli(file.lastModified()).plus(CLOCK_SLACK);
    return runs && process.startInstant().orElse(Instant.MIN).isBefore(written);
  }
}
