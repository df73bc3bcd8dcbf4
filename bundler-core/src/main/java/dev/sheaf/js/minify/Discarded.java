package dev.sheaf.js.minify;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Property;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rules for expressions whose values nobody uses. */
final class Discarded {
  private Discarded() {}

  /** Returns what has to run for the expression's effects, or null if it has none. */
  static @Nullable Expr simplify(Pass pass, Expr expr) {
    Expr effects = effects(pass, expr);
    if (effects == null && !Exprs.isLiteral(expr)) {
      pass.noteProgress();
    }
    return effects;
  }

  private static @Nullable Expr effects(Pass pass, Expr expr) {
    return switch (expr.kind()) {
      case ASSIGN, UPDATE -> expr;
      case CALL -> call(pass, (Expr.Call) expr);
      case NEW ->
          pass.effects.isPure((Expr.New) expr) ? all(pass, ((Expr.New) expr).arguments()) : expr;
      case ARRAY -> all(pass, ((Expr.ArrayLiteral) expr).elements());
      case SEQUENCE -> {
        Expr last = simplify(pass, Exprs.last(expr));
        yield last == Exprs.last(expr) ? expr : Exprs.optionalComma(Exprs.leading(expr), last);
      }
      case OBJECT -> object(pass, (Expr.ObjectLiteral) expr);
      case UNARY -> unary(pass, (Expr.Unary) expr);
      case BINARY -> binary(pass, (Expr.Binary) expr);
      case CONDITIONAL -> conditional(pass, (Expr.Conditional) expr);
      default -> pass.effects.canDrop(expr) ? null : expr;
    };
  }

  /** {@code test ? yes : no} for its effects, where null stands for a branch without any. */
  static @Nullable Expr choose(Pass pass, Expr test, @Nullable Expr yes, @Nullable Expr no) {
    if (yes != null) {
      return no == null ? Conditions.when(test, yes) : Conditions.choose(pass, test, yes, no);
    }
    return no == null ? simplify(pass, test) : Conditions.when(Conditions.negate(test), no);
  }

  private static @Nullable Expr conditional(Pass pass, Expr.Conditional choice) {
    Expr yes = simplify(pass, choice.yes());
    Expr no = simplify(pass, choice.no());
    if (yes == choice.yes() && no == choice.no()) {
      return isGuardedRead(pass, choice, choice.test()) ? null : choice;
    }
    return isGuardedRead(pass, choice, choice.test()) ? null : choose(pass, choice.test(), yes, no);
  }

  /** {@code typeof a < "u" && a} has no effect, although {@code a} alone could throw. */
  private static boolean isGuardedRead(Pass pass, Expr whole, Expr test) {
    return test instanceof Expr.Binary comparison
        && comparison.right() instanceof Expr.Unary
        && pass.effects.canDrop(whole);
  }

  private static @Nullable Expr call(Pass pass, Expr.Call call) {
    boolean pure = pass.effects.isPure(call) || pass.inlining.doesNothing(call.callee());
    if (!pure) {
      return call;
    }
    // The arguments of an optional call may not be evaluated at all.
    Expr effects = all(pass, call.arguments());
    return effects == null || call.chain() == Expr.Chain.NONE ? effects : call;
  }

  private static @Nullable Expr all(Pass pass, List<Expr> values) {
    List<Expr> kept = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Expr value = values.get(i);
      Expr effect = simplify(pass, value);
      if (effect instanceof Expr.Spread) {
        kept.add(new Expr.ArrayLiteral(value.pos(), Nodes.of(effect)));
      } else if (effect != null) {
        kept.addAll(Exprs.parts(effect));
      }
    }
    return kept.isEmpty() ? null : Exprs.sequence(kept);
  }

  private static @Nullable Expr object(Pass pass, Expr.ObjectLiteral object) {
    List<Expr> values = new ArrayList<>();
    for (Property property : object.properties()) {
      if (property.kind() == Property.Kind.SPREAD || property.key() instanceof Key.Computed) {
        return pass.effects.canDrop(object) ? null : object;
      }
      values.add(property.value());
    }
    return all(pass, values);
  }

  private static @Nullable Expr unary(Pass pass, Expr.Unary unary) {
    return switch (unary.op()) {
      case NOT, VOID -> simplify(pass, unary.operand());
      case TYPEOF -> pass.isGlobalName(unary.operand()) ? null : simplify(pass, unary.operand());
      default -> pass.effects.canDrop(unary) ? null : unary;
    };
  }

  /** Takes operators off the end of a chain for as long as they have no effect themselves. */
  private static @Nullable Expr binary(Pass pass, Expr.Binary top) {
    Expr rest = top;
    List<Expr> operands = null;
    while (rest instanceof Expr.Binary binary) {
      if (!binary.op().isLogical()) {
        if (!SideEffects.isPureOperation(binary)) {
          return followedBy(pass, binary, operands);
        }
        operands = operands != null ? operands : new ArrayList<>();
        operands.add(binary.right());
      } else if (isGuardedRead(pass, binary, binary.left())) {
        return followedBy(pass, null, operands);
      } else {
        Expr right = simplify(pass, binary.right());
        if (right != null) {
          return followedBy(pass, logical(pass, binary, right), operands);
        }
      }
      rest = binary.left();
    }
    return followedBy(pass, simplify(pass, rest), operands);
  }

  private static @Nullable Expr followedBy(
      Pass pass, @Nullable Expr first, @Nullable List<Expr> lastFirst) {
    if (lastFirst == null) {
      return first;
    }
    Collections.reverse(lastFirst);
    return Exprs.optionalComma(first, all(pass, lastFirst));
  }

  private static Expr logical(Pass pass, Expr.Binary binary, Expr right) {
    BinaryOp op = binary.op();
    if (op == BinaryOp.NULLISH) {
      return binary.with(binary.left(), right);
    }
    Expr left = Conditions.test(pass, binary.left());
    if (Conditions.negationCost(left) < 0) {
      return Exprs.logical(
          op == BinaryOp.AND ? BinaryOp.OR : BinaryOp.AND, Conditions.negate(left), right);
    }
    return left == binary.left() && right == binary.right()
        ? binary
        : Exprs.logical(op, left, right);
  }
}
