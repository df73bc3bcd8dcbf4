package dev.sheaf.js.transform;

import static java.util.Objects.requireNonNull;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.parser.Goal;
import dev.sheaf.js.parser.ParseOptions;
import dev.sheaf.js.parser.Parser;
import dev.sheaf.js.parser.RawFile;
import dev.sheaf.source.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The JavaScript that the transform adds to files. Each resource exports one function. */
final class Snippets {
  private Snippets() {}

  /** The raw tree of a resource's function. */
  static Expr function(String resource) {
    try (InputStream in = requireNonNull(Snippets.class.getResourceAsStream(resource))) {
      RawFile file =
          Parser.parse(Source.of(resource, in.readAllBytes()), ParseOptions.of(Goal.COMMONJS));
      return ((Expr.Assign) ((Stmt.Expression) file.body().get(0)).value()).value();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
