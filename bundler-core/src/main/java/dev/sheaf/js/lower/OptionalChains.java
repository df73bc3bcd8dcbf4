package dev.sheaf.js.lower;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.ast.UnaryOp;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code a?.b.c} becomes {@code a == null ? void 0 : a.b.c}. */
final class OptionalChains extends FeaturePass {
  OptionalChains(LoweredFile file) {
    super(file);
  }

  /** A chain taken apart: if any test holds it stops short, and otherwise it gives the value. */
  private static final class Links {
    @Nullable Expr stops;
    Expr value = Code.UNDEFINED;

    /** The object of the last access, where that was asked for. */
    @Nullable Expr receiver;

    Expr or(Expr shortValue) {
      return stops == null ? value : Code.choose(stops, shortValue, value);
    }
  }

  private static boolean isChain(Expr expr) {
    return Members.chainOf(expr) != Expr.Chain.NONE;
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    if (isChain(expr)) {
      return links(expr, false).or(Code.UNDEFINED);
    }
    if (expr instanceof Expr.Unary unary
        && unary.op() == UnaryOp.DELETE
        && isChain(unary.operand())) {
      Links links = links(unary.operand(), false);
      links.value = new Expr.Unary(expr.pos(), UnaryOp.DELETE, links.value);
      return links.or(Code.bool(true));
    }
    // "(a?.b)()" still passes "a" as "this".
    if (expr instanceof Expr.Call call
        && isChain(call.callee())
        && Members.isAccess(call.callee())) {
      Links links = links(call.callee(), true);
      Expr receiver = Objects.requireNonNull(links.receiver);
      return Code.callOn(links.or(Code.UNDEFINED), receiver, exprs(call.arguments()));
    }
    return null;
  }

  private Links links(Expr link, boolean wantsReceiver) {
    Expr.Chain chain = Members.chainOf(link);
    if (link instanceof Expr.Call call && chain != Expr.Chain.NONE) {
      return call(call);
    }
    if (!Members.isAccess(link)) {
      Links links = new Links();
      links.value = expr(link);
      return links;
    }
    Links links = before(chain, Members.objectOf(link), false);
    if (chain == Expr.Chain.START) {
      stopIfNullish(links);
    }
    Expr object = links.value;
    links.receiver = null;
    if (wantsReceiver) {
      Kept kept = keep(object);
      object = kept.first();
      links.receiver = kept.again();
    }
    links.value =
        link instanceof Expr.Index access
            ? new Expr.Index(link.pos(), object, expr(access.index()))
            : Code.withObject(link, object);
    return links;
  }

  /**
   * What a link is applied to. Parentheses end a chain, so only an optional link goes on in one.
   */
  private Links before(Expr.Chain chain, Expr inner, boolean wantsReceiver) {
    if (chain != Expr.Chain.NONE && (isChain(inner) || wantsReceiver)) {
      return links(inner, wantsReceiver);
    }
    Links links = new Links();
    links.value = expr(inner);
    return links;
  }

  private Links call(Expr.Call call) {
    boolean optional = call.chain() == Expr.Chain.START;
    Links links = before(call.chain(), call.callee(), optional && Members.isAccess(call.callee()));
    if (optional) {
      stopIfNullish(links);
    }
    List<Expr> arguments = exprs(call.arguments());
    links.value =
        links.receiver == null
            ? new Expr.Call(
                call.pos(), links.value, arguments, Expr.Chain.NONE, call.pure(), call.comments())
            : Code.callOn(links.value, links.receiver, arguments);
    links.receiver = null;
    return links;
  }

  private void stopIfNullish(Links links) {
    Kept kept = keep(links.value);
    Expr test = Code.isNullish(kept.first());
    links.stops = links.stops == null ? test : Code.binary(links.stops, BinaryOp.OR, test);
    links.value = kept.again();
  }
}
