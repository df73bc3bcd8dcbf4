package dev.sheaf.script.node;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sheaf.api.Environment;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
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

  /** Whether a Node can do all that the embedded engine can, such as redirecting an import. */
  public static boolean isRecent(Path node, Environment environment) {
    ProcessBuilder builder = new ProcessBuilder(node.toString(), "--version");
    builder.directory(environment.directory().toFile()).redirectErrorStream(true);
    builder.environment().clear();
    builder.environment().putAll(environment.variables());
    try {
      Process process = builder.start();
      process.getOutputStream().close();
      try (InputStream answer = process.getInputStream()) {
        String[] parts = new String(answer.readAllBytes(), US_ASCII).split("\\.", -1);
        int major = Integer.parseInt(parts[0].replace("v", ""));
        return major > 20 || (major == 20 && parts.length > 1 && Integer.parseInt(parts[1]) >= 6);
      }
    } catch (IOException | NumberFormatException notNode) {
      return false;
    }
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
