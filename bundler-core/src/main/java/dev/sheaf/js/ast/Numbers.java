package dev.sheaf.js.ast;

import dev.sheaf.value.NumberText;
import java.math.BigInteger;

/** JavaScript's conversions of numbers. */
public final class Numbers {

  private Numbers() {}

  /** What {@code String(value)} gives. */
  public static String toString(double value) {
    return NumberText.of(value);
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
