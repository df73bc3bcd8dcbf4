package dev.sheaf.js.minify;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Precedence;
import dev.sheaf.js.ast.UnaryOp;

/** Rules for tests, of which only the truthiness matters, and for {@code ?:}. */
final class Conditions {
  /** How deep into a chain of logical operators the rules look. */
  private static final int DEPTH = 16;

  /** What {@code !(} and {@code )} cost. */
  private static final int WRAPPING = 3;

  private Conditions() {}

  /** Simplifies an expression of which only the truthiness matters. */
  static Expr test(Pass pass, Expr expr) {
    return test(pass, expr, DEPTH);
  }

  private static Expr test(Pass pass, Expr expr, int depth) {
    Boolean truthy = Folding.truthiness(pass.variables.knownValue(expr));
    if (truthy != null) {
      return expr instanceof Expr.Bool ? expr : pass.after(expr, new Expr.Bool(expr.pos(), truthy));
    }
    if (depth == 0) {
      return expr;
    }
    return switch (expr.kind()) {
      case UNARY -> {
        Expr operand = Exprs.negated(expr);
        yield operand != null && negationCost(operand) < wrappingCost(operand)
            ? negate(operand)
            : expr;
      }
      case BINARY -> binaryTest(pass, (Expr.Binary) expr, depth - 1);
      case CONDITIONAL -> conditionalTest(pass, (Expr.Conditional) expr, depth - 1);
      case SEQUENCE -> {
        Expr last = test(pass, Exprs.last(expr), depth - 1);
        yield last == Exprs.last(expr) ? expr : Exprs.comma(Exprs.leading(expr), last);
      }
      default -> expr;
    };
  }

  private static Expr binaryTest(Pass pass, Expr.Binary binary, int depth) {
    BinaryOp op = binary.op();
    if (op == BinaryOp.AND || op == BinaryOp.OR) {
      Expr left = test(pass, binary.left(), depth);
      Expr right = test(pass, binary.right(), depth);
      if (Exprs.isBool(right, op == BinaryOp.AND)) {
        return left;
      }
      return left == binary.left() && right == binary.right()
          ? binary
          : Exprs.logical(op, left, right);
    }
    if (op.precedence() == Precedence.EQUALITY
        && binary.left() instanceof Expr.Num zero
        && zero.value() == 0
        && isInteger(binary.right())) {
      return Operators.isEquals(op) ? negate(binary.right()) : binary.right();
    }
    return binary;
  }

  private static boolean isInteger(Expr expr) {
    return expr instanceof Expr.Binary binary
        && switch (binary.op()) {
          case BIT_AND, BIT_OR, BIT_XOR, SHL, SHR, USHR -> ValueType.of(binary) == ValueType.NUMBER;
          default -> false;
        };
  }

  private static Expr conditionalTest(Pass pass, Expr.Conditional choice, int depth) {
    Expr test = choice.test();
    Expr yes = test(pass, choice.yes(), depth);
    Expr no = test(pass, choice.no(), depth);
    if (yes instanceof Expr.Bool bool) {
      return bool.value()
          ? Exprs.logical(BinaryOp.OR, test, no)
          : Exprs.logical(BinaryOp.AND, negate(test), no);
    }
    if (no instanceof Expr.Bool bool) {
      return bool.value()
          ? Exprs.logical(BinaryOp.OR, negate(test), yes)
          : Exprs.logical(BinaryOp.AND, test, yes);
    }
    return yes == choice.yes() && no == choice.no()
        ? choice
        : new Expr.Conditional(choice.pos(), test, yes, no);
  }

  /** {@code !operand}, as a boolean. */
  static Expr not(Pass pass, Expr operand) {
    if (operand instanceof Expr.Sequence) {
      return Exprs.comma(Exprs.leading(operand), not(pass, Exprs.last(operand)));
    }
    Expr opposite = negate(operand);
    return ValueType.of(opposite) == ValueType.BOOLEAN ? opposite : wrap(operand);
  }

  /** The shortest test that is truthy when this one is not. */
  static Expr negate(Expr test) {
    return negate(test, DEPTH);
  }

