package dev.sheaf.script.plain;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.UnaryOp;

/** The operators, on operands that need no conversion other than to a string. */
final class Operators {
  private Operators() {}

  static Datum unary(UnaryOp op, Datum operand) {
    return switch (op) {
      case NOT -> Datum.of(!operand.isTruthy());
      case NEGATE -> Datum.of(-operand.number());
      case PLUS -> GlobalFunctions.toNumber(operand);
      case VOID -> Datum.Primitive.UNDEFINED;
      case TYPEOF -> Datum.of(typeOf(operand));
      case BIT_NOT, DELETE -> throw new NeedsEngine("the operator " + op.text());
    };
  }

  /** Whether a logical operator gives its left operand, and leaves the right one alone. */
  static boolean settles(BinaryOp op, Datum left) {
    return op == BinaryOp.NULLISH ? !left.isNullish() : left.isTruthy() == (op == BinaryOp.OR);
  }

  static Datum binary(BinaryOp op, Datum left, Datum right) {
    return switch (op) {
      case STRICT_EQ -> Datum.of(same(left, right));
      case STRICT_NE -> Datum.of(!same(left, right));
      case LOOSE_EQ -> Datum.of(alike(left, right));
      case LOOSE_NE -> Datum.of(!alike(left, right));
      case ADD ->
          left.isString() || right.isString()
              ? Datum.of(left.text() + right.text())
              : Datum.of(left.number() + right.number());
      case SUB -> Datum.of(left.number() - right.number());
      case MUL -> Datum.of(left.number() * right.number());
      case DIV -> Datum.of(left.number() / right.number());
      case REM -> Datum.of(left.number() % right.number());
      case LT -> Datum.of(left.number() < right.number());
      case LE -> Datum.of(left.number() <= right.number());
      case GT -> Datum.of(left.number() > right.number());
      case GE -> Datum.of(left.number() >= right.number());
      default -> throw new NeedsEngine("the operator " + op.text());
    };
  }

  /** {@code left === right}. */
  static boolean same(Datum left, Datum right) {
    if (left instanceof Datum.Primitive first && right instanceof Datum.Primitive second) {
      return (first.value() instanceof Value.Num a && second.value() instanceof Value.Num b)
          ? a.value() == b.value()
          : first.value().equals(second.value());
    }
    if (left instanceof Datum.Primitive || right instanceof Datum.Primitive) {
      return false;
    }
    throw new NeedsEngine("a comparison of objects");
  }

  /** {@code left == right}. */
  private static boolean alike(Datum left, Datum right) {
    if (left.isNullish() || right.isNullish()) {
      return left.isNullish() && right.isNullish();
    }
    if (!typeOf(left).equals(typeOf(right))) {
      throw new NeedsEngine("a loose comparison of two types");
    }
    return same(left, right);
  }

  private static String typeOf(Datum datum) {
    if (datum instanceof Datum.Provided || datum instanceof Datum.Require) {
      throw new NeedsEngine("the type of something built in");
    }
    if (!(datum instanceof Datum.Primitive primitive)) {
      return datum instanceof Datum.Closure ? "function" : "object";
    }
    Value value = primitive.value();
    if (!value.isPresent()) {
      return value == Value.NULL ? "object" : "undefined";
    }
    if (value instanceof Value.Str) {
      return "string";
    }
    return value instanceof Value.Num ? "number" : "boolean";
  }
}
