package dev.sheaf.emit;

import dev.sheaf.fs.FilePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;

/** The files that a build read, which no output may replace or remove. */
record Inputs(Predicate<String> wasRead) {
  /** Whether a file is one of them, by this path or by the one that its links lead to. */
  boolean contains(Path file) {
    if (!file.toFile().isFile()) {
      return false;
    }
    try {
      return wasRead.test(FilePaths.of(file)) || wasRead.test(FilePaths.of(file.toRealPath()));
    } catch (IOException gone) {
      return false;
    }
  }
}
