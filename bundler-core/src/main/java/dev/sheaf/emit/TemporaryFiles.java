package dev.sheaf.emit;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.emit.OutputWriter.Target;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Replaces files by way of temporary ones beside them. A temporary name holds the id of its
 * process, so that a later build can tell what a killed one left from what a running one needs.
 */
final class TemporaryFiles {
  private static final String PREFIX = ".sheaf-";
  private static final String SUFFIX = ".tmp";
  private static final Duration CLOCK_SLACK = Duration.ofSeconds(2);

  private final String stem =
      PREFIX + ProcessHandle.current().pid() + "-" + Long.toHexString(System.nanoTime()) + "-";

  void replace(List<Target> targets, Workers workers) {
    try {
      workers.forEach(targets.size(), index -> stage(targets.get(index), index));
      commit(targets, false);
      commit(targets, true);
    } catch (RuntimeException failure) {
      for (int index = 0; index < targets.size(); index++) {
        discard(temporary(targets.get(index), index));
      }
      throw failure;
    }
  }

  static void removeAbandoned(Collection<Path> folders) {
    for (Path folder : folders) {
      String[] names = folder.toFile().list();
      for (String name : names == null ? new String[0] : names) {
        if (isTemporary(name) && !isInUse(folder.resolve(name))) {
          discard(folder.resolve(name));
        }
      }
    }
  }

  /** Whether this is a temporary file whose process is still running. */
  static boolean isInUse(Path file) {
    String name = String.valueOf(file.getFileName());
    int dash = name.indexOf('-', PREFIX.length());
    if (!isTemporary(name) || dash < 0) {
      return false;
    }
    try {
      Optional<ProcessHandle> process =
          ProcessHandle.of(Long.parseLong(name.substring(PREFIX.length(), dash)));
      // In a container every build may get the same id, so a younger process is not the writer.
      Instant written = Instant.ofEpochMilli(file.toFile().lastModified()).plus(CLOCK_SLACK);
      return process.isPresent()
          && process.get().info().startInstant().orElse(Instant.MIN).isBefore(written);
    } catch (NumberFormatException notOurs) {
      return false;
    }
  }

  static Path folderOf(Path file) {
    return Objects.requireNonNullElse(file.getParent(), file);
  }

  private static boolean isTemporary(String name) {
    return name.startsWith(PREFIX) && name.endsWith(SUFFIX);
  }

  private void stage(Target target, int index) {
    try {
      Path folder = folderOf(target.file());
      if (!folder.toFile().isDirectory()) {
        Files.createDirectories(folder);
      }
      if (target.file().toFile().isDirectory()) {
        throw new IOException("a folder has that name");
      }
      try (OutputStream out = new FileOutputStream(temporary(target, index).toFile())) {
        target.asset().content().writeTo(out);
      }
      if (target.file().toFile().canExecute()) {
        // A command that was made executable once stays so, as if it had been written in place.
        boolean unused = temporary(target, index).toFile().setExecutable(true, false);
      }
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  private void commit(List<Target> targets, boolean pages) {
    for (int index = 0; index < targets.size(); index++) {
      Target target = targets.get(index);
      String name = target.file().toString();
      if ((name.endsWith(".html") || name.endsWith(".htm")) == pages) {
        try {
          Files.move(temporary(target, index), target.file(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
          throw failure(target, e);
        }
      }
    }
  }

  private Path temporary(Target target, int index) {
    return target.file().resolveSibling(stem + index + SUFFIX);
  }

  /** Failing to is harmless: the next build tries again. */
  private static void discard(Path file) {
    boolean unused = file.toFile().delete();
  }

  private static BuildFailure failure(Target target, IOException cause) {
    return new BuildFailure(
        Diagnostic.error("Cannot write " + target.file() + ": " + reason(cause)));
  }

  static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is a file, not a folder";
    }
    if (cause instanceof FileSystemException failure && failure.getReason() != null) {
      return failure.getReason();
    }
    // The older file classes put the reason in brackets, after the temporary name.
    String message = String.valueOf(cause.getMessage());
    return message.endsWith(")")
        ? message.substring(message.lastIndexOf('(') + 1, message.length() - 1)
        : message;
  }
}
