package dev.sheaf.js.lower;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.graalvm.shadowed.com.ibm.icu.text.UnicodeSet;

/** Writes a set of characters as one atom of a pattern, which a quantifier may follow. */
final class SetPatterns {
  /** How the engine is going to read the text that it matches. */
  enum Reading {
    /** As it did: by UTF-16 units. */
    UNITS,
    /** As it did: by code points. */
    CODE_POINTS,
    /** By units, though the set is of code points. */
    PAIRS
  }

  private final Reading reading;
  private final CharacterSets sets;

  SetPatterns(Reading reading, CharacterSets sets) {
    this.reading = reading;
    this.sets = sets;
  }

  String atom(UnicodeSet set) {
    // The longest string that fits wins, and the empty one comes after single characters.
    List<String> strings = new ArrayList<>(set.strings());
    strings.sort(Comparator.comparingInt(string -> -string.codePointCount(0, string.length())));
    boolean matchesNothing = strings.remove("");
    List<String> choices = new ArrayList<>();
    for (String string : strings) {
      choices.add(sequence(string));
    }
    UnicodeSet characters = new UnicodeSet(set).removeAllStrings();
    choices.addAll(reading == Reading.PAIRS ? withPairs(characters) : List.of(list(characters)));
    if (matchesNothing) {
      choices.add("");
    }
    boolean isOneUnit = reading != Reading.PAIRS || plainUnits().containsAll(characters);
    return isOneUnit && choices.size() == 1 && !set.hasStrings()
        ? choices.get(0)
        : "(?:" + String.join("|", choices) + ")";
  }

  private String sequence(String string) {
    StringBuilder pattern = new StringBuilder();
    for (int i = 0; i < string.length(); i = string.offsetByCodePoints(i, 1)) {
      UnicodeSet cases = sets.withOtherCases(new UnicodeSet().add(string.codePointAt(i)));
      pattern.append(
          cases.size() == 1 && reading == Reading.PAIRS ? withPairs(cases).get(0) : atom(cases));
    }
    return pattern.toString();
  }

  private static UnicodeSet plainUnits() {
    return new UnicodeSet(0, Character.MIN_SURROGATE - 1, Character.MAX_SURROGATE + 1, 0xffff);
  }

  private List<String> withPairs(UnicodeSet set) {
    List<String> choices = new ArrayList<>();
    UnicodeSet plain = plainUnits().retainAll(set);
    if (!plain.isEmpty() || set.isEmpty()) {
      choices.add(list(plain));
    }
    for (Map.Entry<UnicodeSet, UnicodeSet> pairs : highsByLows(set).entrySet()) {
      choices.add(list(pairs.getValue()) + list(pairs.getKey()));
    }
    UnicodeSet highs = part(set, Character.MIN_HIGH_SURROGATE, Character.MAX_HIGH_SURROGATE);
    if (!highs.isEmpty()) {
      choices.add(list(highs) + "(?![\\uDC00-\\uDFFF])");
    }
    // Without lookbehind, only taking the unit before it tells a lone low surrogate from the end of
    // a pair. That is worth it where a pattern asks for one, but not in "." or a negated class.
    UnicodeSet lows = part(set, Character.MIN_LOW_SURROGATE, Character.MAX_LOW_SURROGATE);
    if (!lows.isEmpty() && !set.contains(Character.MIN_SURROGATE - 1, Character.MAX_SURROGATE)) {
      choices.add("(?:[^\\uD800-\\uDBFF]|^)" + list(lows));
    }
    return choices;
  }

  private static UnicodeSet part(UnicodeSet set, int first, int last) {
    return new UnicodeSet(first, last).retainAll(set);
  }

  /** For each set of low surrogates, the high ones that exactly these may follow. */
  private static Map<UnicodeSet, UnicodeSet> highsByLows(UnicodeSet set) {
    Map<Character, UnicodeSet> lowsByHigh = new LinkedHashMap<>();
    for (int range = 0; range < set.getRangeCount(); range++) {
      int first = Math.max(set.getRangeStart(range), Character.MIN_SUPPLEMENTARY_CODE_POINT);
      while (first <= set.getRangeEnd(range)) {
        int last = Math.min(set.getRangeEnd(range), first | 0x3ff);
        lowsByHigh
            .computeIfAbsent(Character.highSurrogate(first), high -> new UnicodeSet())
            .add(Character.lowSurrogate(first), Character.lowSurrogate(last));
        first = last + 1;
      }
    }
    Map<UnicodeSet, UnicodeSet> highsByLows = new LinkedHashMap<>();
    lowsByHigh.forEach(
        (high, lows) -> highsByLows.computeIfAbsent(lows, key -> new UnicodeSet()).add(high));
    return highsByLows;
  }

  private String list(UnicodeSet set) {
    // A bare digit could become part of a backreference before it.
    if (set.size() == 1 && !Character.isDigit(set.getRangeStart(0))) {
      return escape(set.getRangeStart(0));
    }
    StringBuilder list = new StringBuilder("[");
    for (int range = 0; range < set.getRangeCount(); range++) {
      int first = set.getRangeStart(range);
      int last = set.getRangeEnd(range);
      list.append(escape(first)).append(last > first + 1 ? "-" : "");
      list.append(last > first ? escape(last) : "");
    }
    return list.append(']').toString();
  }

  private String escape(int character) {
    if (RegexReader.isWord(character)) {
      return Character.toString(character);
    }
    String hex = Integer.toHexString(character).toUpperCase(Locale.ROOT);
    if (character <= 0xff) {
      return "\\x" + "0".repeat(2 - hex.length()) + hex;
    }
    boolean needsBraces = character > 0xffff || Character.isSurrogate((char) character);
    return reading == Reading.CODE_POINTS && needsBraces
        ? "\\u{" + hex + "}"
        : "\\u" + "0".repeat(4 - hex.length()) + hex;
  }
}
