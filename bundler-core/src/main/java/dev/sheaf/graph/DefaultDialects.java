package dev.sheaf.graph;

import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoaderChain;

/** How TypeScript and JSX are compiled when no loader does it. */
final class DefaultDialects {
  private DefaultDialects() {}

  @SuppressWarnings("UnusedVariable")
  static TransformOptions of(LoaderChain chain, String path) {
    return TransformOptions.forFile(path);
  }
}
