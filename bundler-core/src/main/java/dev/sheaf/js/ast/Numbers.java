package dev.sheaf.js.ast;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;

/** JavaScript's conversions of numbers. */
public final class Numbers {
  private static final double LARGEST_EXACT = 9007199254740992.0;
  private static final int ALWAYS_EXACT_DIGITS = 15;

  private Numbers() {}

  /** What {@code String(value)} gives. */
  public static String toString(double value) {
    if (value == (long) value && Math.abs(value) <= LARGEST_EXACT) {
      return Long.toString((long) value);
    }
    if (Double.isNaN(value) || Double.isInfinite(value)) {
      return Double.toString(value);
    }
    if (value < 0) {
      return "-" + toString(-value);
    }
    String quick = Double.toString(value);
    if (quick.length() <= ALWAYS_EXACT_DIGITS + 1 && quick.indexOf('E') < 0) {
      return quick;
    }
    BigDecimal shortest = shortest(value);
    String digits = shortest.unscaledValue().toString();
    int exponent = digits.length() - shortest.scale() - 1;
    if (exponent > -7 && exponent < 21) {
      return shortest.toPlainString();
    }
    String fraction = digits.length() == 1 ? "" : "." + digits.substring(1);
    return digits.charAt(0) + fraction + (exponent < 0 ? "e" : "e+") + exponent;
  }

  /** Before JDK 19, {@code Double.toString} may give more digits than are needed. */
  private static BigDecimal shortest(double value) {
    BigDecimal exact = new BigDecimal(value);
    for (int digits = value < Double.MIN_NORMAL ? 1 : ALWAYS_EXACT_DIGITS; ; digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
      if (Double.parseDouble(rounded.toString()) == value) {
        return rounded.stripTrailingZeros();
      }
    }
  }

  /** What {@code value | 0} gives. */
  public static int toInt32(double value) {
    return Double.isFinite(value) ? (int) (long) (value % 4294967296.0) : 0;
  }

  /** The value of a BigInt literal's digits. */
  public static BigInteger parseBigInt(String digits) {
    int radix = digits.length() < 3 ? 10 : radixOf(digits.charAt(1));
    return radix == 10 ? new BigInteger(digits) : new BigInteger(digits.substring(2), radix);
  }

  /** The radix that a letter after a leading zero stands for, and otherwise 10. */
  public static int radixOf(int letter) {
    return switch (letter) {
      case 'x', 'X' -> 16;
      case 'o', 'O' -> 8;
      case 'b', 'B' -> 2;
      default -> 10;
    };
  }
}
