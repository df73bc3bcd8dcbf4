package dev.sheaf.fs;

import dev.sheaf.api.Environment;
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

  public TemporaryFolder(String prefix, Environment environment) throws IOException {
    this.path = create(prefix, environment).toRealPath();
  }

  /** Makes such a folder for the caller to remove. Java itself pays no heed to TMPDIR. */
  public static Path create(String prefix, Environment environment) throws IOException {
    try {
      return Files.createTempDirectory(prefix);
    } catch (IOException unwritable) {
      String other = environment.variable("TMPDIR");
      if (other == null || other.isEmpty()) {
        throw new IOException(
            "cannot create " + unwritable.getMessage() + "; set TMPDIR to a writable folder",
            unwritable);
      }
      return Files.createTempDirectory(environment.directory().resolve(other), prefix);
    }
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
