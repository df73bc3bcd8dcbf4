package dev.sheaf.script.node;

import dev.sheaf.api.Environment;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Finds Node on a build's own PATH, which need not be this process's. */
public final class NodeProgram {
  private NodeProgram() {}

  public static @Nullable Path find(Environment environment) {
    // Node on Windows has named pipes where it has Unix sockets elsewhere, and Java has none.
    return File.separatorChar == '/' ? find("node", environment) : null;
  }

  /** Looks a program up as a shell would. */
  public static @Nullable Path find(String program, Environment environment) {
    String path = environment.variables().getOrDefault("PATH", "");
    for (String folder : path.split(File.pathSeparator, -1)) {
      try {
        Path file = environment.directory().resolve(folder).resolve(program);
        if (!folder.isEmpty() && Files.isExecutable(file) && Files.isRegularFile(file)) {
          return file;
        }
      } catch (InvalidPathException notAFolder) {
        // A shell passes over such an entry too.
      }
    }
    return null;
  }
}
