package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Identifiers;
import java.util.Set;

/** The sequence of short names, without keywords and without names that something else has. */
final class ShortNames {
  /**
   * Letters in the order of their frequency in keywords and property names, so that variables add
   * few rare symbols for a compressor to encode. A fixed order keeps names stable between builds.
   */
  private static final String FIRST = "etnrisoalcuhdpfmgvybxwSTCAEMRDP_IkLNOFBUjzVHGW$qKXYZJQ";

  private static final String LATER = FIRST + "1023456789";

  /** How many names are one character long. */
  static final int SINGLE_LETTERS = FIRST.length();

  private final String[] names;

  ShortNames(int count, Set<String> taken) {
    names = new String[count];
    int found = 0;
    for (int number = 0; found < count; number++) {
      String name = spell(number);
      if (!taken.contains(name) && (name.length() == 1 || !isKeyword(name))) {
        names[found++] = name;
      }
    }
  }

  String get(int index) {
    return names[index];
  }

  /** The name with this place in the whole sequence, which may be a keyword. */
  static String spell(int number) {
    StringBuilder name = new StringBuilder(4).append(FIRST.charAt(number % FIRST.length()));
    for (int rest = number / FIRST.length(); rest > 0; rest = (rest - 1) / LATER.length()) {
      name.append(LATER.charAt((rest - 1) % LATER.length()));
    }
    return name.toString();
  }

  /** Whether strict code cannot declare this name, or a printer uses it for a constant. */
  static boolean isKeyword(String name) {
    return switch (name) {
      case "of", "async", "NaN", "Infinity", "undefined" -> true;
      default -> Identifiers.isReserved(name);
    };
  }
}
