package dev.sheaf.css.syntax;

import static dev.sheaf.css.syntax.Escapes.isDigit;
import static dev.sheaf.css.syntax.Escapes.isHexDigit;
import static dev.sheaf.css.syntax.Escapes.isLineBreak;
import static dev.sheaf.css.syntax.Escapes.isNameCharacter;
import static dev.sheaf.css.syntax.Escapes.isNameStart;
import static dev.sheaf.css.syntax.Escapes.isWhitespace;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads UTF-8 bytes one token at a time. The current token is held in plain fields. */
final class Lexer {
  private static final int END_OF_TEXT = -1;

  private static final int LONGEST_SHARED = 24;

  private final @Nullable String[] recent = new String[512];
  private final byte[] bytes;
  private int at;

  TokenKind kind = TokenKind.END;
  int start;
  int end;
  boolean spaceBefore;

  /** The comments between the previous token and this one. */
  final List<Node.Comment> commentsBefore = new ArrayList<>();

  Lexer(byte[] bytes) {
    this.bytes = bytes;
    next();
  }

  /** The current token as written; a function's name comes without its parenthesis. */
  String text() {
    int textEnd = kind == TokenKind.FUNCTION ? end - 1 : end;
    return textEnd - start > LONGEST_SHARED ? slice(start, textEnd) : shared(start, textEnd);
  }

