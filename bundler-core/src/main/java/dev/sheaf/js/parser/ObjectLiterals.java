package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Numbers;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Symbols;

/** Object literals, and the property keys that classes and patterns share with them. */
final class ObjectLiterals {
  private static final String PROTO = "__proto__";

  private ObjectLiterals() {}

  static Expr parse(ParseState p) {
    int pos = p.lexer.start;
    p.lexer.next();
    int outer = p.enterBrackets();
    int mark = p.mark();
    boolean setsPrototype = false;
    while (!p.at(Token.CLOSE_BRACE)) {
      Property property = p.at(Token.ELLIPSIS) ? parseSpread(p) : parseProperty(p);
      if (property.kind() == Property.Kind.VALUE
          && property.key() instanceof Key.Name key
          && key.name().equals(PROTO)) {
        if (setsPrototype && p.patternOnlyAt < 0) {
          p.patternOnlyAt = key.pos();
        }
        setsPrototype = true;
      }
      p.push(property);
      p.separator(Token.CLOSE_BRACE);
    }
    p.context = outer;
    p.lexer.next();
    return new Expr.ObjectLiteral(pos, p.take(mark));
  }

  private static Property parseSpread(ParseState p) {
    p.note(Feature.OBJECT_REST_SPREAD);
    p.lexer.next();
    return Property.spread(Patterns.endSpread(p, Expressions.parseAssignment(p)));
  }

  private static Property parseProperty(ParseState p) {
    Lexer lexer = p.lexer;
    if (p.eat(Token.STAR)) {
      return parseMethod(p, Property.Kind.METHOD, parseKey(p), ParseState.CAN_YIELD);
    }
    Token first = lexer.token;
    boolean restricted = lexer.restricted;
    String word = first == Token.IDENTIFIER && lexer.escapedAt != lexer.start ? lexer.value : "";
    Key key = parseKey(p);
    if (p.eat(Token.COLON)) {
      return new Property(Property.Kind.VALUE, key, Expressions.parseAssignment(p, true));
    }
    if (p.at(Token.OPEN_PAREN) || p.at(Token.LT)) {
      return parseMethod(p, Property.Kind.METHOD, key, 0);
    }
    if (word.equals("async")
        && !lexer.newlineBefore
        && (p.at(Token.STAR) || startsKey(lexer.token))) {
      int flags =
          p.eat(Token.STAR) ? ParseState.CAN_AWAIT | ParseState.CAN_YIELD : ParseState.CAN_AWAIT;
      return parseMethod(p, Property.Kind.METHOD, parseKey(p), flags);
    }
    if ((word.equals("get") || word.equals("set")) && startsKey(lexer.token)) {
      return parseMethod(
          p, word.equals("get") ? Property.Kind.GETTER : Property.Kind.SETTER, parseKey(p), 0);
    }
    if (first != Token.IDENTIFIER) {
      throw p.expected("':'");
    }
    return parseShorthand(p, (Key.Name) key, restricted);
  }

  private static Property parseShorthand(ParseState p, Key.Name key, boolean restricted) {
    int pos = key.pos();
    if (restricted) {
      Names.checkReference(p, pos, key.name());
    }
    p.note(Feature.SHORTHAND_PROPERTY);
    Expr value = new Expr.Identifier(pos, key.name(), Symbols.NONE);
    if (p.at(Token.ASSIGN)) {
      p.patternOnlyAt = p.patternOnlyAt < 0 ? p.lexer.start : p.patternOnlyAt;
      Names.checkWritable(p, pos, key.name());
      p.lexer.next();
      value = new Expr.Assign(pos, value, Expressions.parseAssignment(p));
    }
    if (key.name().equals(PROTO)) {
      p.note(Feature.COMPUTED_PROPERTY);
      return new Property(
          Property.Kind.VALUE, new Key.Computed(pos, new Expr.Str(pos, PROTO)), value);
    }
    return new Property(Property.Kind.VALUE, key, value);
  }

  private static Property parseMethod(ParseState p, Property.Kind kind, Key key, int flags) {
    int pos = p.lexer.start;
    FunctionDef function =
        Functions.parseRest(p, null, flags | ParseState.SUPER_PROPERTY | ParseState.OBJECT_METHOD);
    if (kind == Property.Kind.METHOD) {
      p.note(Feature.SHORTHAND_PROPERTY);
    } else {
      Functions.checkAccessor(p, key.pos(), function, kind == Property.Kind.GETTER);
    }
    return new Property(kind, key, new Expr.FunctionExpr(pos, function));
  }

  static boolean startsKey(Token token) {
    return token.isName()
        || token == Token.STRING
        || token == Token.NUMBER
        || token == Token.BIG_INT
        || token == Token.OPEN_BRACKET
        || token == Token.PRIVATE_NAME;
  }

  /** Parses any key but a private one. */
  static Key parseKey(ParseState p) {
    Lexer lexer = p.lexer;
    int pos = lexer.start;
    if (lexer.token.isName()) {
      return new Key.Name(pos, p.name());
    }
    return switch (lexer.token) {
      case STRING -> new Key.Name(pos, Primaries.parseString(p));
      case NUMBER -> new Key.Name(pos, Numbers.toString(Primaries.parseNumber(p)));
      case BIG_INT -> {
        String digits = Numbers.parseBigInt(lexer.value).toString();
        lexer.next();
        yield new Key.Name(pos, digits);
      }
      case OPEN_BRACKET -> parseComputedKey(p);
      default -> throw p.expected("a property name");
    };
  }

  private static Key parseComputedKey(ParseState p) {
    int pos = p.lexer.start;
    p.note(Feature.COMPUTED_PROPERTY);
    p.lexer.next();
    int outer = p.enterBrackets();
    Expr value = Expressions.parseAssignment(p);
    p.context = outer;
    p.expect(Token.CLOSE_BRACKET);
    return new Key.Computed(pos, value);
  }
}
