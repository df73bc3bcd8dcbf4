package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import org.jspecify.annotations.Nullable;

/** Finds which of the things that belong to a function some code uses. */
final class ContextUses extends OwnCode {
  boolean usesThis;
  boolean usesArguments;
  boolean usesSuper;
  boolean usesNewTarget;
  int superCalls;

  /** Whether it holds a {@code yield} or an {@code await} of the function itself. */
  boolean suspends;

  static ContextUses of(Expr expr) {
    ContextUses uses = new ContextUses();
    uses.expr(expr);
    return uses;
  }

  static ContextUses of(FunctionDef function) {
    ContextUses uses = new ContextUses();
    uses.inside(function);
    return uses;
  }

  @Override
  public FunctionDef arrow(FunctionDef function) {
    boolean before = suspends;
    super.arrow(function);
    suspends = before;
    return function;
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    switch (expr.kind()) {
      case THIS -> usesThis = true;
      case SUPER -> usesSuper = true;
      case NEW_TARGET -> usesNewTarget = true;
      case AWAIT, YIELD -> suspends = true;
      case IDENTIFIER -> usesArguments |= isArguments(expr);
      case CALL -> superCalls += ((Expr.Call) expr).callee() instanceof Expr.Super ? 1 : 0;
      default -> {}
    }
    return null;
  }
}
