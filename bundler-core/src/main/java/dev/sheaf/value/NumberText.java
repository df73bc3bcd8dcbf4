package dev.sheaf.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Writes a number as JavaScript's {@code String(number)} does. */
public final class NumberText {
  private static final double LARGEST_EXACT = 9007199254740992.0;
  private static final int ALWAYS_EXACT_DIGITS = 15;

  /** Before JDK 19, {@code Double.toString} may give more digits than are needed. */
  private static final boolean JAVA_IS_SHORTEST = Runtime.version().feature() >= 19;

  private NumberText() {}

  public static String of(double value) {
    if (value == (long) value && Math.abs(value) <= LARGEST_EXACT) {
      return Long.toString((long) value);
    }
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (value < 0) {
      return "-" + of(-value);
    }
    String quick = Double.toString(value);
    boolean isShort = quick.length() <= ALWAYS_EXACT_DIGITS + 1;
    if (quick.indexOf('E') < 0 && (isShort || JAVA_IS_SHORTEST)) {
      return quick;
    }
    // BigDecimal is the last resort, since loading it takes as long as printing a large file.
    return layOut(JAVA_IS_SHORTEST && value >= Double.MIN_NORMAL ? quick : Search.shortest(value));
  }

  /** Rewrites a number such as {@code 1.25E-7}, which has one digit before its point. */
  private static String layOut(String scientific) {
    int mark = scientific.indexOf('E');
    int exponent = Integer.parseInt(scientific.substring(mark + 1));
    int end = mark;
    while (scientific.charAt(end - 1) == '0') {
      end--;
    }
    String digits = scientific.substring(0, end).replace(".", "");
    if (exponent <= -7 || exponent >= 21) {
      String fraction = digits.length() == 1 ? "" : "." + digits.substring(1);
      return digits.charAt(0) + fraction + (exponent < 0 ? "e" : "e+") + exponent;
    }
    if (exponent < 0) {
      return "0." + "0".repeat(-exponent - 1) + digits;
    }
    int whole = exponent + 1;
    return whole >= digits.length()
        ? digits + "0".repeat(whole - digits.length())
        : digits.substring(0, whole) + "." + digits.substring(whole);
  }

  private static final class Search {
    /** Returns the fewest digits that mean the value, in the form that {@link #layOut} takes. */
    static String shortest(double value) {
      BigDecimal exact = new BigDecimal(value);
      for (int count = value < Double.MIN_NORMAL ? 1 : ALWAYS_EXACT_DIGITS; ; count++) {
        BigDecimal rounded = exact.round(new MathContext(count, RoundingMode.HALF_EVEN));
        if (Double.parseDouble(rounded.toString()) == value) {
          String digits = rounded.unscaledValue().toString();
          return digits.charAt(0)
              + "."
              + digits.substring(1)
              + "E"
              + (digits.length() - rounded.scale() - 1);
        }
      }
    }
  }
}
