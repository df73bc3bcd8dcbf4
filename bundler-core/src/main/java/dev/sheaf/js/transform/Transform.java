package dev.sheaf.js.transform;

import dev.sheaf.js.ast.Program;
import dev.sheaf.js.parser.ParseOptions;
import dev.sheaf.js.parser.Parser;
import dev.sheaf.js.parser.RawFile;
import dev.sheaf.source.Source;

/** The way from a file's text to its bound tree. */
public final class Transform {
  private Transform() {}

  /**
   * Parses and transforms a file.
   *
   * @throws dev.sheaf.diagnostic.BuildFailure for a syntax error
   */
  public static Program run(Source source, TransformOptions options) {
    ParseOptions dialect =
        new ParseOptions(options.goal(), options.typeScript() != null, options.jsx() != null);
    RawFile file = Parser.parse(source, dialect);
    Program program = new Binder(source, file, options).run();
    return options.reactRefresh() ? ReactRefresh.apply(program, file) : program;
  }
}
