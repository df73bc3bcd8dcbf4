package dev.sheaf.plugins.files;

import dev.sheaf.diagnostic.BuildFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes the files that must reach the disk even when a dev server keeps the output in memory. */
final class DiskFiles {
  private DiskFiles() {}

  /** Replaces a file in one step, so that a server that reads it never sees half of it. */
  static void write(String path, String text, String plugin) {
    Path file = Path.of(path);
    Path draft =
        Path.of(path + '.' + ProcessHandle.current().pid() + '-' + System.nanoTime() + ".tmp");
    try {
      Files.createDirectories(file.getParent());
      Files.writeString(draft, text);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failure) {
      throw new BuildFailure(plugin + " cannot write " + path + ": " + failure);
    }
  }
}
