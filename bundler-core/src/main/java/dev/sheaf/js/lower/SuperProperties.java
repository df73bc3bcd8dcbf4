package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Members;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Replaces {@code super.name} in a function that is leaving its class or object. What is assigned
 * to becomes the {@code value} of a slot, so every form of assignment keeps working.
 */
class SuperProperties extends OwnCode {
  private final LoweredFile file;
  private final Expr home;

  /**
   * @param home the object whose prototype {@code super} stands for
   */
  SuperProperties(LoweredFile file, Expr home) {
    this.file = file;
    this.home = home;
  }

  /** What {@code this} becomes. */
  Expr receiver() {
    return Code.THIS;
  }

  Expr read(Expr key) {
    return file.call(Helper.SUPER_GET, home, receiver(), key);
  }

  Expr slot(Expr key) {
    return file.call(Helper.SUPER_SLOT, home, receiver(), key);
  }

  private static boolean isSuperProperty(@Nullable Expr expr) {
    return expr != null && Members.isAccess(expr) && Members.objectOf(expr) instanceof Expr.Super;
  }

  @Override
  protected Expr target(Expr target) {
    return isSuperProperty(target)
        ? Code.member(slot(expr(Code.keyOf(target))), "value")
        : expr(target);
  }

  @Override
  protected Expr callee(Expr callee) {
    return isSuperProperty(callee) ? Code.invoke(expr(callee), "bind", receiver()) : expr(callee);
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    if (expr instanceof Expr.This) {
      return receiver() == Code.THIS ? expr : receiver();
    }
    if (isSuperProperty(expr)) {
      return read(expr(Code.keyOf(expr)));
    }
    if (expr instanceof Expr.Call call && isSuperProperty(call.callee())) {
      // In "super.m?.()" the chain moves to ".call".
      Expr.Chain chain = call.chain();
      Expr method = new Expr.Member(call.pos(), expr(call.callee()), "call", Expr.NO_POS, chain);
      List<Expr> arguments = Code.concat(List.of(receiver()), exprs(call.arguments()));
      Expr.Chain rest = chain == Expr.Chain.NONE ? chain : Expr.Chain.CONTINUE;
      return new Expr.Call(call.pos(), method, arguments, rest, call.pure(), call.comments());
    }
    return null;
  }
}
