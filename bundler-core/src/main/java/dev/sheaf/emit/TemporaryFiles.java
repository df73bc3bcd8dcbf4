package dev.sheaf.emit;

import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.emit.OutputWriter.Target;
import dev.sheaf.fs.Writers;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;

/** Replaces files by way of temporary ones beside them, whose names tell their {@link Writers}. */
final class TemporaryFiles {
  private static final String PREFIX = ".sheaf-";
  private static final String SUFFIX = ".tmp";

  /** In bytes. Most file systems allow no more. */
  private static final int LONGEST_NAME = 255;

  private final String stem = PREFIX + Writers.newTag() + "-";

  /** Puts all files in place, or none if one of them cannot be written. */
  void replace(List<Target> targets, Workers workers) {
    boolean complete = false;
    try {
      Turn[] turns = new Turn[targets.size()];
      workers.forEach(targets.size(), index -> turns[index] = stage(targets.get(index), index));
      for (Turn turn : Turn.values()) {
        for (int index = 0; index < turns.length; index++) {
          if (turns[index] == turn) {
            commit(targets.get(index), index);
          }
        }
      }
      complete = true;
    } finally {
      for (int index = 0; !complete && index < targets.size(); index++) {
        discard(temporary(targets.get(index), index));
      }
    }
  }

  void replace(Target target) {
    try {
      stage(target, 0);
      commit(target, 0);
    } finally {
      discard(temporary(target, 0));
    }
  }

  /**
   * Follows no link, and leaves out the packages and history of a project that holds its output.
   */
  static void removeAbandonedBeneath(Path top) {
    List<Path> folders = new ArrayList<>(List.of(top));
    for (int i = 0; i < folders.size(); i++) {
      String[] names = folders.get(i).toFile().list();
      for (String name : names == null ? new String[0] : names) {
        Path path = folders.get(i).resolve(name);
        boolean foreign = name.equals("node_modules") || name.equals(".git");
        if (!foreign && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
          folders.add(path);
        }
      }
    }
    removeAbandoned(folders);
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
    File named = file.toFile();
    return isTemporary(named.getName()) && Writers.isRunning(named, PREFIX.length());
  }

  static Path folderOf(Path file) {
    return Objects.requireNonNullElse(file.getParent(), file);
  }

  private static boolean isTemporary(String name) {
    return name.startsWith(PREFIX) && name.endsWith(SUFFIX);
  }

  static void createFolder(Path folder) throws IOException {
    if (!folder.toFile().isDirectory()) {
      Files.createDirectories(folder);
    }
  }

  private Turn stage(Target target, int index) {
    File file = target.file().toFile();
    try {
      createFolder(folderOf(target.file()));
      boolean exists = file.exists();
      if (exists && file.isDirectory()) {
        throw new IOException("a folder has that name");
      }
      if (file.getName().getBytes(StandardCharsets.UTF_8).length > LONGEST_NAME && !exists) {
        // Only the rename would find out, when other files are already in place.
        Files.delete(Files.createFile(target.file()));
      }
      try (OutputStream out = new FileOutputStream(temporary(target, index).toFile())) {
        target.asset().content().writeTo(out);
      }
      if (exists && file.canExecute()) {
        // A command that was made executable once stays so, as if it had been written in place.
        boolean unused = temporary(target, index).toFile().setExecutable(true, false);
      }
      return Turn.of(file.getName(), exists);
    } catch (IOException e) {
      throw failure(target.file(), e);
    }
  }

  private void commit(Target target, int index) {
    try {
      Files.move(temporary(target, index), target.file(), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(target.file(), e);
    }
  }

  private Path temporary(Target target, int index) {
    return target.file().resolveSibling(stem + index + SUFFIX);
  }

  /** Failing to is harmless: the next build tries again. */
  private static void discard(Path file) {
    boolean unused = file.toFile().delete();
  }

  static BuildFailure failure(Path file, IOException cause) {
    return new BuildFailure("Cannot write " + file + ": " + reason(cause));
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
