package dev.sheaf.js.parser;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.source.Source;

/**
 * Cuts UTF-8 text into tokens, one at a time, and holds the current one in plain fields. What only
 * the grammar can tell apart (regular expressions, template text, JSX) is scanned when the parser
 * asks.
 */
final class Lexer {
  private static final boolean[] NAME_PART = nameParts();

  final Source source;
  final byte[] text;
  final Comments comments;
  final Words words = new Words();
  private final boolean allowsHtmlComments;

  Token token = Token.END;
  int start;
  int end;
  int previousEnd;
  boolean newlineBefore;

  /** The {@link Comments#PURE} and {@link Comments#NO_SIDE_EFFECTS} marks before the token. */
  int annotations;

  /** The text of a name, the value of a string or the digits of a BigInt. */
  String value = "";

  double number;
  BinaryOp compoundOperator = BinaryOp.ADD;

  /** Whether the current name is one that some contexts forbid. */
  boolean restricted;

  /** Where the last token with an escape in its name, or with a legacy octal form, starts. */
  int escapedAt = -1;

  int legacyOctalAt = -1;

  /** While the parser only looks ahead, an error sets {@link #failed} and ends the input. */
  boolean speculating;

  boolean failed;

  Lexer(Source source, boolean allowsHtmlComments) {
    this.source = source;
    this.text = source.bytes();
    this.comments = new Comments(this);
    this.allowsHtmlComments = allowsHtmlComments;
  }

  private static boolean[] nameParts() {
    boolean[] parts = new boolean[256];
    for (int c = 0; c < 128; c++) {
      parts[c] = Identifiers.isPart(c);
    }
    return parts;
  }

  /** The byte at an offset, or 0 past the end. */
  int at(int offset) {
    return offset < text.length ? text[offset] : 0;
  }

  void next() {
    skipToToken();
    scanToken();
  }

  /** Scans the token at {@link #start}. */
  void scanToken() {
    int first = start;
    if (first >= text.length) {
      set(Token.END, 0);
      return;
    }
    int c = text[first];
    if (NAME_PART[c & 0xFF] && (c > '9' || c == '$')) {
      scanName(first);
    } else {
      scanOther(c);
    }
  }

  /** Skips white space and comments, and returns where the next token starts. */
  int skipToToken() {
    byte[] bytes = text;
    int i = end;
    previousEnd = i;
    newlineBefore = false;
    annotations = 0;
    while (i < bytes.length) {
      int c = bytes[i];
      if (c == ' ' || c == '\t') {
        i++;
      } else if (c == '\n' || c == '\r') {
        newlineBefore = true;
        i++;
      } else if (c > ' ' && c != '/' && c != '<' && c != '-') {
        break;
      } else {
        int after = skipRareSpace(i, c);
        if (after == i) {
          break;
        }
        i = after;
      }
    }
    start = i;
    return i;
  }

  private int skipRareSpace(int i, int c) {
    if (c == '/') {
      int second = at(i + 1);
      return second == '/' ? comments.skipLine(i) : second == '*' ? comments.skipBlock(i) : i;
    }
    if (c == '<' || c == '-') {
      boolean isComment =
          allowsHtmlComments
              && (c == '<'
                  ? Utf8.startsWith(text, i, "<!--")
                  : (newlineBefore || previousEnd == 0) && Utf8.startsWith(text, i, "-->"));
      return isComment ? comments.endOfLine(i) : i;
    }
    int character = Utf8.codePoint(text, i);
    if (Utf8.isLineBreak(text, i)) {
      newlineBefore = true;
    } else if (character != 0x0B
        && character != '\f'
        && character != 0xFEFF
        && Character.getType(character) != Character.SPACE_SEPARATOR) {
      return i;
    }
    return i + Utf8.length(text, i);
  }

  void set(Token kind, int length) {
    token = kind;
    end = start + length;
  }

  private void scanOther(int c) {
    switch (c) {
      case '(' -> set(Token.OPEN_PAREN, 1);
      case ')' -> set(Token.CLOSE_PAREN, 1);
      case '[' -> set(Token.OPEN_BRACKET, 1);
      case ']' -> set(Token.CLOSE_BRACKET, 1);
      case '{' -> set(Token.OPEN_BRACE, 1);
      case '}' -> set(Token.CLOSE_BRACE, 1);
      case ';' -> set(Token.SEMICOLON, 1);
      case ',' -> set(Token.COMMA, 1);
      case ':' -> set(Token.COLON, 1);
      case '~' -> set(Token.TILDE, 1);
      case '@' -> set(Token.AT, 1);
      case '`' -> set(Token.BACKQUOTE, 1);
      case '.' -> scanDot();
      case '"', '\'' -> StringLiterals.scan(this, c);
      case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> NumberLiterals.scan(this);
      case '=', '!', '+', '-', '*', '/', '%', '^', '&', '|', '?', '<', '>' ->
          scanOperator(c, at(start + 1));
      case '#' -> scanPrivateName();
      default -> scanUnusualName(start);
    }
  }

  private void scanDot() {
    int second = at(start + 1);
    if (second >= '0' && second <= '9') {
      NumberLiterals.scan(this);
    } else if (second == '.' && at(start + 2) == '.') {
      set(Token.ELLIPSIS, 3);
    } else {
      set(Token.DOT, 1);
    }
  }

