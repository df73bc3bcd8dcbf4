package dev.sheaf.codegen.module;

import dev.sheaf.api.Value;
import dev.sheaf.graph.Module;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.Trees;
import dev.sheaf.value.Json;

/** Generated code that needs no knowledge of the scope that it stands in. */
final class Glue {
  /** From this length on, an engine reads JSON faster through JSON.parse than as a literal. */
  private static final int LONGEST_JSON_LITERAL = 20;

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

  static Expr jsonValue(Value data, Module module) {
    LoadPlan plan = module.identity().plan();
    boolean mayParse = plan == null || !plan.generator().get("JSONParse").isFalse();
    if (mayParse && (data instanceof Value.Dict || data instanceof Value.Array)) {
      String text = Json.stringify(data);
      if (text.length() > LONGEST_JSON_LITERAL) {
        return Trees.invoke(
                new Expr.Identifier(Expr.NO_POS, "JSON", Symbols.NONE), "parse", Trees.string(text))
            .asPure();
      }
    }
    return Trees.literal(Expr.NO_POS, data);
  }
}
