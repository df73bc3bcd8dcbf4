package dev.sheaf.js.minify;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import java.util.List;

/** What an expression is known to evaluate to, if it finishes. */
enum ValueType {
  UNDEFINED,
  NULL,
  BOOLEAN,
  NUMBER,
  STRING,
  /** A number or a BigInt. */
  NUMERIC,
  /** One of the above. */
  PRIMITIVE,
  OBJECT,
  UNKNOWN;

  /** Looking only this deep keeps the cost per node constant in long operator chains. */
  private static final int DEPTH = 6;

  static ValueType of(Expr expr) {
    return of(expr, DEPTH);
  }

  /** Whether converting it to a string or comparing it runs no code and cannot throw. */
  boolean isPrimitive() {
    return this != OBJECT && this != UNKNOWN;
  }

  /** Whether arithmetic on it runs no code and cannot throw, as mixing in a BigInt would. */
  boolean isPlain() {
    return isPrimitive() && this != NUMERIC && this != PRIMITIVE;
  }

  boolean isNullish() {
    return this == UNDEFINED || this == NULL;
  }

  boolean isNeverNullish() {
    return !isNullish() && this != PRIMITIVE && this != UNKNOWN;
  }

  private static ValueType of(Expr expr, int depth) {
    if (depth == 0) {
      return UNKNOWN;
    }
    return switch (expr.kind()) {
      case STR -> STRING;
      case NUM -> NUMBER;
      case BIG_INT, UPDATE -> NUMERIC;
      case BOOL, PRIVATE_IN -> BOOLEAN;
      case NULL -> NULL;
      case UNDEFINED -> UNDEFINED;
      case REGEX, ARRAY, OBJECT, FUNCTION, ARROW, CLASS, NEW -> OBJECT;
      case TEMPLATE -> ((Expr.Template) expr).tag() == null ? STRING : UNKNOWN;
      case UNARY -> ofUnary((Expr.Unary) expr, depth - 1);
      case BINARY -> {
        Expr.Binary binary = (Expr.Binary) expr;
        yield ofOperation(binary.op(), binary.left(), binary.right(), depth - 1);
      }
      case ASSIGN -> {
        Expr.Assign assign = (Expr.Assign) expr;
        yield assign.op() == null
            ? of(assign.value(), depth - 1)
            : ofOperation(assign.op(), assign.target(), assign.value(), depth - 1);
      }
      case CONDITIONAL -> {
        Expr.Conditional conditional = (Expr.Conditional) expr;
        yield either(conditional.yes(), conditional.no(), depth - 1);
      }
      case SEQUENCE -> {
        List<Expr> parts = ((Expr.Sequence) expr).expressions();
        yield of(parts.get(parts.size() - 1), depth - 1);
      }
      default -> UNKNOWN;
    };
  }

  private static ValueType ofUnary(Expr.Unary unary, int depth) {
    return switch (unary.op()) {
      case NOT, DELETE -> BOOLEAN;
      case PLUS -> NUMBER;
      case TYPEOF -> STRING;
      case VOID -> UNDEFINED;
      case NEGATE, BIT_NOT -> of(unary.operand(), depth).isPlain() ? NUMBER : NUMERIC;
    };
  }

  private static ValueType ofOperation(BinaryOp op, Expr left, Expr right, int depth) {
    return switch (op) {
      case LOOSE_EQ, LOOSE_NE, STRICT_EQ, STRICT_NE, LT, LE, GT, GE, IN, INSTANCEOF -> BOOLEAN;
      case USHR -> NUMBER;
      case AND, OR, NULLISH -> either(right, left, depth);
      case ADD -> ofSum(left, right, depth);
      case BIT_OR, BIT_XOR, BIT_AND, SHL, SHR, SUB, MUL, DIV, REM, POW ->
          of(right, depth).isPlain() || of(left, depth).isPlain() ? NUMBER : NUMERIC;
    };
  }

  private static ValueType ofSum(Expr left, Expr right, int depth) {
    ValueType second = of(right, depth);
    ValueType first = second == STRING ? STRING : of(left, depth);
    if (first == STRING) {
      return STRING;
    }
    return first.isPlain() && second.isPlain() ? NUMBER : PRIMITIVE;
  }

  private static ValueType either(Expr one, Expr other, int depth) {
    ValueType first = of(one, depth);
    ValueType second = first == UNKNOWN ? UNKNOWN : of(other, depth);
    if (first == second) {
      return first;
    }
    return first.isPrimitive() && second.isPrimitive() ? PRIMITIVE : UNKNOWN;
  }
}
