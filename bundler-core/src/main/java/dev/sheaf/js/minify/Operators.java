package dev.sheaf.js.minify;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Numbers;
import dev.sheaf.js.ast.Precedence;
import dev.sheaf.js.ast.UnaryOp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rules for unary, binary and assignment operators. */
final class Operators {
  private Operators() {}

  static boolean isStrict(BinaryOp equality) {
    return equality == BinaryOp.STRICT_EQ || equality == BinaryOp.STRICT_NE;
  }

  static boolean isEquals(BinaryOp equality) {
    return equality == BinaryOp.STRICT_EQ || equality == BinaryOp.LOOSE_EQ;
  }

  static BinaryOp equality(boolean strict, boolean equals) {
    if (strict) {
      return equals ? BinaryOp.STRICT_EQ : BinaryOp.STRICT_NE;
    }
    return equals ? BinaryOp.LOOSE_EQ : BinaryOp.LOOSE_NE;
  }

  static Expr unary(Pass pass, Expr.Unary unary) {
    Expr operand = unary.operand();
    int pos = unary.pos();
    return switch (unary.op()) {
      case NOT -> Conditions.not(pass, Conditions.test(pass, operand));
      case VOID -> {
        Expr effect = Discarded.simplify(pass, operand);
        if (effect == null) {
          yield new Expr.Undefined(pos);
        }
        yield effect == operand ? unary : new Expr.Unary(pos, UnaryOp.VOID, effect);
      }
      case TYPEOF -> {
        String type = Folding.typeName(pass.variables.knownValue(operand));
        yield type == null ? unary : pass.after(operand, new Expr.Str(pos, type));
      }
      case PLUS -> {
        if (Folding.isNumberLike(operand)) {
          yield new Expr.Num(pos, Folding.toNumber(operand));
        }
        yield ValueType.of(operand) == ValueType.NUMBER ? operand : unary;
      }
      case NEGATE ->
          Folding.isNumberLike(operand) ? new Expr.Num(pos, -Folding.toNumber(operand)) : unary;
      case BIT_NOT ->
          Folding.isNumberLike(operand)
              ? new Expr.Num(pos, ~Numbers.toInt32(Folding.toNumber(operand)))
              : unary;
      case DELETE -> unary;
    };
  }

  static Expr binary(Pass pass, Expr.Binary binary) {
    BinaryOp op = binary.op();
    Expr left = binary.left();
    if (left instanceof Expr.Sequence) {
      return Exprs.comma(
          Exprs.leading(left), binary(pass, binary.with(Exprs.last(left), binary.right())));
    }
    if (op.isLogical()) {
      return logical(pass, binary);
    }
    if (Exprs.isLiteral(left) && Exprs.isLiteral(binary.right())) {
      Expr folded = Folding.binary(binary);
      return folded == null ? binary : folded;
    }
    if (op.precedence() == Precedence.EQUALITY) {
      return comparison(pass, binary);
    }
    return op == BinaryOp.ADD ? Strings.concatenation(binary) : binary;
  }

  /** Also puts a literal on the left, so that more of the text repeats. */
  private static Expr comparison(Pass pass, Expr.Binary binary) {
    boolean swap = Exprs.isLiteral(binary.right());
    Expr left = swap ? binary.right() : binary.left();
    Expr right = swap ? binary.left() : binary.right();
    boolean equals = isEquals(binary.op());
    boolean strict = isStrict(binary.op());
    int pos = binary.pos();
    if (left instanceof Expr.Str type
        && type.value().equals("undefined")
        && right instanceof Expr.Unary test
        && test.op() == UnaryOp.TYPEOF
        && !pass.isGlobalName(test.operand())) {
      return new Expr.Binary(pos, equality(true, equals), new Expr.Undefined(pos), test.operand());
    }
    ValueType leftType = ValueType.of(left);
    ValueType rightType = ValueType.of(pass.variables.knownValue(right));
    if (Exprs.isNullish(left) && rightType.isNeverNullish()) {
      return pass.after(right, new Expr.Bool(pos, !equals));
    }
    if (left instanceof Expr.Bool bool && rightType == ValueType.BOOLEAN) {
      return bool.value() == equals ? right : Conditions.not(pass, right);
    }
    if (!strict && left instanceof Expr.Undefined) {
      left = new Expr.Null(left.pos());
    }
    strict &= leftType != rightType || !leftType.isPlain();
    BinaryOp op = equality(strict, equals);
    return op == binary.op() ? binary.with(left, right) : new Expr.Binary(pos, op, left, right);
  }