  private static Expr negate(Expr test, int depth) {
    Expr operand = Exprs.negated(test);
    if (operand != null) {
      return operand;
    }
    if (test instanceof Expr.Bool bool) {
      return new Expr.Bool(test.pos(), !bool.value());
    }
    if (test instanceof Expr.Sequence) {
      return Exprs.comma(Exprs.leading(test), negate(Exprs.last(test), depth));
    }
    if (!(test instanceof Expr.Binary binary) || negationCost(test, depth) >= WRAPPING) {
      return wrap(test);
    }
    BinaryOp op = binary.op();
    if (op.precedence() == Precedence.EQUALITY) {
      BinaryOp opposite = Operators.equality(Operators.isStrict(op), !Operators.isEquals(op));
      return new Expr.Binary(test.pos(), opposite, binary.left(), binary.right());
    }
    return Exprs.logical(
        op == BinaryOp.AND ? BinaryOp.OR : BinaryOp.AND,
        negate(binary.left(), depth - 1),
        negate(binary.right(), depth - 1));
  }

  private static Expr wrap(Expr operand) {
    return new Expr.Unary(operand.pos(), UnaryOp.NOT, operand);
  }

  /** How many characters {@link #negate} adds. */
  static int negationCost(Expr test) {
    return negationCost(test, DEPTH);
  }

  private static int negationCost(Expr test, int depth) {
    Expr operand = Exprs.negated(test);
    if (operand != null) {
      return -wrappingCost(operand);
    }
    if (test instanceof Expr.Sequence) {
      return negationCost(Exprs.last(test), depth);
    }
    if (!(test instanceof Expr.Binary binary)) {
      return test instanceof Expr.Bool ? 0 : wrappingCost(test);
    }
    BinaryOp op = binary.op();
    if (op.precedence() == Precedence.EQUALITY) {
      return 0;
    }
    if ((op != BinaryOp.AND && op != BinaryOp.OR) || depth == 0) {
      return WRAPPING;
    }
    return Math.min(
        WRAPPING,
        operandCost(op, binary.left(), depth - 1) + operandCost(op, binary.right(), depth - 1));
  }

  /** As {@link #negationCost}, with the parentheses that come or go when {@code op} flips. */
  private static int operandCost(BinaryOp op, Expr operand, int depth) {
    int cost = negationCost(operand, depth);
    if (operand instanceof Expr.Assign || operand instanceof Expr.Conditional) {
      return cost - 2;
    }
    if (op == BinaryOp.AND && Exprs.asBinary(operand, BinaryOp.OR) != null) {
      return cost - 2;
    }
    boolean gains = op == BinaryOp.OR && Exprs.asBinary(operand, BinaryOp.AND) != null;
    return gains && cost < WRAPPING ? cost + 2 : cost;
  }

  private static int wrappingCost(Expr operand) {
    return switch (operand.kind()) {
      case BINARY, ASSIGN, CONDITIONAL, SEQUENCE, DESTRUCTURE -> WRAPPING;
      default -> 1;
    };
  }

  /** {@code test && effect} or its mirror image with {@code ||}, where the result is unused. */
  static Expr when(Expr test, Expr effect) {
    Expr last = Exprs.last(test);
    // "||" binds more loosely, so it needs fewer parentheses.
    int saving = (isOr(last) ? 2 : 0) + (isOr(effect) ? 2 : 0);
    return negationCost(last) < saving
        ? Exprs.logical(BinaryOp.OR, negate(test), effect)
        : Exprs.logical(BinaryOp.AND, test, effect);
  }

  private static boolean isOr(Expr expr) {
    return Exprs.asBinary(expr, BinaryOp.OR) != null;
  }

  /** The shortest form of {@code test ? yes : no}, where the test is simplified already. */
  static Expr choose(Pass pass, Expr test, Expr yes, Expr no) {
    if (test instanceof Expr.Sequence) {
      return Exprs.comma(Exprs.leading(test), choose(pass, Exprs.last(test), yes, no));
    }
    if (test instanceof Expr.Bool bool) {
      pass.noteProgress();
      return bool.value() ? yes : no;
    }
    if (negationCost(test) < 0) {
      return Choices.simplify(pass, negate(test), no, yes);
    }
    return Choices.simplify(pass, test, yes, no);
  }
}
