package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;

/** Gives every {@code catch} a parameter. */
final class CatchBindings extends FeaturePass {
  CatchBindings(LoweredFile file) {
    super(file);
  }

  @Override
  protected Stmt leave(Stmt stmt) {
    if (stmt instanceof Stmt.Try attempt
        && attempt.handler() != null
        && attempt.handler().parameter() == null) {
      Pattern unused = file.variable("_unused", SymbolKind.CATCH_PARAMETER, false);
      Stmt.Catch handler =
          new Stmt.Catch(attempt.handler().pos(), unused, attempt.handler().body());
      return new Stmt.Try(stmt.pos(), attempt.body(), handler, attempt.finalizer());
    }
    return stmt;
  }
}
