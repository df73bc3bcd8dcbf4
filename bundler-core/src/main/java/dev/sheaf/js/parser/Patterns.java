package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Symbols;

/** Binding patterns, and the conversion of what was first read as an expression into a pattern. */
final class Patterns {
  /** A node in parentheses, or a spread before a comma, and where it ended. */
  record Disqualified(Expr node, int end, boolean byComma) {}

  private Patterns() {}

  static Pattern parseBinding(ParseState p) {
    if (!p.at(Token.OPEN_BRACKET) && !p.at(Token.OPEN_BRACE)) {
      return Names.parseBinding(p);
    }
    p.note(Feature.DESTRUCTURING);
    p.descend();
    int outer = p.enterBrackets();
    Pattern pattern = p.at(Token.OPEN_BRACKET) ? parseArray(p) : parseObject(p);
    p.context = outer;
    p.depth--;
    return pattern;
  }

  static Pattern parseDefault(ParseState p, Pattern target) {
    return p.eat(Token.ASSIGN)
        ? new Pattern.Default(target.pos(), target, Expressions.parseAssignment(p))
        : target;
  }

  private static Pattern parseArray(ParseState p) {
    int pos = p.lexer.start;
    p.lexer.next();
    int mark = p.mark();
    while (!p.at(Token.CLOSE_BRACKET)) {
      int itemPos = p.lexer.start;
      if (p.eat(Token.ELLIPSIS)) {
        p.push(new Pattern.Rest(itemPos, parseBinding(p)));
        break;
      }
      p.push(p.at(Token.COMMA) ? new Pattern.Hole(itemPos) : parseDefault(p, parseBinding(p)));
      p.separator(Token.CLOSE_BRACKET);
    }
    p.expect(Token.CLOSE_BRACKET);
    return new Pattern.ArrayPattern(pos, p.take(mark));
  }

  private static Pattern parseObject(ParseState p) {
    int pos = p.lexer.start;
    p.lexer.next();
    int mark = p.mark();
    Pattern rest = null;
    while (!p.at(Token.CLOSE_BRACE)) {
      if (p.eat(Token.ELLIPSIS)) {
        p.note(Feature.OBJECT_REST_SPREAD);
        rest = Names.parseBinding(p);
        break;
      }
      p.push(parseEntry(p));
      p.separator(Token.CLOSE_BRACE);
    }
    p.expect(Token.CLOSE_BRACE);
    return new Pattern.ObjectPattern(pos, p.take(mark), rest);
  }

  private static Pattern.Entry parseEntry(ParseState p) {
    boolean isIdentifier = p.at(Token.IDENTIFIER);
    boolean restricted = p.lexer.restricted;
    Key key = ObjectLiterals.parseKey(p);
    if (!isIdentifier || p.at(Token.COLON)) {
      p.expect(Token.COLON);
      return new Pattern.Entry(key, parseDefault(p, parseBinding(p)));
    }
    String name = ((Key.Name) key).name();
    if (restricted) {
      Names.checkBinding(p, key.pos(), name);
    }
    return new Pattern.Entry(
        key, parseDefault(p, new Pattern.Binding(key.pos(), name, Symbols.NONE)));
  }

  static boolean isLiteral(Expr expr) {
    return expr instanceof Expr.ObjectLiteral || expr instanceof Expr.ArrayLiteral;
  }

  static SyntaxFailure notAnExpression(ParseState p) {
    boolean isDefault = p.lexer.at(p.patternOnlyAt) == '=';
    return p.error(
        p.patternOnlyAt,
        isDefault
            ? "A default value can only be used in a pattern"
            : "An object cannot set '__proto__' twice");
  }

  /** Notes that a spread cannot become a rest element if a comma follows it. */
  static Expr endSpread(ParseState p, Expr spread) {
    if (p.at(Token.COMMA)) {
      p.disqualified.add(new Disqualified(spread, p.lexer.start, true));
    }
    return spread;
  }

  /** Notes that an expression stood in parentheses. */
  static void parenthesize(ParseState p, Expr expr) {
    p.lastParenthesized = expr;
    p.bareArrow = null;
    if (isLiteral(expr)
        || expr instanceof Expr.Identifier
        || expr instanceof Expr.Assign
        || expr instanceof Expr.Destructure) {
      p.disqualified.add(new Disqualified(expr, p.lexer.previousEnd, false));
    }
  }

  private static boolean isDisqualified(ParseState p, Expr expr, boolean byComma) {
    for (int i = p.disqualified.size() - 1; i >= 0; i--) {
      Disqualified entry = p.disqualified.get(i);
      if (entry.end() < expr.pos()) {
        break;
      }
      if (entry.node() == expr && entry.byComma() == byComma) {
        return true;
      }
    }
    return false;
  }

