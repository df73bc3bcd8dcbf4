package dev.sheaf.stats;

import java.util.List;

/** Writes sizes and durations for people. */
public final class Sizes {
  private static final List<String> UNITS = List.of("B", "KiB", "MiB", "GiB");

  private Sizes() {}

  /** Writes a number of bytes with about three digits, as in {@code 12.3 KiB}. */
  public static String format(double bytes) {
    double size = Math.abs(bytes);
    int unit = 0;
    while (size >= 1024 && unit < UNITS.size() - 1) {
      size /= 1024;
      unit++;
    }
    return (bytes < 0 ? "-" : "") + rounded(size, unit == 0 || size >= 100) + " " + UNITS.get(unit);
  }

  public static String duration(long millis) {
    return millis < 1000 ? millis + " ms" : rounded(millis / 1000.0, false) + " s";
  }

  private static String rounded(double number, boolean whole) {
    long tenths = Math.round(number * 10);
    return whole ? Long.toString(Math.round(number)) : tenths / 10 + "." + tenths % 10;
  }
}
