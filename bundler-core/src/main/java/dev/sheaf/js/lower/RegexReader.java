package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import org.jspecify.annotations.Nullable;

/** A place in the pattern of a regular expression that the parser has found to be valid. */
final class RegexReader {
  /** Thrown for what the parser does not check, and for what has no older form. */
  static final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;

    Problem(String message) {
      super(message, null, false, false);
    }
  }

  final String pattern;

  /** Whether it has the flag {@code u} or {@code v}, and so is read by code points. */
  final boolean unicode;

  /** Whether it has the flag {@code v}, and so classes may nest. */
  final boolean sets;

  int at;

  RegexReader(Expr.Regex regex) {
    pattern = regex.pattern();
    sets = regex.flags().contains("v");
    unicode = sets || regex.flags().contains("u");
  }

  boolean hasMore() {
    return at < pattern.length();
  }

  boolean sees(String text) {
    return pattern.startsWith(text, at);
  }

  /** Whether a backslash and one of these characters come next. */
  boolean seesEscape(String letters) {
    return sees("\\") && letters.indexOf(pattern.charAt(at + 1)) >= 0;
  }

  boolean take(String text) {
    boolean found = sees(text);
    at += found ? text.length() : 0;
    return found;
  }

  /** Reads past a character, and returns what came before it. */
  String until(char end) {
    String text = pattern.substring(at, pattern.indexOf(end, at));
    at += text.length() + 1;
    return text;
  }

  String since(int start) {
    return pattern.substring(start, at);
  }

  /** Reads past the class that starts here. */
  void skipClass() {
    int depth = 0;
    do {
      char c = pattern.charAt(at++);
      if (c == '\\') {
        at++;
      } else if (c == '[' && (sets || depth == 0)) {
        depth++;
      } else if (c == ']') {
        depth--;
      }
    } while (depth > 0);
  }

  /** Reads what stands between {@code (?} and {@code :}, as in {@code (?i-s:}, if that is next. */
  @Nullable String takeModifiers() {
    return sees("(?") && "ims-".indexOf(pattern.charAt(at + 2)) >= 0 && take("(?")
        ? until(':')
        : null;
  }

  /** Reads the start of a named group, if that is next. */
  @Nullable String takeGroupName() {
    return !sees("(?<=") && !sees("(?<!") && take("(?<") ? name() : null;
  }

  /** Reads a group's name and the {@code >} after it. */
  String name() {
    StringBuilder name = new StringBuilder();
    while (!take(">")) {
      name.appendCodePoint(take("\\u{") ? Integer.parseInt(until('}'), 16) : character());
    }
    return name.toString();
  }

  /** Reads one character, or an escape that stands for one. */
  int character() {
    if (!take("\\")) {
      return literal();
    }
    if (unicode && take("u{")) {
      return Integer.parseInt(until('}'), 16);
    }
    if (seesHex("u", 4)) {
      return withLowSurrogate((char) hex(4));
    }
    if (seesHex("x", 2)) {
      return hex(2);
    }
    if (sees("c")) {
      boolean isControl = at + 1 < pattern.length() && isWord(pattern.charAt(at + 1));
      at += isControl ? 2 : 0;
      return isControl ? pattern.charAt(at - 1) % 32 : '\\';
    }
    if (Character.digit(pattern.charAt(at), 8) >= 0) {
      return octal();
    }
    int escaped = literal();
    int control = "btnvfr".indexOf(escaped);
    return control < 0 ? escaped : "\b\t\n\u000b\f\r".charAt(control);
  }

  static boolean isWord(int c) {
    return c < 128 && (Character.isLetterOrDigit(c) || c == '_');
  }

  private int literal() {
    int value = unicode ? pattern.codePointAt(at) : pattern.charAt(at);
    at += Character.charCount(value);
    return value;
  }

  private int octal() {
    int value = 0;
    for (int digits = 0; digits < 3 && value < 32 && hasMore(); digits++) {
      int digit = Character.digit(pattern.charAt(at), 8);
      if (digit < 0) {
        break;
      }
      value = value * 8 + digit;
      at++;
    }
    return value;
  }

  private int withLowSurrogate(char unit) {
    int before = at;
    if (unicode && Character.isHighSurrogate(unit) && take("\\") && seesHex("u", 4)) {
      char next = (char) hex(4);
      if (Character.isLowSurrogate(next)) {
        return Character.toCodePoint(unit, next);
      }
    }
    at = before;
    return unit;
  }

  private boolean seesHex(String letter, int digits) {
    boolean found = sees(letter) && at + digits < pattern.length();
    for (int i = 1; found && i <= digits; i++) {
      found = Character.digit(pattern.charAt(at + i), 16) >= 0;
    }
    return found;
  }

  /** Reads a letter and the digits after it. */
  private int hex(int digits) {
    at += 1 + digits;
    return Integer.parseInt(pattern, at - digits, at, 16);
  }
}
