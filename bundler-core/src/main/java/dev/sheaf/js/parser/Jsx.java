package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Property;
import java.util.List;

/** JSX elements. Inside a tag and between tags, text is scanned by JSX's own rules. */
final class Jsx {
  private Jsx() {}

  static Expr parse(ParseState p) {
    int pos = p.lexer.start;
    int outer = p.enterBrackets();
    nextInTag(p.lexer);
    Expr element = parseElement(p, pos);
    p.context = outer;
    p.lexer.next();
    return element;
  }

  /** Parses from the token after {@code <}, and stops at the last {@code >}. */
  private static Expr parseElement(ParseState p, int pos) {
    Lexer lexer = p.lexer;
    p.descend();
    int namePos = lexer.start;
    String name = p.at(Token.GT) ? "" : parseName(p);
    if (p.typeScript && p.at(Token.LT)) {
      TsTypes.skipTypeArgumentsUpToAngle(p);
      require(p, lexer.at(lexer.start) == '>', "'>'");
      lexer.end = lexer.start + 1;
      nextInTag(lexer);
    }
    int mark = p.mark();
    while (!p.at(Token.GT) && !p.at(Token.SLASH)) {
      p.push(parseAttribute(p));
    }
    List<Property> attributes = p.take(mark);
    if (p.at(Token.SLASH)) {
      nextInTag(lexer);
    } else {
      parseChildren(p, pos, name);
    }
    require(p, p.at(Token.GT), "'>'");
    p.depth--;
    return new Expr.Jsx(
        pos, name.isEmpty() ? null : toTag(p, namePos, name), attributes, p.take(mark));
  }

  private static void require(ParseState p, boolean found, String what) {
    if (!found) {
      throw p.expected(what);
    }
  }

  /** Reads a name with its dots or its namespace. */
  private static String parseName(ParseState p) {
    require(p, p.at(Token.IDENTIFIER), "a name");
    String name = p.lexer.value;
    nextInTag(p.lexer);
    while (p.at(Token.DOT) || p.at(Token.COLON)) {
      name = name.concat(p.lexer.token.text);
      nextInTag(p.lexer);
      require(p, p.at(Token.IDENTIFIER), "a name");
      name = name.concat(p.lexer.value);
      nextInTag(p.lexer);
    }
    return name;
  }

  private static Expr toTag(ParseState p, int pos, String name) {
    int dot = name.indexOf('.');
    char first = name.charAt(0);
    if (dot < 0
        && !name.equals("this")
        && ((first >= 'a' && first <= 'z') || name.indexOf('-') >= 0 || name.indexOf(':') >= 0)) {
      return new Expr.Str(pos, name);
    }
    p.require(
        name.indexOf('-') < 0 && name.indexOf(':') < 0,
        pos,
        "A name with dots cannot also have '-' or ':'");
    String variable = dot < 0 ? name : name.substring(0, dot);
    if (Identifiers.isReserved(variable) && !variable.equals("this")) {
      throw Names.reserved(p, pos, variable);
    }
    return Parser.dottedName(pos, name);
  }

  private static Property parseAttribute(ParseState p) {
    Lexer lexer = p.lexer;
    if (p.eat(Token.OPEN_BRACE)) {
      p.expect(Token.ELLIPSIS);
      p.note(Feature.OBJECT_REST_SPREAD);
      Expr spread = parseUpToBrace(p);
      nextInTag(lexer);
      return Property.spread(spread);
    }
    Key key = new Key.Name(lexer.start, parseName(p));
    if (!p.at(Token.ASSIGN)) {
      return new Property(Property.Kind.VALUE, key, new Expr.Bool(key.pos(), true));
    }
    nextInTag(lexer);
    int pos = lexer.start;
    Expr value;
    if (p.at(Token.STRING)) {
      value = new Expr.Str(pos, JsxText.attribute(lexer.value, !p.typeScript));
    } else if (p.at(Token.LT)) {
      nextInTag(lexer);
      value = parseElement(p, pos);
    } else {
      p.expect(Token.OPEN_BRACE);
      value = parseUpToBrace(p);
    }
    nextInTag(lexer);
    return new Property(Property.Kind.VALUE, key, value);
  }

