package dev.sheaf.js.transform;

import dev.sheaf.js.ast.Program;
import dev.sheaf.source.Source;

/** The way from a file's text to its bound tree. */
@SuppressWarnings("DoNotCallSuggester")
public final class Transform {
  private Transform() {}

  /**
   * Parses and transforms a file.
   *
   * @throws dev.sheaf.diagnostic.BuildFailure for a syntax error
   */
  public static Program run(Source source, TransformOptions options) {
    throw new UnsupportedOperationException("The parser is not written yet");
  }
}
