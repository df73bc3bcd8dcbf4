package dev.sheaf.codegen.module;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.Trees;

/** Generated code that needs no knowledge of the scope that it stands in. */
final class Glue {
  /** It names nothing outside itself, so it can go in as text. */
  private static final String COPY_EXPORTS =
      "(function(r,e,s){var k,g={};for(k in s)\"default\"!=k&&(g[k]=function(k){return s[k]}.bind(0,k));r.d(e,g)})";

  private Glue() {}

  static Expr missingModule(int pos, Dependency dependency) {
    return Trees.throwing(
        pos, "Cannot find module '" + dependency.request() + "'", "MODULE_NOT_FOUND");
  }

  /**
   * Gives {@code exports} a getter for each property of {@code source} that it does not have yet.
   */
  static Stmt copyExports(Expr require, Expr exports, Expr source) {
    return Trees.statement(
        Trees.call(new Expr.Verbatim(Expr.NO_POS, COPY_EXPORTS), require, exports, source));
  }
}
