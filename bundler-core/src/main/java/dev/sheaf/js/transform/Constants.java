package dev.sheaf.js.transform;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.UnaryOp;
import java.util.List;

/**
 * The little evaluation that decides branches: comparisons and joins of literals, and what is true
 * or false whatever happens. Arithmetic is worked out only where it decides one of those.
 */
public final class Constants {
  /** How far into a condition the search for a constant goes. It keeps long chains linear. */
  private static final int REACH = 8;

  /** Longer strings are not joined, since a long chain of them would be copied again and again. */
  private static final int LONGEST_JOIN = 1024;

  private Constants() {}

  /** Whether the value is sure to be truthy, or falsy. Evaluating it may still have effects. */
  public static boolean isAlways(Expr expr, boolean truthy) {
    return isAlways(expr, truthy, REACH);
  }

  private static boolean isAlways(Expr expr, boolean truthy, int reach) {
    return switch (expr.kind()) {
      case BOOL -> ((Expr.Bool) expr).value() == truthy;
      case STR -> ((Expr.Str) expr).value().isEmpty() != truthy;
      case NUM -> (Math.abs(((Expr.Num) expr).value()) > 0) == truthy;
      case BIG_INT -> isPrimitive(expr) && ((Expr.BigInt) expr).digits().equals("0") != truthy;
      case NULL, UNDEFINED -> !truthy;
      case OBJECT, ARRAY, FUNCTION, ARROW, REGEX -> truthy;
      case UNARY -> {
        Expr.Unary unary = (Expr.Unary) expr;
        if (computed(unary, reach) instanceof Expr.Num number) {
          yield isAlways(number, truthy, 0);
        }
        yield unary.op() == UnaryOp.NOT
            && reach > 0
            && isAlways(unary.operand(), !truthy, reach - 1);
      }
      case BINARY -> {
        // Folding has removed a constant left operand, so only the right one can decide.
        Expr.Binary binary = (Expr.Binary) expr;
        if (computed(binary, reach) instanceof Expr.Num number) {
          yield isAlways(number, truthy, 0);
        }
        yield binary.op() == (truthy ? BinaryOp.OR : BinaryOp.AND)
            && reach > 0
            && isAlways(binary.right(), truthy, reach - 1);
      }
      default -> false;
    };
  }

  static boolean shortCircuits(BinaryOp op, Expr left) {
    return op == BinaryOp.NULLISH
        ? isPrimitive(left) && !isNullish(left)
        : isAlways(left, op == BinaryOp.OR);
  }

  private static boolean isNullish(Expr expr) {
    return expr instanceof Expr.Null || expr instanceof Expr.Undefined;
  }

  /** A BigInt counts only in decimal, where equal values have equal digits. */
  private static boolean isPrimitive(Expr expr) {
    return expr instanceof Expr.Str
        || (expr instanceof Expr.BigInt big
            && (big.digits().length() == 1 || big.digits().charAt(0) != '0'))
        || expr instanceof Expr.Num
        || expr instanceof Expr.Bool
        || isNullish(expr);
  }

  static boolean isReference(Expr expr) {
    return expr instanceof Expr.Identifier
        || expr instanceof Expr.Member
        || expr instanceof Expr.Index;
  }

  /**
   * Keeps {@code (true && a.b)()} from turning into a method call, and likewise for {@code typeof}.
   */
  static Expr asValue(Expr original, Expr folded) {
    boolean becameReference =
        (original instanceof Expr.Binary || original instanceof Expr.Conditional)
            && isReference(folded);
    return becameReference
        ? new Expr.Sequence(folded.pos(), Nodes.of(new Expr.Num(folded.pos(), 0), folded))
        : folded;
  }

  /** Folds an expression whose operands are folded already. */
  public static Expr fold(Expr expr) {
    if (expr instanceof Expr.Binary binary) {
      return binary.op().isLogical() ? foldLogical(binary) : foldBinary(binary);
    }
    if (expr instanceof Expr.Unary unary) {
      return foldUnary(unary);
    }
    if (expr instanceof Expr.Conditional choice && isPrimitive(computed(choice.test(), REACH))) {
      return anonymous(isAlways(choice.test(), true) ? choice.yes() : choice.no());
    }
    return expr;
  }

  /** A function that folding leaves alone after an {@code =} must not take the variable's name. */
  private static Expr anonymous(Expr expr) {
    boolean takesName =
        expr instanceof Expr.Arrow
            || (expr instanceof Expr.FunctionExpr function && function.function().name() == null)
            || (expr instanceof Expr.ClassExpr type && type.definition().name() == null);
    return takesName
        ? new Expr.Sequence(expr.pos(), Nodes.of(new Expr.Num(expr.pos(), 0), expr))
        : expr;
  }

  /** Folds an {@code if} whose dead branch holds no more than its hoisted variables. */
  static Stmt fold(Stmt.If choice) {
    if (!isPrimitive(computed(choice.test(), REACH))) {
      return choice;
    }
    boolean taken = isAlways(choice.test(), true);
    Stmt live = taken ? choice.yes() : choice.no();
    Stmt dead = taken ? choice.no() : choice.yes();
    if (dead instanceof Stmt.Var) {
      return live == null ? dead : new Stmt.Block(choice.pos(), Nodes.of(dead, live));
    }
    return live == null ? new Stmt.Empty(choice.pos()) : live;
  }

