package dev.sheaf.fs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new folder that only this user can open, removed with all that it holds when it is closed. */
public final class TemporaryFolder implements AutoCloseable {
  private final Path path;

  public TemporaryFolder(String prefix) throws IOException {
    this.path = Files.createTempDirectory(prefix).toRealPath();
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    delete(path);
  }

  /** Removes a folder and its content. Links are removed, not followed. */
  public static void delete(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path inside : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(inside);
      }
    }
  }
}
