package dev.sheaf.resolve;

import org.jspecify.annotations.Nullable;

/** Patterns with one {@code *}, as aliases, package exports and tsconfig paths write them. */
final class Wildcards {
  private Wildcards() {}

  /** What the star stands for, or null if the text does not fit or the pattern has no star. */
  static @Nullable String match(String pattern, String text) {
    int star = pattern.indexOf('*');
    int tail = pattern.length() - star - 1;
    boolean fits =
        star >= 0
            && text.length() >= star + tail
            && text.regionMatches(0, pattern, 0, star)
            && text.regionMatches(text.length() - tail, pattern, star + 1, tail);
    return fits ? text.substring(star, text.length() - tail) : null;
  }
}