  private void scanOperator(int c, int second) {
    boolean doubled = second == c;
    switch (c) {
      case '=' -> {
        if (second == '>') {
          set(Token.ARROW, 2);
        } else {
          scanEquality(Token.ASSIGN, Token.LOOSE_EQ, Token.STRICT_EQ);
        }
      }
      case '!' -> scanEquality(Token.NOT, Token.LOOSE_NE, Token.STRICT_NE);
      case '+' -> operator(doubled ? Token.INCREMENT : Token.PLUS);
      case '-' -> operator(doubled ? Token.DECREMENT : Token.MINUS);
      case '*' -> operator(doubled ? Token.POWER : Token.STAR);
      case '&' -> operator(doubled ? Token.AND : Token.AMPERSAND);
      case '|' -> operator(doubled ? Token.OR : Token.BAR);
      case '/' -> operator(Token.SLASH);
      case '%' -> operator(Token.PERCENT);
      case '^' -> operator(Token.CARET);
      case '?' -> scanQuestion(second);
      default -> scanAngle(c == '<', second, doubled);
    }
  }

  /** Takes an operator, and an {@code =} after it if that makes an assignment. */
  private void operator(Token kind) {
    set(kind, kind.text.length());
    if (kind.operator != null && at(end) == '=') {
      compoundOperator = kind.operator;
      token = Token.COMPOUND_ASSIGN;
      end++;
    }
  }

  private void scanEquality(Token alone, Token loose, Token strict) {
    if (at(start + 1) != '=') {
      set(alone, 1);
    } else if (at(start + 2) != '=') {
      set(loose, 2);
    } else {
      set(strict, 3);
    }
  }

  private void scanQuestion(int second) {
    int third = at(start + 2);
    if (second == '?') {
      operator(Token.NULLISH);
    } else if (second == '.' && (third < '0' || third > '9')) {
      set(Token.QUESTION_DOT, 2);
    } else {
      set(Token.QUESTION, 1);
    }
  }

  private void scanAngle(boolean less, int second, boolean doubled) {
    if (doubled) {
      operator(less ? Token.SHL : at(start + 2) == '>' ? Token.USHR : Token.SHR);
    } else if (second == '=') {
      set(less ? Token.LE : Token.GE, 2);
    } else {
      set(less ? Token.LT : Token.GT, 1);
    }
  }

  private void scanName(int from) {
    byte[] bytes = text;
    boolean[] namePart = NAME_PART;
    int hash = 0;
    for (int i = from; i < bytes.length; i++) {
      int c = bytes[i];
      if (namePart[c & 0xFF]) {
        hash = hash * 31 + c;
      } else if (c < 0 || c == '\\') {
        scanUnusualName(from);
        return;
      } else {
        setWord(words.find(bytes, from, i, hash), i);
        return;
      }
    }
    setWord(words.find(bytes, from, bytes.length, hash), bytes.length);
  }

  private void setWord(Words.Word word, int after) {
    token = word.token();
    value = word.text();
    restricted = word.restricted();
    end = after;
  }

  private void scanPrivateName() {
    scanUnusualName(start + 1);
    if (!failed) {
      value = words.find("#".concat(value)).text();
      token = Token.PRIVATE_NAME;
    }
  }

  /** Scans a name that may hold escapes or characters beyond ASCII. */
  private void scanUnusualName(int from) {
    StringBuilder name = new StringBuilder();
    boolean escaped = false;
    end = from;
    while (end < text.length) {
      int here = end;
      boolean isEscape = text[here] == '\\';
      int c = isEscape ? StringLiterals.unicodeEscape(this, here + 1) : Utf8.codePoint(text, here);
      if (c < 0 || !(name.length() == 0 ? Identifiers.isStart(c) : Identifiers.isPart(c))) {
        if (isEscape) {
          fail(here, "This escape is not a character that a name can hold");
          return;
        }
        break;
      }
      escaped |= isEscape;
      end = isEscape ? end : here + Utf8.length(text, here);
      name.appendCodePoint(c);
    }
    if (name.length() == 0) {
      fail(start, "Unexpected character " + describe(Utf8.codePoint(text, start)));
      return;
    }
    setWord(words.find(name.toString()), end);
    if (escaped) {
      escapedAt = start;
      token = token == Token.IDENTIFIER ? token : Token.ESCAPED_KEYWORD;
    }
  }

  private static String describe(int character) {
    return character > ' ' && character < 127
        ? "'" + (char) character + "'"
        : String.format("U+%04X", character);
  }

  /** Whether the token is this contextual keyword, spelt without escapes. */
  boolean is(String word) {
    return token == Token.IDENTIFIER && value.equals(word) && escapedAt != start;
  }

  /** Moves past the first character of the token only, as in the {@code >>} of nested generics. */
  void nextAfterFirstCharacter() {
    end = start + 1;
    next();
  }

  /** Marks the current token. Scanning it again from the end of the one before is a rewind. */
  int checkpoint() {
    return previousEnd;
  }

  void rewind(int checkpoint) {
    failed = false;
    end = checkpoint;
    next();
  }

  /** Reports an error, unless the parser is only looking ahead. */
  void fail(int pos, String message) {
    if (!speculating) {
      throw error(pos, message);
    }
    failed = true;
    token = Token.END;
    start = text.length;
    end = text.length;
  }

  SyntaxFailure error(int pos, String message) {
    return new SyntaxFailure(pos, Diagnostic.error(message).at(source.location(pos)));
  }
}
