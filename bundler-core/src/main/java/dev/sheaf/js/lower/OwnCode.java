package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Rewriter;

/**
 * A walk over the code that shares one function's {@code this}: it enters arrows, but no other
 * functions and no field initializers.
 */
abstract class OwnCode extends Rewriter {
  @Override
  public FunctionDef arrow(FunctionDef function) {
    return super.function(function);
  }

  @Override
  public final FunctionDef function(FunctionDef function) {
    return function;
  }

  @Override
  protected final Expr fieldValue(Expr value) {
    return value;
  }

  /** Rewrites the parameters and body of the function itself. */
  final FunctionDef inside(FunctionDef function) {
    return super.function(function);
  }

  static OwnCode replacingArguments(Expr replacement) {
    return new OwnCode() {
      @Override
      protected Expr leave(Expr expr) {
        return isArguments(expr) ? replacement : expr;
      }
    };
  }

  static boolean isArguments(Expr expr) {
    return expr instanceof Expr.Identifier name && name.name().equals("arguments");
  }
}