  private static Expr logical(Pass pass, Expr.Binary binary) {
    BinaryOp op = binary.op();
    Expr left = binary.left();
    Expr right = binary.right();
    Boolean takesRight = takesRight(op, pass.variables.knownValue(left));
    if (takesRight != null) {
      pass.noteProgress();
      return takesRight ? pass.after(left, right) : left;
    }
    if (op == BinaryOp.NULLISH) {
      return Exprs.asBinary(right, op) == null ? binary : Exprs.logical(op, left, right);
    }
    if (Exprs.isBool(right, op == BinaryOp.AND) && ValueType.of(left) == ValueType.BOOLEAN) {
      return left;
    }
    Expr.Binary earlier = Exprs.asBinary(left, op);
    Expr merged = nullishTest(pass, op, earlier == null ? left : earlier.right(), right);
    if (merged != null) {
      return earlier == null ? merged : earlier.with(earlier.left(), merged);
    }
    return Exprs.asBinary(right, op) == null ? binary : Exprs.logical(op, left, right);
  }

  private static @Nullable Boolean takesRight(BinaryOp op, Expr left) {
    if (op == BinaryOp.NULLISH) {
      ValueType type = ValueType.of(left);
      return (type.isNullish() || type.isNeverNullish()) ? type.isNullish() : null;
    }
    Boolean truthy = Folding.truthiness(left);
    return truthy == null ? null : truthy == (op == BinaryOp.AND);
  }

  /** {@code null === a || void 0 === a} is {@code null == a}. */
  private static @Nullable Expr nullishTest(Pass pass, BinaryOp op, Expr one, Expr other) {
    BinaryOp strict = equality(true, op == BinaryOp.OR);
    Expr.Binary first = Exprs.asBinary(one, strict);
    Expr.Binary second = Exprs.asBinary(other, strict);
    if (first == null
        || second == null
        || !Exprs.isNullish(first.left())
        || !Exprs.isNullish(second.left())
        || first.left().kind() == second.left().kind()
        || !pass.isPlainVariable(second.right())) {
      return null;
    }
    Expr subject = first.right();
    Expr variable =
        subject instanceof Expr.Assign assign && assign.op() == null ? assign.target() : subject;
    return Exprs.same(variable, second.right())
        ? new Expr.Binary(
            one.pos(), equality(false, op == BinaryOp.OR), new Expr.Null(one.pos()), subject)
        : null;
  }

  static Expr assignment(Pass pass, Expr.Assign assign) {
    if (assign.op() != null) {
      return assign;
    }
    Expr target = assign.target();
    Expr value = assign.value();
    if (target instanceof Expr.Identifier name && pass.variables.dropsWrite(name)) {
      return value;
    }
    if (value instanceof Expr.Binary operation
        && hasAssignmentForm(operation.op())
        && Exprs.same(target, operation.left())
        && isRepeatable(pass, target)) {
      return new Expr.Assign(assign.pos(), operation.op(), target, operation.right());
    }
    if (value instanceof Expr.Sequence && pass.isPlainVariable(target)) {
      return Exprs.comma(
          Exprs.leading(value), new Expr.Assign(assign.pos(), target, Exprs.last(value)));
    }
    return assign;
  }

  /** Whether finding the place that is assigned to once is as good as finding it twice. */
  private static boolean isRepeatable(Pass pass, Expr target) {
    return target instanceof Expr.Member member
        ? member.object() instanceof Expr.This || pass.isPlainVariable(member.object())
        : pass.isPlainVariable(target);
  }

  private static boolean hasAssignmentForm(BinaryOp op) {
    return !op.isLogical()
        && op.precedence() != Precedence.EQUALITY
        && op.precedence() != Precedence.COMPARE;
  }

  static Expr sequence(Pass pass, Expr.Sequence sequence) {
    List<Expr> parts = sequence.expressions();
    List<Expr> kept = new ArrayList<>(parts.size());
    for (int i = 0; i < parts.size(); i++) {
      Expr part = i == parts.size() - 1 ? parts.get(i) : Discarded.simplify(pass, parts.get(i));
      if (part instanceof Expr.Sequence inner) {
        kept.addAll(inner.expressions());
      } else if (part != null) {
        kept.add(part);
      }
    }
    return Exprs.sequence(kept);
  }
}
