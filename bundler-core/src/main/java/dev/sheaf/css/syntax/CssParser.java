package dev.sheaf.css.syntax;

import java.util.ArrayList;
import java.util.List;

/**
 * Builds the tree of a stylesheet.
 *
 * <p>A browser recovers from every fault. Most of them cost one rule or declaration, and those stay
 * in the tree for the browser to drop. A bracket, string or comment that is still open at the end
 * would swallow the next file of a bundle, so it is an error.
 */
public final class CssParser {
  private static final int MAX_DEPTH = 500;

  private final Lexer lexer;
  private int depth;
  private int previousEnd;

  private CssParser(byte[] text) {
    lexer = new Lexer(text);
  }

  /**
   * Parses a whole stylesheet.
   *
   * @throws CssSyntaxException if the text is broken
   */
  public static List<Node> parse(byte[] text) {
    return new CssParser(text).stylesheet();
  }

  private List<Node> stylesheet() {
    List<Node> nodes = new ArrayList<>();
    while (true) {
      nodes.addAll(lexer.commentsBefore);
      if (lexer.kind == TokenKind.END) {
        return nodes;
      }
      nodes.add(lexer.kind == TokenKind.AT_KEYWORD ? atRule() : topLevelRule());
    }
  }

  /** Outside blocks a semicolon ends nothing: it becomes part of the next selector. */
  private Node topLevelRule() {
    List<Token> selectors = new ArrayList<>();
    int start = lexer.start;
    while (lexer.kind != TokenKind.BRACES) {
      if (atClosingBrace()) {
        throw new CssSyntaxException("This } closes no block", lexer.start, lexer.end, null);
      }
      if (lexer.kind == TokenKind.END) {
        return straySemicolons(selectors, start);
      }
      selectors.add(token());
    }
    List<Node> block = block();
    return new Node.StyleRule(selectors, block, start, previousEnd);
  }

  private Node straySemicolons(List<Token> tokens, int start) {
    for (Token token : tokens) {
      if (!token.is(TokenKind.SEMICOLON)) {
        throw new CssSyntaxException(
            "Expected a { block } after this selector",
            token.start(),
            token.end(),
            "If this is not CSS, check which rules and loaders match the file.");
      }
    }
    return new Node.Unparsed(tokens, start, previousEnd);
  }

  private Node atRule() {
    Token keyword = token();
    String name = keyword.lowerCase().substring(1);
    List<Token> prelude = new ArrayList<>();
    while (!atEndOfItem() && lexer.kind != TokenKind.BRACES) {
      prelude.add(token());
    }
    if (lexer.kind == TokenKind.BRACES) {
      List<Node> block = block();
      return new Node.AtRule(name, prelude, block, keyword.start(), previousEnd);
    }
    skipSemicolon();
    return new Node.AtRule(name, prelude, null, keyword.start(), previousEnd);
  }

  private List<Node> block() {
    int opening = lexer.start;
    enter();
    List<Node> nodes = new ArrayList<>();
    while (true) {
      nodes.addAll(lexer.commentsBefore);
      if (lexer.kind == TokenKind.END) {
        throw new CssSyntaxException(
            "This block is never closed", opening, opening + 1, "Add the missing }.");
      }
      if (atClosingBrace()) {
        leave();
        return nodes;
      }
      if (lexer.kind == TokenKind.SEMICOLON) {
        advance();
      } else {
        nodes.add(lexer.kind == TokenKind.AT_KEYWORD ? atRule() : declarationOrNestedRule());
      }
    }
  }

  /** {@code a:hover} starts like a declaration, so only what ends the item tells which it is. */
  private Node declarationOrNestedRule() {
    List<Token> tokens = new ArrayList<>();
    int start = lexer.start;
    while (!atEndOfItem()) {
      if (lexer.kind == TokenKind.BRACES && !startsCustomProperty(tokens)) {
        List<Node> block = block();
        return new Node.StyleRule(tokens, block, start, previousEnd);
      }
      tokens.add(token());
    }
    skipSemicolon();
    if (!startsDeclaration(tokens)) {
      return new Node.Unparsed(tokens, start, previousEnd);
    }
    int size = tokens.size();
    boolean important =
        size >= 4 && tokens.get(size - 1).isIdent("important") && tokens.get(size - 2).isDelim('!');
    List<Token> value = tokens.subList(2, important ? size - 2 : size);
    return new Node.Declaration(tokens.get(0), value, important, previousEnd);
  }

  private static boolean startsDeclaration(List<Token> tokens) {
    return tokens.size() >= 2
        && tokens.get(0).is(TokenKind.IDENT)
        && tokens.get(1).is(TokenKind.COLON);
  }

  private static boolean startsCustomProperty(List<Token> tokens) {
    return startsDeclaration(tokens) && tokens.get(0).text().startsWith("--");
  }

  private Token token() {
    TokenKind kind = lexer.kind;
    String text = lexer.text();
    int start = lexer.start;
    boolean spaceBefore = lexer.spaceBefore;
    List<Token> children =
        switch (kind) {
          case FUNCTION, PARENS -> tokensUntil(')');
          case BRACKETS -> tokensUntil(']');
          case BRACES -> tokensUntil('}');
          default -> {
            advance();
            yield List.of();
          }
        };
    return new Token(kind, text, start, previousEnd, spaceBefore, children);
  }

  private List<Token> tokensUntil(char closer) {
    int opening = lexer.end - 1;
    enter();
    List<Token> tokens = new ArrayList<>();
    while (lexer.kind != TokenKind.CLOSER || lexer.firstByte() != closer) {
      if (lexer.kind == TokenKind.END) {
        throw new CssSyntaxException(
            "This bracket is never closed",
            opening,
            opening + 1,
            "Add the missing " + closer + ".");
      }
      tokens.add(token());
    }
    leave();
    return tokens;
  }

  private boolean atEndOfItem() {
    return lexer.kind == TokenKind.SEMICOLON || lexer.kind == TokenKind.END || atClosingBrace();
  }

  private boolean atClosingBrace() {
    return lexer.kind == TokenKind.CLOSER && lexer.firstByte() == '}';
  }

  private void skipSemicolon() {
    if (lexer.kind == TokenKind.SEMICOLON) {
      advance();
    }
  }

  private void enter() {
    if (++depth > MAX_DEPTH) {
      throw new CssSyntaxException(
          "Blocks are nested more than " + MAX_DEPTH + " deep", lexer.start, lexer.end, null);
    }
    advance();
  }

  private void leave() {
    depth--;
    advance();
  }

  private void advance() {
    previousEnd = lexer.end;
    lexer.next();
  }
}