  private static Expr parseUpToBrace(ParseState p) {
    Expr value = Expressions.parse(p);
    require(p, p.at(Token.CLOSE_BRACE), "'}'");
    return value;
  }

  /** Pushes the children after the current {@code >}, and reads the name of the closing tag. */
  private static void parseChildren(ParseState p, int elementPos, String name) {
    Lexer lexer = p.lexer;
    while (true) {
      int pos = parseText(p);
      if (pos == lexer.text.length) {
        throw p.error(elementPos, "The element <" + name + "> is never closed");
      }
      lexer.end = pos + 1;
      if (lexer.text[pos] == '{') {
        parseExpressionChild(p);
        continue;
      }
      nextInTag(lexer);
      if (p.at(Token.SLASH)) {
        nextInTag(lexer);
        String closing = p.at(Token.GT) ? "" : parseName(p);
        if (!closing.equals(name)) {
          throw p.error(pos, "Expected </" + name + "> but found </" + closing + ">");
        }
        return;
      }
      p.push(parseElement(p, pos));
    }
  }

  private static void parseExpressionChild(ParseState p) {
    p.lexer.next();
    int pos = p.lexer.start;
    if (p.eat(Token.ELLIPSIS)) {
      p.note(Feature.SPREAD);
      p.push(new Expr.Spread(pos, parseUpToBrace(p)));
    } else if (!p.at(Token.CLOSE_BRACE)) {
      p.push(parseUpToBrace(p));
    }
  }

  /** Pushes the text after the current token, and returns where it ends. */
  private static int parseText(ParseState p) {
    byte[] text = p.lexer.text;
    int from = p.lexer.end;
    int to = from;
    boolean blank = true;
    boolean broken = false;
    for (; to < text.length && text[to] != '<' && text[to] != '{'; to++) {
      int c = text[to];
      broken |= c == '\n' || c == '\r';
      blank &= c == ' ' || c == '\n' || c == '\t' || c == '\r';
    }
    if (to > from && !(blank && broken)) {
      p.push(new Expr.Str(from, JsxText.child(p.lexer.source.text(from, to), broken)));
    }
    return to;
  }

  private static void nextInTag(Lexer lexer) {
    int start = lexer.skipToToken();
    int c = lexer.at(start);
    switch (c) {
      case '>' -> lexer.set(Token.GT, 1);
      case '<' -> lexer.set(Token.LT, 1);
      case '/' -> lexer.set(Token.SLASH, 1);
      case '=' -> lexer.set(Token.ASSIGN, 1);
      case '"', '\'' -> scanString(lexer, c);
      default -> {
        lexer.scanToken();
        if (lexer.token.isName()) {
          extendName(lexer);
        }
      }
    }
  }

  /** In a tag no word is reserved, and names may hold hyphens. */
  private static void extendName(Lexer lexer) {
    lexer.token = Token.IDENTIFIER;
    if (lexer.at(lexer.end) != '-') {
      return;
    }
    while (lexer.end < lexer.text.length
        && (lexer.text[lexer.end] == '-'
            || Identifiers.isPart(Utf8.codePoint(lexer.text, lexer.end)))) {
      lexer.end += Utf8.length(lexer.text, lexer.end);
    }
    lexer.value = lexer.source.text(lexer.start, lexer.end);
  }

  private static void scanString(Lexer lexer, int quote) {
    for (int i = lexer.start + 1; i < lexer.text.length; i++) {
      if (lexer.text[i] == quote) {
        lexer.value = lexer.source.text(lexer.start + 1, i);
        lexer.set(Token.STRING, i + 1 - lexer.start);
        return;
      }
    }
    throw lexer.error(lexer.start, "This string is never closed");
  }
}
