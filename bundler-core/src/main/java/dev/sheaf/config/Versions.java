package dev.sheaf.config;

/** Compares version numbers such as {@code 14.5}. A range counts as its start. */
public final class Versions {
  private Versions() {}

  public static int compare(String left, String right) {
    for (int index = 0; index < 3; index++) {
      int order = Integer.compare(part(left, index), part(right, index));
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  public static int major(String version) {
    return part(version, 0);
  }

  /** The number that a text starts with, as browserslist compares browsers; NaN if it has none. */
  static double asNumber(String version) {
    int end = 0;
    int dots = 0;
    while (end < version.length()
        && (Character.isDigit(version.charAt(end))
            || (version.charAt(end) == '.' && dots++ == 0))) {
      end++;
    }
    return end == 0 || version.startsWith("..")
        ? Double.NaN
        : Double.parseDouble(version.substring(0, end));
  }

  private static int part(String version, int wanted) {
    if (version.equals("TP")) {
      return Integer.MAX_VALUE;
    }
    int index = 0;
    int number = 0;
    for (int i = 0; i < version.length() && index <= wanted; i++) {
      char c = version.charAt(i);
      if (c == '.') {
        index++;
      } else if (c < '0' || c > '9') {
        break;
      } else if (index == wanted) {
        number = number * 10 + (c - '0');
      }
    }
    return number;
  }
}
