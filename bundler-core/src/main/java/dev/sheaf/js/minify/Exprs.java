package dev.sheaf.js.minify;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Numbers;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.UnaryOp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Small questions about expressions, and builders that keep them in a normal form. */
final class Exprs {
  /** How deep {@link #same} looks. Duplicates worth merging are shallow. */
  private static final int COMPARISON_DEPTH = 24;

  /** A longer chain keeps its parentheses, or one that grows at its start would be quadratic. */
  private static final int LONGEST_REGROUPED = 64;

  private Exprs() {}

  static boolean isLiteral(Expr expr) {
    return switch (expr.kind()) {
      case STR, NUM, BOOL, NULL, UNDEFINED -> true;
      default -> false;
    };
  }

  static boolean isNullish(Expr expr) {
    return expr instanceof Expr.Null || expr instanceof Expr.Undefined;
  }

  static boolean isFunction(Expr expr) {
    return expr instanceof Expr.Arrow || expr instanceof Expr.FunctionExpr;
  }

  static boolean isBool(Expr expr, boolean value) {
    return expr instanceof Expr.Bool bool && bool.value() == value;
  }

  /** The operand of {@code !}, or null for any other expression. */
  static @Nullable Expr negated(Expr expr) {
    return expr instanceof Expr.Unary unary && unary.op() == UnaryOp.NOT ? unary.operand() : null;
  }

  static Expr.@Nullable Binary asBinary(Expr expr, BinaryOp op) {
    return expr instanceof Expr.Binary binary && binary.op() == op ? binary : null;
  }

  /** The text of {@code a.b.c}, or null if the expression has another form. */
  static @Nullable String dottedName(Expr expr) {
    if (expr instanceof Expr.Member member) {
      String owner = dottedName(member.object());
      return owner == null ? null : owner + '.' + member.name();
    }
    return expr instanceof Expr.Identifier name ? name.name() : null;
  }

  /** What a chain of property accesses starts with. */
  static Expr root(Expr expr) {
    Expr root = expr;
    while (root instanceof Expr.Member member) {
      root = member.object();
    }
    return root;
  }

  /** Joins with a comma. */
  static Expr comma(@Nullable Expr first, Expr second) {
    if (first == null) {
      return second;
    }
    List<Expr> parts = new ArrayList<>(parts(first));
    parts.addAll(parts(second));
    return sequence(parts);
  }

  static @Nullable Expr optionalComma(@Nullable Expr first, @Nullable Expr second) {
    return second == null ? first : comma(first, second);
  }

  static Expr sequence(List<Expr> parts) {
    Expr first = parts.get(0);
    return parts.size() == 1 ? first : new Expr.Sequence(first.pos(), Nodes.copyOf(parts));
  }

  static List<Expr> parts(Expr expr) {
    return expr instanceof Expr.Sequence sequence ? sequence.expressions() : Nodes.of(expr);
  }

  /** What gives a comma expression its value. */
  static Expr last(Expr expr) {
    return expr instanceof Expr.Sequence sequence
        ? sequence.expressions().get(sequence.expressions().size() - 1)
        : expr;
  }

  /** All of a comma expression but its value, or null for another expression. */
  static @Nullable Expr leading(Expr expr) {
    return expr instanceof Expr.Sequence sequence
        ? sequence(sequence.expressions().subList(0, sequence.expressions().size() - 1))
        : null;
  }

  /** Builds {@code left op right} for a logical operator, in a form that needs no parentheses. */
  static Expr logical(BinaryOp op, Expr left, Expr right) {
    if (left instanceof Expr.Sequence) {
      return comma(leading(left), logical(op, last(left), right));
    }
    if (asBinary(right, op) == null) {
      return new Expr.Binary(left.pos(), op, left, right);
    }
    List<Expr> operands = new ArrayList<>();
    Expr rest = right;
    while (rest instanceof Expr.Binary binary && binary.op() == op) {
      if (operands.size() == LONGEST_REGROUPED) {
        return new Expr.Binary(left.pos(), op, left, right);
      }
      operands.add(binary.right());
      rest = binary.left();
    }
    Expr joined = new Expr.Binary(left.pos(), op, left, rest);
    for (int i = operands.size() - 1; i >= 0; i--) {
      joined = new Expr.Binary(left.pos(), op, joined, operands.get(i));
    }
    return joined;
  }

