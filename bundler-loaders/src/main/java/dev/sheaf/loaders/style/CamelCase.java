package dev.sheaf.loaders.style;

/** The changes of case that {@code exportLocalsConvention} offers. */
final class CamelCase {
  private CamelCase() {}

  /**
   * {@code Card__title-XL} becomes {@code cardTitleXl}, and {@code col2x} becomes {@code col2X}.
   */
  static String of(String name) {
    StringBuilder result = new StringBuilder(name.length());
    boolean startsWord = false;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if ("-_. ".indexOf(c) >= 0) {
        startsWord = result.length() > 0;
      } else {
        boolean capital = startsWord || startsWordByCase(name, i);
        result.append(capital ? Character.toUpperCase(c) : Character.toLowerCase(c));
        startsWord = Character.isDigit(c);
      }
    }
    return result.isEmpty() ? name : result.toString();
  }

  /** The second word of {@code myTitle} or of {@code HTMLTitle}. */
  private static boolean startsWordByCase(String name, int i) {
    if (i == 0 || !Character.isUpperCase(name.charAt(i))) {
      return false;
    }
    boolean endsAcronym =
        i >= 2
            && i + 1 < name.length()
            && Character.isUpperCase(name.charAt(i - 2))
            && Character.isUpperCase(name.charAt(i - 1))
            && Character.isLowerCase(name.charAt(i + 1));
    return endsAcronym || Character.isLowerCase(name.charAt(i - 1));
  }

  /** Only dashes go: {@code Card__title-xl} becomes {@code Card__titleXl}. */
  static String ofDashes(String name) {
    StringBuilder result = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c != '-') {
        result.append(i > 0 && name.charAt(i - 1) == '-' ? Character.toUpperCase(c) : c);
      } else if (i + 1 == name.length()) {
        result.append(c);
      }
    }
    return result.toString();
  }
}
