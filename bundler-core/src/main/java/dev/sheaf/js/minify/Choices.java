package dev.sheaf.js.minify;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Members;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rules that take out of {@code test ? yes : no} what its parts have in common. */
final class Choices {
  private Choices() {}

  static Expr simplify(Pass pass, Expr test, Expr yes, Expr no) {
    if (Exprs.same(yes, no)) {
      return pass.after(test, yes);
    }
    Expr shorter = withBooleans(pass, test, yes, no);
    if (shorter == null) {
      shorter = withRepeatedTest(pass, test, yes, no);
    }
    if (shorter == null) {
      shorter = withSharedResult(pass, test, yes, no);
    }
    if (shorter == null && yes.kind() == no.kind()) {
      shorter = withSharedForm(pass, test, yes, no);
    }
    return shorter != null ? shorter : new Expr.Conditional(test.pos(), test, yes, no);
  }

  private static @Nullable Expr withBooleans(Pass pass, Expr test, Expr yes, Expr no) {
    if (yes instanceof Expr.Bool bool) {
      Expr opposite = Conditions.not(pass, test);
      Expr first = bool.value() ? Conditions.not(pass, opposite) : opposite;
      return no instanceof Expr.Bool
          ? first
          : Exprs.logical(bool.value() ? BinaryOp.OR : BinaryOp.AND, first, no);
    }
    if (no instanceof Expr.Bool bool) {
      Expr opposite = Conditions.not(pass, test);
      return bool.value()
          ? Exprs.logical(BinaryOp.OR, opposite, yes)
          : Exprs.logical(BinaryOp.AND, Conditions.not(pass, opposite), yes);
    }
    return null;
  }

  private static @Nullable Expr withRepeatedTest(Pass pass, Expr test, Expr yes, Expr no) {
    if (pass.isPlainVariable(test)) {
      if (Exprs.same(test, yes)) {
        return Exprs.logical(BinaryOp.OR, test, no);
      }
      return Exprs.same(test, no) ? Exprs.logical(BinaryOp.AND, test, yes) : null;
    }
    if (!(test instanceof Expr.Binary comparison)
        || (comparison.op() != BinaryOp.LOOSE_EQ && comparison.op() != BinaryOp.LOOSE_NE)
        || !(comparison.left() instanceof Expr.Null)
        || !pass.isPlainVariable(comparison.right())) {
      return null;
    }
    Expr subject = comparison.right();
    Expr present = comparison.op() == BinaryOp.LOOSE_NE ? yes : no;
    Expr absent = comparison.op() == BinaryOp.LOOSE_NE ? no : yes;
    if (Exprs.same(subject, present) && pass.mayUse(Feature.NULLISH_COALESCING)) {
      return Exprs.logical(BinaryOp.NULLISH, subject, absent);
    }
    return absent instanceof Expr.Undefined && pass.mayUse(Feature.OPTIONAL_CHAINING)
        ? optionalChain(subject, present)
        : null;
  }

  /** Makes the first link of a chain optional, if the chain starts with {@code subject}. */
  private static @Nullable Expr optionalChain(Expr subject, Expr link) {
    Expr object =
        switch (link.kind()) {
          case MEMBER -> ((Expr.Member) link).object();
          case INDEX -> ((Expr.Index) link).object();
          case CALL -> ((Expr.Call) link).callee();
          default -> null;
        };
    Expr.Chain chain = Members.chainOf(link);
    if (object == null
        || (chain == Expr.Chain.NONE && Members.chainOf(object) != Expr.Chain.NONE)) {
      return null;
    }
    if (Exprs.same(subject, object)) {
      chain = Expr.Chain.START;
    } else {
      object = optionalChain(subject, object);
      chain = chain == Expr.Chain.NONE ? Expr.Chain.CONTINUE : chain;
    }
    if (object == null) {
      return null;
    }
    if (link instanceof Expr.Member member) {
      return new Expr.Member(link.pos(), object, member.name(), member.namePos(), chain);
    }
    if (link instanceof Expr.Call call) {
      return new Expr.Call(
          link.pos(), object, call.arguments(), chain, call.pure(), call.comments());
    }
    return new Expr.Index(link.pos(), object, ((Expr.Index) link).index(), chain);
  }

