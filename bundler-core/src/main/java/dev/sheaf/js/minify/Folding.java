package dev.sheaf.js.minify;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Numbers;
import dev.sheaf.js.ast.Precedence;
import org.jspecify.annotations.Nullable;

/** Computes operations on literals. */
final class Folding {
  private static final double LARGEST_EXACT_INTEGER = 0x1p53;

  private Folding() {}

  /** Whether a value is truthy, or null if that is unknown. The expression may have effects. */
  static @Nullable Boolean truthiness(Expr expr) {
    return switch (expr.kind()) {
      case STR -> !((Expr.Str) expr).value().isEmpty();
      case NUM -> ((Expr.Num) expr).value() != 0 && !Double.isNaN(((Expr.Num) expr).value());
      case BOOL -> ((Expr.Bool) expr).value();
      case NULL, UNDEFINED -> false;
      case REGEX, ARRAY, OBJECT, FUNCTION, ARROW, CLASS, NEW -> true;
      case SEQUENCE -> truthiness(Exprs.last(expr));
      case UNARY -> ofUnary((Expr.Unary) expr);
      case BINARY -> ofLogical((Expr.Binary) expr);
      default -> null;
    };
  }

  private static @Nullable Boolean ofUnary(Expr.Unary unary) {
    return switch (unary.op()) {
      case VOID -> false;
      case TYPEOF -> true;
      case NOT -> {
        Boolean operand = truthiness(unary.operand());
        yield operand == null ? null : !operand;
      }
      default -> null;
    };
  }

  private static @Nullable Boolean ofLogical(Expr.Binary binary) {
    if (binary.op() != BinaryOp.AND && binary.op() != BinaryOp.OR) {
      return null;
    }
    Boolean right = truthiness(binary.right());
    return (right != null && right == (binary.op() == BinaryOp.OR)) ? right : null;
  }

  /** What {@code String(literal)} gives. */
  static String toText(Expr literal) {
    return switch (literal.kind()) {
      case STR -> ((Expr.Str) literal).value();
      case NUM -> Numbers.toString(((Expr.Num) literal).value());
      case BOOL -> ((Expr.Bool) literal).value() ? "true" : "false";
      case NULL -> "null";
      default -> "undefined";
    };
  }

  /** Whether it is a literal that {@link #toNumber} takes. */
  static boolean isNumberLike(Expr expr) {
    return Exprs.isLiteral(expr) && !(expr instanceof Expr.Str);
  }

  static double toNumber(Expr literal) {
    return switch (literal.kind()) {
      case NUM -> ((Expr.Num) literal).value();
      case BOOL -> ((Expr.Bool) literal).value() ? 1 : 0;
      case NULL -> 0;
      default -> Double.NaN;
    };
  }

  /** The result of an operator that is not logical on two literals, unless it would be longer. */
  static @Nullable Expr binary(Expr.Binary binary) {
    Expr left = binary.left();
    Expr right = binary.right();
    BinaryOp op = binary.op();
    if (op.precedence() == Precedence.EQUALITY) {
      Boolean equal = equal(left, right, Operators.isStrict(op));
      return equal == null ? null : new Expr.Bool(binary.pos(), equal == Operators.isEquals(op));
    }
    if (op == BinaryOp.ADD && (left instanceof Expr.Str || right instanceof Expr.Str)) {
      return Strings.isFull(left)
          ? null
          : new Expr.Str(binary.pos(), toText(left).concat(toText(right)));
    }
    if (left instanceof Expr.Str first && right instanceof Expr.Str second) {
      return compare(binary, first.value().compareTo(second.value()), 0);
    }
    if (!isNumberLike(left) || !isNumberLike(right)) {
      return null;
    }
    if (op.precedence() == Precedence.COMPARE) {
      return compare(binary, toNumber(left), toNumber(right));
    }
    Double result = compute(op, toNumber(left), toNumber(right));
    if (result == null) {
      return null;
    }
    Expr folded = new Expr.Num(binary.pos(), result);
    int before = Exprs.literalLength(left) + op.text().length() + Exprs.literalLength(right);
    return Exprs.literalLength(folded) <= before + 1 ? folded : null;
  }

  private static @Nullable Boolean equal(Expr left, Expr right, boolean strict) {
    if (left.kind() == right.kind()) {
      return left instanceof Expr.Num ? toNumber(left) == toNumber(right) : Exprs.same(left, right);
    }
    if (strict) {
      return false;
    }
    if (Exprs.isNullish(left) || Exprs.isNullish(right)) {
      return Exprs.isNullish(left) && Exprs.isNullish(right);
    }
    return (isNumberLike(left) && isNumberLike(right)) ? toNumber(left) == toNumber(right) : null;
  }

  private static @Nullable Expr compare(Expr.Binary binary, double left, double right) {
    return switch (binary.op()) {
      case LT -> new Expr.Bool(binary.pos(), left < right);
      case LE -> new Expr.Bool(binary.pos(), left <= right);
      case GT -> new Expr.Bool(binary.pos(), left > right);
      case GE -> new Expr.Bool(binary.pos(), left >= right);
      default -> null;
    };
  }

  private static @Nullable Double compute(BinaryOp op, double left, double right) {
    return switch (op) {
      case ADD -> left + right;
      case SUB -> left - right;
      case MUL -> left * right;
      case DIV -> left / right;
      case REM -> left % right;
      case POW -> power(left, right);
      case BIT_OR -> (double) (Numbers.toInt32(left) | Numbers.toInt32(right));
      case BIT_XOR -> (double) (Numbers.toInt32(left) ^ Numbers.toInt32(right));
      case BIT_AND -> (double) (Numbers.toInt32(left) & Numbers.toInt32(right));
      case SHL -> (double) (Numbers.toInt32(left) << Numbers.toInt32(right));
      case SHR -> (double) (Numbers.toInt32(left) >> Numbers.toInt32(right));
      case USHR ->
          (double) Integer.toUnsignedLong(Numbers.toInt32(left) >>> Numbers.toInt32(right));
      default -> null;
    };
  }

  /** Engines round other powers differently. */
  private static @Nullable Double power(double base, double exponent) {
    double result = Math.pow(base, exponent);
    boolean exact = base == Math.rint(base) && exponent == Math.rint(exponent) && exponent >= 0;
    return exact && Math.abs(result) <= LARGEST_EXACT_INTEGER ? result : null;
  }

  /** What {@code typeof} gives, or null if that is unknown. The expression may have effects. */
  static @Nullable String typeName(Expr expr) {
    return switch (expr.kind()) {
      case FUNCTION, ARROW, CLASS -> "function";
      case REGEX, ARRAY, OBJECT, NULL -> "object";
      case BIG_INT -> "bigint";
      default ->
          switch (ValueType.of(expr)) {
            case UNDEFINED -> "undefined";
            case BOOLEAN -> "boolean";
            case NUMBER -> "number";
            case STRING -> "string";
            default -> null;
          };
    };
  }
}
