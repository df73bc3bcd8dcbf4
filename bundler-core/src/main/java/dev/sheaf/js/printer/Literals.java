package dev.sheaf.js.printer;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.js.ast.Numbers;
import dev.sheaf.js.ast.Precedence;

/** Spells strings, numbers, regular expressions and property names. */
final class Literals {
  private static final String HEX = "0123456789abcdef";

  /** An index with more digits may not survive being read as a number. */
  private static final int LONGEST_INDEX = 15;

  private Literals() {}

  static void string(Output out, String value) {
    int doubleQuoteExcess = 0;
    boolean plain = true;
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c == '"' || c == '\'') {
        doubleQuoteExcess += c == '"' ? 1 : -1;
        plain = false;
      } else if (c < ' ' || c > '~' || c == '\\' || c == '<') {
        plain = false;
      }
    }
    char quote = doubleQuoteExcess > 0 ? '\'' : '"';
    out.put(quote);
    if (plain) {
      out.put(value);
    } else {
      escaped(out, value, quote);
    }
    out.put(quote);
  }

  /** Writes what stands between the quotes of a string, or of a template if they are backquotes. */
  static void escaped(Output out, String value, char quote) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c == quote
          || c == '\\'
          || (c == '$' && quote == '`' && value.startsWith("{", i + 1))
          || (c == '/' && value.regionMatches(true, i - 1, "</script", 0, 8))) {
        out.put('\\');
        out.put(c);
      } else if (c == '<' && value.startsWith("<!--", i)) {
        escape(out, c);
      } else if ((c >= ' ' && c <= '~') || (c == '\n' && quote == '`')) {
        out.put(c);
      } else if (c < 0x80) {
        control(out, c, i + 1 < value.length() && Character.isDigit(value.charAt(i + 1)));
      } else {
        int character = value.codePointAt(i);
        i += Character.charCount(character) - 1;
        beyondAscii(out, character);
      }
    }
  }

  private static void control(Output out, char c, boolean beforeDigit) {
    int simple = "\n\t\r\b\f\0".indexOf(c);
    if (simple < 0 || (c == 0 && beforeDigit)) {
      escape(out, c);
    } else {
      out.put('\\');
      out.put("ntrbf0".charAt(simple));
    }
  }

  private static void beyondAscii(Output out, int character) {
    boolean isLoneSurrogate =
        character >= Character.MIN_SURROGATE && character <= Character.MAX_SURROGATE;
    boolean fragile =
        isLoneSurrogate || character == 0x2028 || character == 0x2029 || character == 0xFEFF;
    if (!out.asciiOnly && !fragile) {
      out.put(Character.toString(character));
      return;
    }
    for (char unit : Character.toChars(character)) {
      escape(out, unit);
    }
  }

  private static void escape(Output out, char unit) {
    out.put(unit < 0x100 ? "\\x" : "\\u");
    hex(out, unit, unit < 0x100 ? 2 : 4);
  }

  private static void hex(Output out, int value, int digits) {
    for (int shift = (digits - 1) * 4; shift >= 0; shift -= 4) {
      out.put(HEX.charAt((value >> shift) & 15));
    }
  }

  /** Writes the part of a name from its first character beyond ASCII. */
  static void restOfName(Output out, String rest) {
    if (!out.asciiOnly) {
      out.put(rest);
      return;
    }
    for (int i = 0; i < rest.length(); ) {
      int c = rest.codePointAt(i);
      i += Character.charCount(c);
      if (c < 0x80) {
        out.put((char) c);
      } else if (c <= Character.MAX_VALUE) {
        out.put("\\u");
        hex(out, c, 4);
      } else {
        out.put("\\u{" + Integer.toHexString(c) + "}");
      }
    }
    out.wordLikeEnd = out.size;
  }

  static void regex(Output out, Expr.Regex regex) {
    if (out.last(1) == '<') {
      out.gap();
    }
    out.operator("/");
    String pattern = regex.pattern();
    if (out.asciiOnly) {
      asciiPattern(out, pattern);
    } else {
      out.put(pattern);
    }
    out.put('/');
    out.put(regex.flags());
    out.wordLikeEnd = out.size;
  }

  private static void asciiPattern(Output out, String pattern) {
    boolean afterBackslash = false;
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c < 0x80) {
        out.put(c);
      } else {
        out.put(afterBackslash ? "u" : "\\u");
        hex(out, c, 4);
      }
      afterBackslash = c == '\\' && !afterBackslash;
    }
  }

  /** Writes a number for a place that binds at {@code level}. */
  static void number(Output out, double value, int level) {
    boolean negative = value < 0 || (value == 0 && 1 / value < 0);
    // The globals NaN and Infinity could be shadowed, so a division stands for them.
    boolean isDivision = !Double.isFinite(value);
    boolean wrap =
        isDivision ? level >= Precedence.MULTIPLY : negative && level >= Precedence.PREFIX;
    if (wrap) {
      out.put('(');
    }
    if (negative) {
      out.operator("-");
    }
    String text =
        isDivision ? (Double.isNaN(value) ? "0/0" : "1/0") : Numbers.toString(Math.abs(value));
    text = out.minify && text.length() > 2 && !isDivision ? shorten(text) : text;
    out.word(text);
    if (wrap) {
      out.put(')');
    } else if (level >= Precedence.POSTFIX && isDigits(text)) {
      out.put('.');
    }
  }

  private static String shorten(String text) {
    int e = text.indexOf('e');
    int exponent = e < 0 ? 0 : Integer.parseInt(text.substring(e + 1));
    String mantissa = e < 0 ? text : text.substring(0, e);
    int dot = mantissa.indexOf('.');
    String digits = mantissa;
    if (dot >= 0) {
      exponent -= mantissa.length() - dot - 1;
      digits = mantissa.substring(0, dot).concat(mantissa.substring(dot + 1));
    }
    int from = 0;
    int to = digits.length();
    while (digits.charAt(from) == '0') {
      from++;
    }
    for (; digits.charAt(to - 1) == '0'; to--) {
      exponent++;
    }
    String plain = text.startsWith("0.") ? text.substring(1) : text;
    String power = Integer.toString(exponent);
    return to - from + 1 + power.length() < plain.length()
        ? digits.substring(from, to) + "e" + power
        : plain;
  }

  private static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  static void propertyName(Output out, String name) {
    boolean isIndex =
        isDigits(name)
            && name.length() <= LONGEST_INDEX
            && (name.length() == 1 || name.charAt(0) != '0');
    if (isIndex || Identifiers.isAsciiName(name)) {
      out.word(name);
    } else {
      string(out, name);
    }
  }
}
