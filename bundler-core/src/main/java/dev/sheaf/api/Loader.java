package dev.sheaf.api;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Transforms a file before it is bundled. List an implementation in {@code
 * META-INF/services/dev.sheaf.api.Loader}, and rules can use it by its {@link #name}, alone or in a
 * chain with built-in and JavaScript loaders.
 *
 * <p>One instance is called for many files, from many threads at once. An exception fails the
 * module, with a message that names the loader and the file.
 */
public interface Loader {
  /** The name that rules and inline requests use. */
  String name();

  /** Turns the file, or what the loader to the right made of it, into the next text. */
  Content load(Content input, LoaderContext context) throws IOException;

  /**
   * Runs before the loaders to the right. A result takes their place and that of {@link #load}; the
   * file is then not read.
   */
  default @Nullable Content pitch(LoaderContext context) throws IOException {
    return null;
  }
}
