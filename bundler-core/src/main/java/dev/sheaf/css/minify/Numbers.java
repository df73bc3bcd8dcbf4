package dev.sheaf.css.minify;

import dev.sheaf.css.syntax.Escapes;
import dev.sheaf.css.syntax.Token;
import dev.sheaf.css.syntax.TokenKind;
import java.math.BigDecimal;
import java.util.Locale;

/** Writes numbers with fewer characters, and never with another value. */
final class Numbers {
  private Numbers() {}

  /**
   * Shortens a number, percentage or dimension.
   *
   * @param bareZero whether a length of zero may lose its unit here
   */
  static Token minify(Token token, boolean bareZero) {
    String text = token.text();
    int end = numberLength(text);
    String unit = text.substring(end);
    if (hasExponent(unit)) {
      return token;
    }
    String number = trim(text.substring(0, end));
    if (bareZero && number.equals("0") && isUniversalLength(unit)) {
      return token.replacedBy(TokenKind.NUMBER, "0");
    }
    String shortest = number + unit;
    if (unit.equals("ms")) {
      String seconds = trim(new BigDecimal(number).movePointLeft(3).toPlainString()) + "s";
      shortest = seconds.length() < shortest.length() ? seconds : shortest;
    }
    return shortest.equals(text) ? token : token.replacedBy(token.kind(), shortest);
  }

  /** The length of the sign, digits and point that a numeric token starts with. */
  static int numberLength(String text) {
    int end = 1;
    while (end < text.length() && (Escapes.isDigit(text.charAt(end)) || text.charAt(end) == '.')) {
      end++;
    }
    return end;
  }

  private static boolean hasExponent(String rest) {
    return rest.length() > 1
        && (rest.charAt(0) == 'e' || rest.charAt(0) == 'E')
        && !Character.isLetter(rest.charAt(1));
  }

  /** A newer unit stays, since a browser that rejects it may be meant to use a fallback. */
  static boolean isUniversalLength(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "px", "em", "rem", "ex", "pt", "pc", "cm", "mm", "in", "vw", "vh" -> true;
      default -> false;
    };
  }

  private static String trim(String number) {
    int start = number.charAt(0) == '-' || number.charAt(0) == '+' ? 1 : 0;
    String sign = number.substring(0, start);
    int end = number.length();
    if (number.indexOf('.') >= 0) {
      while (number.charAt(end - 1) == '0') {
        end--;
      }
      end -= number.charAt(end - 1) == '.' ? 1 : 0;
    }
    while (start < end && number.charAt(start) == '0') {
      start++;
    }
    return sign + (start == end ? "0" : number.substring(start, end));
  }
}
