package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.js.ast.Numbers;
import java.math.BigInteger;

/** Scans numbers and BigInts. */
final class NumberLiterals {
  /** This many digits, and ten to this power, are exact as doubles, so one division is too. */
  private static final int EXACT_DIGITS = 15;

  private NumberLiterals() {}

  static void scan(Lexer lexer) {
    int start = lexer.start;
    int i = start;
    long digits = 0;
    long scale = 1;
    for (; isDigit(lexer.at(i)); i++) {
      digits = digits * 10 + lexer.text[i] - '0';
    }
    boolean leadingZero = lexer.text[start] == '0' && i > start + 1;
    if (lexer.at(i) == '.') {
      for (i++; isDigit(lexer.at(i)); i++) {
        digits = digits * 10 + lexer.text[i] - '0';
        scale *= 10;
      }
    }
    if (leadingZero || i - start > EXACT_DIGITS || mayContinueName(lexer.at(i))) {
      scanUnusual(lexer, leadingZero);
      return;
    }
    lexer.number = (double) digits / (double) scale;
    lexer.set(Token.NUMBER, i - start);
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean mayContinueName(int c) {
    return c < 0 || c == '\\' || Identifiers.isPart(c);
  }

  private static void scanUnusual(Lexer lexer, boolean leadingZero) {
    int start = lexer.start;
    int radix = lexer.text[start] == '0' ? Numbers.radixOf(lexer.at(start + 1)) : 10;
    int from = radix == 10 ? start : start + 2;
    int end = skipDigits(lexer, from, radix, radix != 10 || lexer.text[start] != '0');
    boolean valid = radix == 10 || end > from;
    if (leadingZero) {
      lexer.legacyOctalAt = start;
      radix = skipDigits(lexer, from, 8, false) == end ? 8 : 10;
    }
    int integerEnd = end;
    if (radix == 10 && lexer.at(end) == '.') {
      end = skipDigits(lexer, end + 1, 10, true);
    }
    if (radix == 10 && (lexer.at(end) | 0x20) == 'e') {
      int exponent = lexer.at(end + 1) == '+' || lexer.at(end + 1) == '-' ? end + 2 : end + 1;
      end = skipDigits(lexer, exponent, 10, true);
      valid = end > exponent;
    }
    boolean big = lexer.at(end) == 'n' && end == integerEnd && !leadingZero;
    int after = big ? end + 1 : end;
    boolean runsOn =
        after < lexer.text.length
            && (lexer.text[after] == '\\' || Identifiers.isPart(Utf8.codePoint(lexer.text, after)));
    if (!valid || runsOn) {
      lexer.fail(start, "Invalid number");
      return;
    }
    String digits = lexer.source.text(big ? start : from, end).replace("_", "");
    if (big) {
      lexer.value = digits;
    } else if (radix == 10) {
      lexer.number = Double.parseDouble(digits);
    } else {
      lexer.number = integer(digits, radix);
    }
    lexer.set(big ? Token.BIG_INT : Token.NUMBER, after - start);
  }

  /** Converting is quadratic, so digits that can only make infinity are not looked at. */
  private static double integer(String digits, int radix) {
    if (digits.length() <= EXACT_DIGITS) {
      return (double) Long.parseLong(digits, radix);
    }
    int first = 0;
    while (first < digits.length() - 1 && digits.charAt(first) == '0') {
      first++;
    }
    return digits.length() - first > Double.MAX_EXPONENT + 1
        ? Double.POSITIVE_INFINITY
        : new BigInteger(digits.substring(first), radix).doubleValue();
  }

  private static int skipDigits(Lexer lexer, int from, int radix, boolean allowsSeparators) {
    int i = from;
    while (Character.digit(lexer.at(i), radix) >= 0) {
      i++;
      if (allowsSeparators && lexer.at(i) == '_' && Character.digit(lexer.at(i + 1), radix) >= 0) {
        i++;
      }
    }
    return i;
  }
}
