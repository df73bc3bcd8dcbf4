package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes the files that commands make themselves, such as stats. */
final class OutputFiles {
  private OutputFiles() {}

  /** Writes the file whole or not at all, since another program may be watching it. */
  static void write(Path file, String text) {
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        Files.writeString(file, text); // A device such as /dev/stdout must not be replaced.
        return;
      }
      Files.createDirectories(file.resolveSibling(""));
      Path draft =
          file.resolveSibling(
              "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
      Files.write(draft, text.getBytes(StandardCharsets.UTF_8));
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failure) {
      throw new BuildFailure(
          Diagnostic.error("Cannot write " + file).details(failure.getMessage()));
    }
  }
}