  private static @Nullable Expr withSharedResult(Pass pass, Expr test, Expr yes, Expr no) {
    if (yes instanceof Expr.Conditional inner && Exprs.same(inner.no(), no)) {
      return simplify(pass, Exprs.logical(BinaryOp.AND, test, inner.test()), inner.yes(), no);
    }
    if (no instanceof Expr.Conditional inner && Exprs.same(inner.yes(), yes)) {
      return simplify(pass, Exprs.logical(BinaryOp.OR, test, inner.test()), yes, inner.no());
    }
    if (Exprs.same(Exprs.last(yes), Exprs.last(no))) {
      Expr effects = Discarded.choose(pass, test, Exprs.leading(yes), Exprs.leading(no));
      return Exprs.comma(effects, Exprs.last(yes));
    }
    Expr.Binary either = Exprs.asBinary(yes, BinaryOp.OR);
    if (either != null && Exprs.same(either.right(), no)) {
      return Exprs.logical(BinaryOp.OR, Exprs.logical(BinaryOp.AND, test, either.left()), no);
    }
    Expr.Binary both = Exprs.asBinary(no, BinaryOp.AND);
    if (both != null && Exprs.same(both.right(), yes)) {
      return Exprs.logical(BinaryOp.AND, Exprs.logical(BinaryOp.OR, test, both.left()), yes);
    }
    return null;
  }

  /** {@code a ? x = b : x = c} is {@code x = a ? b : c}, and likewise for calls. */
  private static @Nullable Expr withSharedForm(Pass pass, Expr test, Expr yes, Expr no) {
    if (yes instanceof Expr.Assign first && no instanceof Expr.Assign second) {
      boolean shared =
          first.op() == second.op()
              && Exprs.same(first.target(), second.target())
              && canAssignFirst(pass, first, test);
      return shared
          ? new Expr.Assign(
              yes.pos(),
              first.op(),
              first.target(),
              simplify(pass, test, first.value(), second.value()))
          : null;
    }
    return yes instanceof Expr.Call first && no instanceof Expr.Call second
        ? sharedCall(pass, test, first, second)
        : null;
  }

  private static boolean canAssignFirst(Pass pass, Expr.Assign assign, Expr test) {
    Expr target = assign.target();
    if (assign.op() != null) {
      return !assign.op().isLogical()
          && pass.isPlainVariable(target)
          && Motion.commute(pass, target, test);
    }
    return target instanceof Expr.Member member
        ? Motion.commute(pass, member.object(), test)
        : pass.isPlainVariable(target);
  }

  private static @Nullable Expr sharedCall(Pass pass, Expr test, Expr.Call yes, Expr.Call no) {
    List<Expr> arguments = yes.arguments();
    if (arguments.size() != no.arguments().size()
        || yes.chain() != Expr.Chain.NONE
        || no.chain() != Expr.Chain.NONE
        || yes.pure() != no.pure()
        || !Exprs.same(yes.callee(), no.callee())
        || !Motion.commute(pass, yes.callee(), test)) {
      return null;
    }
    int differing = -1;
    for (int i = 0; i < arguments.size(); i++) {
      Expr one = arguments.get(i);
      Expr other = no.arguments().get(i);
      if (!Exprs.same(one, other)) {
        if (differing >= 0 || one instanceof Expr.Spread || other instanceof Expr.Spread) {
          return null;
        }
        differing = i;
      } else if (differing < 0 && !Motion.commute(pass, one, test)) {
        return null;
      }
    }
    if (differing < 0) {
      return null;
    }
    Expr chosen = simplify(pass, test, arguments.get(differing), no.arguments().get(differing));
    return yes.with(yes.callee(), Exprs.with(arguments, differing, chosen));
  }
}