  /** Whether every way through a statement ends in a {@code return} or a {@code throw}. */
  static boolean neverCompletes(Stmt stmt) {
    Stmt last = stmt;
    while (last instanceof Stmt.If choice) {
      if (choice.no() == null || !neverCompletes(choice.yes())) {
        return false;
      }
      last = choice.no();
    }
    if (last instanceof Stmt.Try attempt) {
      boolean catchEnds = attempt.handler() == null || neverCompletes(attempt.handler().body());
      return (catchEnds && neverCompletes(attempt.body()))
          || (attempt.finalizer() != null && neverCompletes(attempt.finalizer()));
    }
    return last instanceof Stmt.Block block
        ? neverCompletes(block.body())
        : last instanceof Stmt.Return || last instanceof Stmt.Throw;
  }

  private static boolean neverCompletes(List<Stmt> body) {
    return !body.isEmpty() && neverCompletes(body.get(body.size() - 1));
  }

  private static Expr foldLogical(Expr.Binary binary) {
    if (shortCircuits(binary.op(), binary.left())) {
      return anonymous(binary.left());
    }
    return isPrimitive(binary.left()) ? anonymous(binary.right()) : binary;
  }

  private static Expr foldUnary(Expr.Unary unary) {
    Expr operand =
        unary.op() == UnaryOp.NEGATE ? unary.operand() : computed(unary.operand(), REACH);
    int pos = unary.pos();
    if (!isPrimitive(operand)) {
      return unary;
    }
    return switch (unary.op()) {
      case NOT -> new Expr.Bool(pos, isAlways(operand, false));
      case VOID -> new Expr.Undefined(pos);
      case TYPEOF -> new Expr.Str(pos, typeOf(operand));
      case NEGATE ->
          operand instanceof Expr.Num number ? new Expr.Num(pos, -number.value()) : unary;
      case PLUS, BIT_NOT, DELETE -> unary;
    };
  }

  private static String typeOf(Expr primitive) {
    return switch (primitive.kind()) {
      case STR -> "string";
      case NUM -> "number";
      case BIG_INT -> "bigint";
      case BOOL -> "boolean";
      case NULL -> "object";
      default -> "undefined";
    };
  }

  private static Expr foldBinary(Expr.Binary binary) {
    Expr right = computed(binary.right(), REACH);
    Expr left = isPrimitive(right) ? computed(binary.left(), REACH) : binary.left();
    if (!isPrimitive(left) || !isPrimitive(right)) {
      return binary;
    }
    BinaryOp op = binary.op();
    int pos = binary.pos();
    if (op == BinaryOp.STRICT_EQ || op == BinaryOp.STRICT_NE) {
      return new Expr.Bool(pos, isSame(left, right) == (op == BinaryOp.STRICT_EQ));
    }
    if ((op == BinaryOp.LOOSE_EQ || op == BinaryOp.LOOSE_NE)
        && (left.kind() == right.kind() || isNullish(left) || isNullish(right))) {
      return new Expr.Bool(
          pos,
          (isSame(left, right) || (isNullish(left) && isNullish(right)))
              == (op == BinaryOp.LOOSE_EQ));
    }
    if (op == BinaryOp.ADD
        && left instanceof Expr.Str a
        && right instanceof Expr.Str b
        && a.value().length() < LONGEST_JOIN) {
      return new Expr.Str(pos, a.value().concat(b.value()));
    }
    return left instanceof Expr.Num a && right instanceof Expr.Num b
        ? compare(binary, a.value(), b.value())
        : binary;
  }

  /** The number that arithmetic on literals comes to, as in {@code FLAGS & 4}; else the same. */
  private static Expr computed(Expr expr, int reach) {
    if (expr instanceof Expr.Unary unary
        && unary.op() == UnaryOp.PLUS
        && unary.operand() instanceof Expr.Num) {
      return unary.operand();
    }
    if (reach == 0
        || !(expr instanceof Expr.Binary binary)
        || !(computed(binary.right(), reach - 1) instanceof Expr.Num right)
        || !(computed(binary.left(), reach - 1) instanceof Expr.Num left)) {
      return expr;
    }
    double a = left.value();
    double b = right.value();
    boolean areInts = a == (int) a && b == (int) b;
    double result =
        switch (binary.op()) {
          case ADD -> a + b;
          case SUB -> a - b;
          case MUL -> a * b;
          case DIV -> a / b;
          case BIT_AND -> areInts ? (int) a & (int) b : Double.NaN;
          case BIT_OR -> areInts ? (int) a | (int) b : Double.NaN;
          case SHL -> areInts ? (int) a << (int) b : Double.NaN;
          default -> Double.NaN;
        };
    return Double.isNaN(result) ? expr : new Expr.Num(expr.pos(), result);
  }

  private static Expr compare(Expr.Binary binary, double left, double right) {
    return switch (binary.op()) {
      case LT -> new Expr.Bool(binary.pos(), left < right);
      case LE -> new Expr.Bool(binary.pos(), left <= right);
      case GT -> new Expr.Bool(binary.pos(), left > right);
      case GE -> new Expr.Bool(binary.pos(), left >= right);
      default -> binary;
    };
  }

  private static boolean isSame(Expr left, Expr right) {
    return left.kind() == right.kind()
        && switch (left.kind()) {
          case STR -> ((Expr.Str) left).value().equals(((Expr.Str) right).value());
          case NUM -> ((Expr.Num) left).value() == ((Expr.Num) right).value();
          case BIG_INT -> ((Expr.BigInt) left).digits().equals(((Expr.BigInt) right).digits());
          case BOOL -> ((Expr.Bool) left).value() == ((Expr.Bool) right).value();
          default -> true;
        };
  }
}
