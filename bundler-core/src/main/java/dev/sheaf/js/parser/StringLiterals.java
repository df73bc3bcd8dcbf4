package dev.sheaf.js.parser;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.js.ast.Expr;
import org.jspecify.annotations.Nullable;

/** Scans strings and the text of templates. */
final class StringLiterals {
  private StringLiterals() {}

  static void scan(Lexer lexer, int quote) {
    byte[] text = lexer.text;
    int from = lexer.start + 1;
    for (int i = from; i < text.length; i++) {
      int c = text[i];
      if (c == quote) {
        lexer.value = new String(text, from, i - from, UTF_8);
        lexer.token = Token.STRING;
        lexer.end = i + 1;
        return;
      }
      if (c == '\\' || c == '\n' || c == '\r') {
        break;
      }
    }
    scanWithEscapes(lexer, quote);
  }

  private static void scanWithEscapes(Lexer lexer, int quote) {
    byte[] text = lexer.text;
    StringBuilder value = new StringBuilder();
    lexer.end = lexer.start + 1;
    while (lexer.at(lexer.end) != quote) {
      int here = lexer.end;
      if (here >= text.length || text[here] == '\n' || text[here] == '\r') {
        lexer.fail(lexer.start, "This string is never closed");
        return;
      }
      if (text[here] != '\\') {
        copyCharacter(lexer, value);
      } else if (!escape(lexer, value, true)) {
        lexer.fail(here, "Invalid escape sequence");
        return;
      }
    }
    lexer.value = value.toString();
    lexer.token = Token.STRING;
    lexer.end++;
  }

  /**
   * Scans from the current backquote or closing brace to the next backquote or dollar and brace.
   * The token then ends after that.
   */
  static Expr.TemplateText scanTemplateText(Lexer lexer) {
    byte[] text = lexer.text;
    int from = lexer.start + 1;
    int to = from;
    boolean plain = true;
    while (to < text.length && text[to] != '`' && !(text[to] == '$' && lexer.at(to + 1) == '{')) {
      plain &= text[to] != '\\' && text[to] != '\r';
      to += text[to] == '\\' ? 2 : 1;
    }
    if (to >= text.length) {
      lexer.fail(lexer.start, "This template is never closed");
      return new Expr.TemplateText("", "");
    }
    String raw = lexer.source.text(from, to);
    Expr.TemplateText result =
        plain
            ? new Expr.TemplateText(raw, raw)
            : new Expr.TemplateText(
                cook(lexer, from, to), raw.replace("\r\n", "\n").replace('\r', '\n'));
    lexer.end = to + (text[to] == '`' ? 1 : 2);
    return result;
  }

  /** Whether the template text just scanned was the last. */
  static boolean endedTemplate(Lexer lexer) {
    return lexer.failed || lexer.text[lexer.end - 1] == '`';
  }

  private static @Nullable String cook(Lexer lexer, int from, int to) {
    StringBuilder value = new StringBuilder();
    lexer.end = from;
    while (lexer.end < to) {
      int c = lexer.text[lexer.end];
      if (c == '\r') {
        value.append('\n');
        lexer.end += lexer.at(lexer.end + 1) == '\n' ? 2 : 1;
      } else if (c != '\\') {
        copyCharacter(lexer, value);
      } else if (!escape(lexer, value, false)) {
        return null;
      }
    }
    return value.toString();
  }

  private static void copyCharacter(Lexer lexer, StringBuilder value) {
    byte b = lexer.text[lexer.end];
    if (b >= 0) {
      value.append((char) b);
      lexer.end++;
    } else {
      value.appendCodePoint(Utf8.codePoint(lexer.text, lexer.end));
      lexer.end += Utf8.length(lexer.text, lexer.end);
    }
  }

  /** Reads the escape at the lexer's end, and says whether it is valid. */
  private static boolean escape(Lexer lexer, StringBuilder value, boolean allowsOctal) {
    int at = ++lexer.end;
    if (at >= lexer.text.length) {
      return false;
    }
    int c = lexer.text[at];
    int simple = "ntrbfv".indexOf(c);
    if (simple >= 0) {
      value.append("\n\t\r\b\f\013".charAt(simple));
      lexer.end++;
    } else if (c == 'x' || c == 'u') {
      lexer.end = at + 3;
      int character = c == 'x' ? hex(lexer, at + 1, 2) : unicodeEscape(lexer, at);
      if (character < 0) {
        return false;
      }
      value.appendCodePoint(character);
    } else if (c >= '0' && c <= '9') {
      return digitEscape(lexer, value, allowsOctal);
    } else if (Utf8.isLineBreak(lexer.text, at)) {
      lexer.end += c == '\r' && lexer.at(at + 1) == '\n' ? 2 : Utf8.length(lexer.text, at);
    } else {
      copyCharacter(lexer, value);
    }
    return true;
  }

  private static boolean digitEscape(Lexer lexer, StringBuilder value, boolean allowsOctal) {
    int first = lexer.text[lexer.end++];
    if (first == '0' && Character.digit(lexer.at(lexer.end), 10) < 0) {
      value.append('\0');
      return true;
    }
    if (!allowsOctal) {
      return false;
    }
    lexer.legacyOctalAt = lexer.start;
    if (first >= '8') {
      value.append((char) first);
      return true;
    }
    int code = first - '0';
    for (int more = first <= '3' ? 2 : 1;
        more > 0 && Character.digit(lexer.at(lexer.end), 8) >= 0;
        more--) {
      code = code * 8 + lexer.text[lexer.end++] - '0';
    }
    value.append((char) code);
    return true;
  }

  /** Reads an escape from its {@code u}, and moves the lexer's end past it. Gives -1 if invalid. */
  static int unicodeEscape(Lexer lexer, int at) {
    if (lexer.at(at) != 'u') {
      return -1;
    }
    if (lexer.at(at + 1) != '{') {
      lexer.end = at + 5;
      return hex(lexer, at + 1, 4);
    }
    int close = at + 2;
    while (Character.digit(lexer.at(close), 16) >= 0) {
      close++;
    }
    lexer.end = close + 1;
    return close > at + 2 && lexer.at(close) == '}' ? hex(lexer, at + 2, close - at - 2) : -1;
  }

  private static int hex(Lexer lexer, int from, int count) {
    int value = 0;
    for (int i = from; i < from + count; i++) {
      int digit = Character.digit(lexer.at(i), 16);
      value = value * 16 + digit;
      if (digit < 0 || value > Character.MAX_CODE_POINT) {
        return -1;
      }
    }
    return value;
  }
}
