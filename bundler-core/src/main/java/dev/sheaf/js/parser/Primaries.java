package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;

/** Names, literals and the other expressions that need no operator. */
final class Primaries {
  private Primaries() {}

  static Expr parse(ParseState p) {
    Lexer lexer = p.lexer;
    int pos = lexer.start;
    return switch (lexer.token) {
      case IDENTIFIER -> parseName(p);
      case STRING -> new Expr.Str(pos, parseString(p));
      case NUMBER -> new Expr.Num(pos, parseNumber(p));
      case THIS -> consume(p, new Expr.This(pos));
      case TRUE, FALSE -> consume(p, new Expr.Bool(pos, lexer.token == Token.TRUE));
      case NULL -> consume(p, new Expr.Null(pos));
      case OPEN_PAREN -> Arrows.parseParenthesized(p, pos, p.arrowStart == pos);
      case OPEN_BRACKET -> parseArray(p);
      case OPEN_BRACE -> ObjectLiterals.parse(p);
      case FUNCTION -> Functions.parseExpression(p, pos, false);
      case NEW -> Calls.parseNew(p);
      case BACKQUOTE -> Calls.parseTemplate(p, pos, null);
      default -> parseRare(p, pos);
    };
  }

  private static Expr parseRare(ParseState p, int pos) {
    Lexer lexer = p.lexer;
    return switch (lexer.token) {
      case CLASS, AT ->
          new Expr.ClassExpr(pos, Classes.parse(p, Classes.parseDecorators(p), false));
      case SUPER -> parseSuper(p);
      case IMPORT -> Calls.parseImport(p);
      case LT -> parseAngle(p, pos);
      case BIG_INT -> {
        p.note(Feature.BIG_INT);
        yield consume(p, new Expr.BigInt(pos, lexer.value));
      }
      default -> {
        if (lexer.at(pos) != '/') {
          throw p.unexpected();
        }
        yield RegexLiterals.parse(p);
      }
    };
  }

  private static Expr consume(ParseState p, Expr expr) {
    p.lexer.next();
    return expr;
  }

  static String parseString(ParseState p) {
    String value = p.lexer.value;
    if (!p.at(Token.STRING)) {
      throw p.expected("a string");
    }
    nextAfterLiteral(p);
    return value;
  }

  static double parseNumber(ParseState p) {
    double value = p.lexer.number;
    nextAfterLiteral(p);
    return value;
  }

  private static void nextAfterLiteral(ParseState p) {
    Lexer lexer = p.lexer;
    if (lexer.legacyOctalAt == lexer.start && p.in(ParseState.STRICT)) {
      throw p.error(lexer.start, "Legacy octal numbers and escapes cannot be used in strict mode");
    }
    lexer.next();
  }

  private static Expr parseName(ParseState p) {
    boolean mayBeArrow = p.arrowStart == p.lexer.start;
    boolean isAsync = p.lexer.is("async");
    Expr.Identifier name = Names.parseReference(p);
    if (p.at(Token.ARROW) && mayBeArrow) {
      return Arrows.parseAfterName(p, name.pos(), name, false);
    }
    return isAsync && !p.lexer.newlineBefore ? Arrows.parseAfterAsync(p, name, mayBeArrow) : name;
  }

  private static Expr parseSuper(ParseState p) {
    int pos = p.lexer.start;
    p.lexer.next();
    if (p.at(Token.OPEN_PAREN)) {
      p.require(
          p.in(ParseState.SUPER_CALL),
          pos,
          "'super()' can only be used in the constructor of a derived class");
    } else if (p.at(Token.DOT) || p.at(Token.OPEN_BRACKET)) {
      p.require(p.in(ParseState.SUPER_PROPERTY), pos, "'super' can only be used in a method");
      if (p.in(ParseState.OBJECT_METHOD)) {
        p.note(Feature.OBJECT_SUPER);
      }
    } else {
      throw p.expected("'(', '.' or '[' after 'super'");
    }
    return new Expr.Super(pos);
  }

  private static Expr parseArray(ParseState p) {
    Lexer lexer = p.lexer;
    int pos = lexer.start;
    lexer.next();
    int outer = p.enterBrackets();
    int mark = p.mark();
    while (!p.at(Token.CLOSE_BRACKET)) {
      if (p.at(Token.COMMA)) {
        p.push(new Expr.Hole(lexer.start));
      } else if (p.at(Token.ELLIPSIS)) {
        p.push(Patterns.endSpread(p, Calls.parseSpread(p, true)));
      } else {
        p.push(Expressions.parseAssignment(p, true));
      }
      p.separator(Token.CLOSE_BRACKET);
    }
    p.context = outer;
    lexer.next();
    return new Expr.ArrayLiteral(pos, p.take(mark));
  }

  /** Parses JSX, a generic arrow or an old-style cast. */
  private static Expr parseAngle(ParseState p, int pos) {
    boolean mayBeArrow = p.arrowStart == pos;
    if (p.typeScript && TsTypes.skipArrowTypeParameters(p)) {
      // If no arrow follows, this was a cast of something in parentheses, which comes to the same.
      return Arrows.parseParenthesized(p, pos, mayBeArrow);
    }
    if (p.jsx) {
      return Jsx.parse(p);
    }
    if (!p.typeScript) {
      throw p.unexpected()
          .hint("If this is JSX, name the file .jsx or give it a loader that reads JSX.");
    }
    p.lexer.next();
    TsTypes.skipType(p);
    if (!p.at(Token.GT)) {
      throw p.expected("'>'");
    }
    return Expressions.parseOperand(p);
  }
}