  /** {@code (0, value)}, which has the value but is no reference. */
  static Expr detached(Expr value) {
    return new Expr.Sequence(value.pos(), Nodes.of(new Expr.Num(Expr.NO_POS, 0), value));
  }

  static <T> List<T> with(List<T> list, int index, T item) {
    List<T> copy = new ArrayList<>(list);
    copy.set(index, item);
    return Nodes.copyOf(copy);
  }

  /** About how many characters a literal takes. */
  static int literalLength(Expr literal) {
    return switch (literal.kind()) {
      case STR -> ((Expr.Str) literal).value().length() + 2;
      case NUM -> numberLength(((Expr.Num) literal).value());
      case BOOL -> "!0".length();
      case NULL -> "null".length();
      default -> "void 0".length();
    };
  }

  private static int numberLength(double value) {
    if (Double.isInfinite(value)) {
      return "1/0".length();
    }
    String text = Numbers.toString(value);
    int zeros = 0;
    while (zeros < text.length() - 1 && text.charAt(text.length() - 1 - zeros) == '0') {
      zeros++;
    }
    return text.length() - (zeros > 2 ? zeros - 2 : 0) - (text.startsWith("0.") ? 1 : 0);
  }

  /** Whether two expressions are the same code. It may say no when they are. */
  static boolean same(@Nullable Expr one, @Nullable Expr other) {
    return (one == null || other == null) ? one == other : same(one, other, COMPARISON_DEPTH);
  }

  private static boolean same(Expr one, Expr other, int limit) {
    if (one.kind() != other.kind()
        || limit == 0
        || Members.chainOf(one) != Members.chainOf(other)) {
      return false;
    }
    int depth = limit - 1;
    return switch (one.kind()) {
      case NULL, UNDEFINED, THIS -> true;
      case IDENTIFIER -> sameName((Expr.Identifier) one, (Expr.Identifier) other);
      case STR -> ((Expr.Str) one).value().equals(((Expr.Str) other).value());
      case NUM -> Double.compare(((Expr.Num) one).value(), ((Expr.Num) other).value()) == 0;
      case BOOL -> ((Expr.Bool) one).value() == ((Expr.Bool) other).value();
      case MEMBER ->
          ((Expr.Member) one).name().equals(((Expr.Member) other).name())
              && same(((Expr.Member) one).object(), ((Expr.Member) other).object(), depth);
      case INDEX ->
          same(((Expr.Index) one).index(), ((Expr.Index) other).index(), depth)
              && same(((Expr.Index) one).object(), ((Expr.Index) other).object(), depth);
      case CALL -> sameCall((Expr.Call) one, (Expr.Call) other, depth);
      case UNARY ->
          ((Expr.Unary) one).op() == ((Expr.Unary) other).op()
              && same(((Expr.Unary) one).operand(), ((Expr.Unary) other).operand(), depth);
      case BINARY -> sameOperation((Expr.Binary) one, (Expr.Binary) other, depth);
      case ASSIGN -> sameAssignment((Expr.Assign) one, (Expr.Assign) other, depth);
      case SEQUENCE -> sameAll(parts(one), parts(other), depth);
      case ARRAY ->
          sameAll(
              ((Expr.ArrayLiteral) one).elements(), ((Expr.ArrayLiteral) other).elements(), depth);
      default -> false;
    };
  }

  private static boolean sameName(Expr.Identifier one, Expr.Identifier other) {
    return one.symbol() == other.symbol()
        && (one.symbol() != Symbols.NONE || one.name().equals(other.name()));
  }

  private static boolean sameCall(Expr.Call one, Expr.Call other, int depth) {
    return one.pure() == other.pure()
        && same(one.callee(), other.callee(), depth)
        && sameAll(one.arguments(), other.arguments(), depth);
  }

  private static boolean sameOperation(Expr.Binary one, Expr.Binary other, int depth) {
    return one.op() == other.op()
        && same(one.right(), other.right(), depth)
        && same(one.left(), other.left(), depth);
  }

  private static boolean sameAssignment(Expr.Assign one, Expr.Assign other, int depth) {
    return one.op() == other.op()
        && same(one.target(), other.target(), depth)
        && same(one.value(), other.value(), depth);
  }

  private static boolean sameAll(List<Expr> one, List<Expr> other, int depth) {
    if (one.size() != other.size()) {
      return false;
    }
    for (int i = 0; i < one.size(); i++) {
      if (!same(one.get(i), other.get(i), depth)) {
        return false;
      }
    }
    return true;
  }
}
