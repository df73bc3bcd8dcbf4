package dev.sheaf.build;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.emit.OutputWriter;
import dev.sheaf.fs.FileCache;
import dev.sheaf.script.Scripts;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What built-in plugins may use of a build beyond the public API. */
public interface Internals {
  static Internals of(Compilation compilation) {
    return (Internals) compilation;
  }

  Config config();

  /** Returns {@code output.path} with its placeholders filled in. */
  Path outputFolder();

  /** Writes a file whole or not at all, even when a dev server keeps the output in memory. */
  default void writeFile(Path file, String text) {
    OutputWriter.writeFile(file, Content.of(text));
  }

  /** Returns this build's one object of a type, which is made on first use. */
  <T> T shared(Class<T> type, Supplier<T> create);

  Workers workers();

  Scripts scripts();

  /** Returns the recording view of the disk; what is read through it is watched. */
  FileCache files();

  /**
   * Bundles a request in a nested build, and returns a CommonJS script whose {@code module.exports}
   * is the module's exports. The assets that it emits and its messages join this build's.
   *
   * @param publicPath what the URLs of those assets start with
   * @return null if the nested build has errors, which have been reported
   */
  @Nullable String bundleForExecution(String request, String publicPath);

  /**
   * Returns what {@code compilationOf} in {@code host/webpack/compilers.js} takes to find the
   * JavaScript view of this build on the main host.
   */
  Value scriptReference();
}
