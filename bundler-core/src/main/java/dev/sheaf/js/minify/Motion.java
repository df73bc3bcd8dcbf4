package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Property;
import java.util.List;

/**
 * How freely an expression can change places with others. Each level is less free than the last.
 */
enum Motion {
  /** It has no effect, and gives an equivalent value whenever it runs. */
  CONSTANT,
  /** It has no effect, and reads only variables that no other function can change. */
  LOCAL,
  /** It has no effect, but a call could change its value. */
  QUIET,
  EFFECTFUL;

  private static final int DEPTH = 12;

  static Motion of(Pass pass, Expr expr) {
    return of(pass, expr, DEPTH);
  }

  /** Whether two expressions may be evaluated in either order. */
  static boolean commute(Pass pass, Expr one, Expr other) {
    return of(pass, one).commutes(one, of(pass, other), other);
  }

  /** As {@link #commute}, where this is the level of {@code one}. */
  boolean commutes(Expr one, Motion otherLevel, Expr other) {
    if (this == CONSTANT || otherLevel == CONSTANT || max(otherLevel) != EFFECTFUL) {
      return true;
    }
    if (this == LOCAL) {
      return !Search.forVariableWrites().in(other);
    }
    return otherLevel == LOCAL && !Search.forVariableWrites().in(one);
  }

  private Motion max(Motion other) {
    return compareTo(other) >= 0 ? this : other;
  }

  private static Motion of(Pass pass, Expr expr, int limit) {
    if (limit == 0) {
      return EFFECTFUL;
    }
    int depth = limit - 1;
    return switch (expr.kind()) {
      case STR, NUM, BIG_INT, BOOL, NULL, UNDEFINED, REGEX, FUNCTION, ARROW, HOLE -> CONSTANT;
      case THIS -> pass.thisIsInitialized ? CONSTANT : EFFECTFUL;
      case IDENTIFIER -> ofName(pass, (Expr.Identifier) expr);
      case MEMBER -> pass.effects.canDrop(expr) ? QUIET : EFFECTFUL;
      case UNARY -> ofUnary(pass, (Expr.Unary) expr, depth);
      case BINARY -> {
        Expr.Binary binary = (Expr.Binary) expr;
        yield SideEffects.isPureOperation(binary)
            ? and(of(pass, binary.right(), depth), pass, binary.left(), depth)
            : EFFECTFUL;
      }
      case CONDITIONAL -> {
        Expr.Conditional conditional = (Expr.Conditional) expr;
        Motion level = and(of(pass, conditional.test(), depth), pass, conditional.yes(), depth);
        yield and(level, pass, conditional.no(), depth);
      }
      case ARRAY -> ofAll(pass, ((Expr.ArrayLiteral) expr).elements(), depth);
      case SEQUENCE -> ofAll(pass, ((Expr.Sequence) expr).expressions(), depth);
      case OBJECT -> ofObject(pass, (Expr.ObjectLiteral) expr, depth);
      default -> EFFECTFUL;
    };
  }

  private static Motion and(Motion level, Pass pass, Expr expr, int depth) {
    return level == EFFECTFUL ? level : level.max(of(pass, expr, depth));
  }

  private static Motion ofName(Pass pass, Expr.Identifier name) {
    if (pass.effects.isGlobal(name)) {
      return KnownGlobals.isBuiltIn(name.name()) ? QUIET : EFFECTFUL;
    }
    Usage usage = pass.usage;
    int symbol = name.symbol();
    if (usage.isStable(symbol)) {
      return CONSTANT;
    }
    if (!pass.effects.isInitialized(symbol)) {
      return EFFECTFUL;
    }
    return usage.isPrivate(symbol) && !usage.has(symbol, Usage.CAPTURED) ? LOCAL : QUIET;
  }

  private static Motion ofUnary(Pass pass, Expr.Unary unary, int depth) {
    return switch (unary.op()) {
      case NOT, VOID, TYPEOF -> of(pass, unary.operand(), depth);
      case DELETE -> EFFECTFUL;
      case NEGATE, PLUS, BIT_NOT ->
          ValueType.of(unary.operand()).isPlain() ? of(pass, unary.operand(), depth) : EFFECTFUL;
    };
  }

  private static Motion ofAll(Pass pass, List<Expr> exprs, int depth) {
    Motion level = CONSTANT;
    for (int i = 0; i < exprs.size() && level != EFFECTFUL; i++) {
      level = and(level, pass, exprs.get(i), depth);
    }
    return level;
  }

  private static Motion ofObject(Pass pass, Expr.ObjectLiteral object, int depth) {
    Motion level = CONSTANT;
    for (int i = 0; i < object.properties().size() && level != EFFECTFUL; i++) {
      Property property = object.properties().get(i);
      boolean plain = property.kind() != Property.Kind.SPREAD && property.key() instanceof Key.Name;
      level = plain ? and(level, pass, property.value(), depth) : EFFECTFUL;
    }
    return level;
  }
}