  static void checkSimpleTarget(ParseState p, Expr target) {
    if (target instanceof Expr.Identifier name) {
      Names.checkWritable(p, name.pos(), name.name());
    } else if (!(target instanceof Expr.Member member && member.chain() == Expr.Chain.NONE)
        && !(target instanceof Expr.Index index && index.chain() == Expr.Chain.NONE)) {
      throw p.error(target.pos(), "This cannot be assigned to");
    }
  }

  /** Converts the left side of an assignment or of a {@code for} loop. */
  static Pattern toTarget(ParseState p, Expr expr) {
    if (!isLiteral(expr)) {
      checkSimpleTarget(p, expr);
      return new Pattern.Target(expr.pos(), expr);
    }
    p.require(!isDisqualified(p, expr, false), expr.pos(), "A pattern cannot be in parentheses");
    p.note(Feature.DESTRUCTURING);
    return expr instanceof Expr.ArrayLiteral array
        ? toArrayPattern(p, array)
        : toObjectPattern(p, (Expr.ObjectLiteral) expr);
  }

  /** Converts an item of a literal, or an arrow's parameter, which may have a default. */
  static Pattern toElement(ParseState p, Expr expr) {
    if (expr instanceof Expr.Assign assign
        && assign.op() == null
        && !isDisqualified(p, expr, false)) {
      return new Pattern.Default(expr.pos(), toTarget(p, assign.target()), assign.value());
    }
    if (expr instanceof Expr.Destructure assign && !isDisqualified(p, expr, false)) {
      return new Pattern.Default(expr.pos(), assign.pattern(), assign.value());
    }
    if (expr instanceof Expr.Spread spread) {
      checkLast(p, spread);
      return new Pattern.Rest(expr.pos(), toTarget(p, spread.value()));
    }
    return expr instanceof Expr.Hole ? new Pattern.Hole(expr.pos()) : toTarget(p, expr);
  }

  private static void checkLast(ParseState p, Expr rest) {
    p.require(!isDisqualified(p, rest, true), rest.pos(), "A rest element must be last");
  }

  private static Pattern toArrayPattern(ParseState p, Expr.ArrayLiteral array) {
    int mark = p.mark();
    for (Expr element : array.elements()) {
      p.push(toElement(p, element));
    }
    return new Pattern.ArrayPattern(array.pos(), p.take(mark));
  }

  private static Pattern toObjectPattern(ParseState p, Expr.ObjectLiteral object) {
    int mark = p.mark();
    Pattern rest = null;
    for (Property property : object.properties()) {
      Expr value = property.value();
      if (property.kind() == Property.Kind.SPREAD) {
        checkLast(p, value);
        checkSimpleTarget(p, value);
        rest = new Pattern.Target(value.pos(), value);
      } else {
        p.push(new Pattern.Entry(property.key(), toElement(p, value)));
      }
    }
    return new Pattern.ObjectPattern(object.pos(), p.take(mark), rest);
  }

  /** Turns the targets of a converted pattern into the bindings of an arrow's parameter. */
  static Pattern toBindings(ParseState p, Pattern pattern) {
    int pos = pattern.pos();
    return switch (pattern.kind()) {
      case BINDING, HOLE -> pattern;
      case TARGET -> {
        if (!(((Pattern.Target) pattern).target() instanceof Expr.Identifier name)
            || isDisqualified(p, name, false)) {
          throw p.error(pos, "This cannot be a parameter");
        }
        yield new Pattern.Binding(pos, name.name(), Symbols.NONE);
      }
      case REST -> new Pattern.Rest(pos, toBindings(p, ((Pattern.Rest) pattern).target()));
      case DEFAULT -> {
        Pattern.Default withDefault = (Pattern.Default) pattern;
        yield new Pattern.Default(pos, toBindings(p, withDefault.target()), withDefault.value());
      }
      case ARRAY -> {
        int mark = p.mark();
        for (Pattern element : ((Pattern.ArrayPattern) pattern).elements()) {
          p.push(toBindings(p, element));
        }
        yield new Pattern.ArrayPattern(pos, p.take(mark));
      }
      case OBJECT -> {
        Pattern.ObjectPattern object = (Pattern.ObjectPattern) pattern;
        int mark = p.mark();
        for (Pattern.Entry entry : object.entries()) {
          p.push(new Pattern.Entry(entry.key(), toBindings(p, entry.value())));
        }
        yield new Pattern.ObjectPattern(
            pos, p.take(mark), object.rest() == null ? null : toBindings(p, object.rest()));
      }
    };
  }
}