  /**
   * Most tokens repeat, and a tree that had a string for each would be more than twice as large.
   */
  private String shared(int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = hash * 31 + bytes[i];
    }
    int slot = hash & (recent.length - 1);
    String known = recent[slot];
    if (known == null || !spells(known, from, to)) {
      known = slice(from, to);
      recent[slot] = known;
    }
    return known;
  }

  /** Only ASCII is ever found to be equal, since other bytes are negative. */
  private boolean spells(String text, int from, int to) {
    boolean equal = text.length() == to - from;
    for (int i = from; equal && i < to; i++) {
      equal = text.charAt(i - from) == bytes[i];
    }
    return equal;
  }

  int firstByte() {
    return byteAt(start);
  }

  void next() {
    skipSpaceAndComments();
    start = at;
    kind = scan(byteAt(at));
    end = at;
  }

  private void skipSpaceAndComments() {
    spaceBefore = false;
    commentsBefore.clear();
    while (true) {
      int c = byteAt(at);
      if (isWhitespace(c)) {
        spaceBefore = true;
        at++;
      } else if (c == '/' && byteAt(at + 1) == '*') {
        skipComment();
      } else {
        return;
      }
    }
  }

  private void skipComment() {
    int opening = at;
    at += 2;
    while (byteAt(at) != '*' || byteAt(at + 1) != '/') {
      if (at++ >= bytes.length) {
        throw new CssSyntaxException("This comment is never closed", opening, opening + 2, null);
      }
    }
    at += 2;
    commentsBefore.add(new Node.Comment(slice(opening, at), opening, at));
  }

  private TokenKind scan(int c) {
    if (startsName(at)) {
      return scanName();
    }
    if (startsNumber()) {
      return scanNumber();
    }
    if (c == END_OF_TEXT) {
      return TokenKind.END;
    }
    at++;
    return switch (c) {
      case '"', '\'' -> scanString(c);
      case '#' -> nameAfterSign(isNameCharacter(byteAt(at)) || isEscape(at), TokenKind.HASH);
      case '@' -> nameAfterSign(startsName(at), TokenKind.AT_KEYWORD);
      case ':' -> TokenKind.COLON;
      case ';' -> TokenKind.SEMICOLON;
      case ',' -> TokenKind.COMMA;
      case '(' -> TokenKind.PARENS;
      case '[' -> TokenKind.BRACKETS;
      case '{' -> TokenKind.BRACES;
      case ')', ']', '}' -> TokenKind.CLOSER;
      default -> TokenKind.DELIM;
    };
  }

  private TokenKind nameAfterSign(boolean nameFollows, TokenKind named) {
    if (!nameFollows) {
      return TokenKind.DELIM;
    }
    skipName();
    return named;
  }

  private TokenKind scanName() {
    skipName();
    if (byteAt(at) != '(') {
      return TokenKind.IDENT;
    }
    boolean isUrl = at - start == 3 && slice(start, at).equalsIgnoreCase("url");
    at++;
    return isUrl && !quoteFollows() ? scanUrl() : TokenKind.FUNCTION;
  }

  private boolean quoteFollows() {
    int next = at;
    while (isWhitespace(byteAt(next))) {
      next++;
    }
    return byteAt(next) == '"' || byteAt(next) == '\'';
  }

  private TokenKind scanUrl() {
    while (byteAt(at) != ')') {
      if (at >= bytes.length) {
        throw new CssSyntaxException("This url( is never closed", start, start + 4, null);
      }
      at += byteAt(at) == '\\' ? 2 : 1;
    }
    at++;
    return TokenKind.URL;
  }

  private TokenKind scanString(int quote) {
    while (byteAt(at) != quote) {
      if (at >= bytes.length) {
        throw new CssSyntaxException("This string is never closed", start, start + 1, null);
      }
      if (isLineBreak(byteAt(at))) {
        return TokenKind.BAD_STRING;
      }
      if (byteAt(at) == '\\') {
        skipEscape();
      } else {
        at++;
      }
    }
    at++;
    return TokenKind.STRING;
  }

  private TokenKind scanNumber() {
    if (byteAt(at) == '+' || byteAt(at) == '-') {
      at++;
    }
    skipDigits();
    if (byteAt(at) == '.' && isDigit(byteAt(at + 1))) {
      at++;
      skipDigits();
    }
    if (byteAt(at) == 'e' || byteAt(at) == 'E') {
      int digits = byteAt(at + 1) == '+' || byteAt(at + 1) == '-' ? at + 2 : at + 1;
      if (isDigit(byteAt(digits))) {
        at = digits;
        skipDigits();
      }
    }
    if (startsName(at)) {
      skipName();
      return TokenKind.DIMENSION;
    }
    if (byteAt(at) == '%') {
      at++;
      return TokenKind.PERCENTAGE;
    }
    return TokenKind.NUMBER;
  }

  private void skipDigits() {
    while (isDigit(byteAt(at))) {
      at++;
    }
  }

  private void skipName() {
    while (true) {
      if (isNameCharacter(byteAt(at))) {
        at++;
      } else if (isEscape(at)) {
        skipEscape();
      } else {
        return;
      }
    }
  }

  private void skipEscape() {
    int digits = ++at;
    while (at - digits < 6 && isHexDigit(byteAt(at))) {
      at++;
    }
    // One white space ends a hexadecimal escape and belongs to it.
    if (at == digits || isWhitespace(byteAt(at))) {
      at += byteAt(at) == '\r' && byteAt(at + 1) == '\n' ? 2 : 1;
    }
  }

  private boolean startsName(int index) {
    int first = byteAt(index) == '-' ? index + 1 : index;
    return isNameStart(byteAt(first)) || isEscape(first) || (first > index && byteAt(first) == '-');
  }

  private boolean startsNumber() {
    int first = byteAt(at) == '+' || byteAt(at) == '-' ? at + 1 : at;
    return isDigit(byteAt(first)) || (byteAt(first) == '.' && isDigit(byteAt(first + 1)));
  }

  private boolean isEscape(int index) {
    return byteAt(index) == '\\' && index + 1 < bytes.length && !isLineBreak(byteAt(index + 1));
  }

  private int byteAt(int index) {
    return index < bytes.length ? bytes[index] & 0xFF : END_OF_TEXT;
  }

  private String slice(int from, int to) {
    return new String(bytes, from, to - from, UTF_8);
  }
}
