package dev.sheaf.js.lower;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a pattern that has the {@code u} flag into one that matches the same code points without
 * it, as pairs of surrogates. The pattern is known to be valid, and has no property escapes.
 */
final class UnicodePattern {
  private static final String LOW = "[\\uDC00-\\uDFFF]";

  /** One code point. A lone low surrogate is left out, as it looks like the end of a pair. */
  private static final String ANY =
      "(?:[^\\uD800-\\uDFFF]|[\\uD800-\\uDBFF](?:" + LOW + "|(?!" + LOW + ")))";

  private final String pattern;
  private int at;

  private UnicodePattern(String pattern) {
    this.pattern = pattern;
  }

  static String rewrite(String pattern, boolean dotAll) {
    UnicodePattern reader = new UnicodePattern(pattern);
    StringBuilder out = new StringBuilder();
    while (reader.at < pattern.length()) {
      out.append(reader.term(dotAll));
    }
    return out.toString();
  }

  private boolean take(String text) {
    boolean found = pattern.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  private String term(boolean dotAll) {
    if (take(".")) {
      return dotAll ? ANY : anyBut("[\\n\\r\\u2028\\u2029]");
    }
    if (take("[")) {
      return characterClass();
    }
    String negated = negatedEscape();
    if (negated != null) {
      return negated;
    }
    if (pattern.startsWith("\\u", at) || Character.isSurrogate(pattern.charAt(at))) {
      int codePoint = codePoint();
      return "(?:" + String.join("|", alternatives(codePoint, codePoint)) + ")";
    }
    int start = at;
    at += pattern.charAt(at) == '\\' ? 2 : 1;
    return pattern.substring(start, at);
  }

  private static String anyBut(String excluded) {
    return "(?:(?!" + excluded + ")" + ANY + ")";
  }

  private @Nullable String negatedEscape() {
    if (take("\\D")) {
      return anyBut("\\d");
    }
    if (take("\\S")) {
      return anyBut("\\s");
    }
    return take("\\W") ? anyBut("\\w") : null;
  }

  private String characterClass() {
    boolean negated = take("^");
    StringBuilder plain = new StringBuilder();
    List<String> others = new ArrayList<>();
    while (!take("]")) {
      String negatedEscape = negatedEscape();
      if (negatedEscape != null) {
        others.add(negatedEscape);
      } else if (take("\\d") || take("\\s") || take("\\w")) {
        plain.append(pattern, at - 2, at);
      } else {
        int first = codePoint();
        int last = !pattern.startsWith("-]", at) && take("-") ? codePoint() : first;
        if (last < Character.MIN_SURROGATE) {
          plain.append(range(first, last));
        } else {
          others.addAll(alternatives(first, last));
        }
      }
    }
    others.add(0, "[" + plain + "]");
    String members = others.size() == 1 ? others.get(0) : "(?:" + String.join("|", others) + ")";
    return negated ? anyBut(members) : members;
  }

  /** Reads one character, or an escape that stands for one. */
  private int codePoint() {
    if (take("\\u{")) {
      int value = hex(pattern.indexOf('}', at) - at);
      at++;
      return value;
    }
    if (take("\\u")) {
      return withLowSurrogate((char) hex(4));
    }
    if (take("\\x")) {
      return hex(2);
    }
    if (take("\\c")) {
      return pattern.charAt(at++) % 32;
    }
    int control = take("\\") ? "0btnvfr".indexOf(pattern.charAt(at)) : -1;
    int value = pattern.codePointAt(at);
    at += Character.charCount(value);
    return control < 0 ? value : "\0\b\t\n\u000b\f\r".charAt(control);
  }

  private int withLowSurrogate(char unit) {
    int before = at;
    if (Character.isHighSurrogate(unit) && !pattern.startsWith("\\u{", at) && take("\\u")) {
      char next = (char) hex(4);
      if (Character.isLowSurrogate(next)) {
        return Character.toCodePoint(unit, next);
      }
    }
    at = before;
    return unit;
  }

  private int hex(int digits) {
    at += digits;
    return Integer.parseInt(pattern, at - digits, at, 16);
  }

  /** Patterns that together match the code points from {@code first} to {@code last}. */
  private static List<String> alternatives(int first, int last) {
    List<String> parts = new ArrayList<>();
    addOverlap(parts, first, last, 0, Character.MIN_SURROGATE - 1, "");
    addOverlap(
        parts,
        first,
        last,
        Character.MIN_HIGH_SURROGATE,
        Character.MAX_HIGH_SURROGATE,
        "(?!" + LOW + ")");
    if (first >= Character.MIN_SURROGATE) {
      addOverlap(parts, first, last, Character.MIN_LOW_SURROGATE, Character.MAX_LOW_SURROGATE, "");
    }
    addOverlap(parts, first, last, Character.MAX_SURROGATE + 1, Character.MAX_VALUE, "");
    if (last >= Character.MIN_SUPPLEMENTARY_CODE_POINT) {
      addPairs(parts, Math.max(first, Character.MIN_SUPPLEMENTARY_CODE_POINT), last);
    }
    return parts;
  }

  private static void addOverlap(
      List<String> parts, int first, int last, int from, int to, String suffix) {
    if (first <= to && last >= from) {
      parts.add(set(Math.max(first, from), Math.min(last, to)) + suffix);
    }
  }

  private static void addPairs(List<String> parts, int first, int last) {
    int firstHigh = Character.highSurrogate(first);
    int lastHigh = Character.highSurrogate(last);
    if (firstHigh == lastHigh) {
      parts.add(
          escape(firstHigh) + set(Character.lowSurrogate(first), Character.lowSurrogate(last)));
      return;
    }
    parts.add(escape(firstHigh) + set(Character.lowSurrogate(first), Character.MAX_LOW_SURROGATE));
    if (lastHigh - firstHigh > 1) {
      parts.add(set(firstHigh + 1, lastHigh - 1) + LOW);
    }
    parts.add(escape(lastHigh) + set(Character.MIN_LOW_SURROGATE, Character.lowSurrogate(last)));
  }

  private static String set(int first, int last) {
    return first == last ? escape(first) : "[" + range(first, last) + "]";
  }

  private static String range(int first, int last) {
    return first == last ? escape(first) : escape(first) + "-" + escape(last);
  }

  private static String escape(int unit) {
    return unit < 128 && Character.isLetterOrDigit(unit)
        ? Character.toString(unit)
        : "\\u" + Integer.toHexString(0x10000 | unit).substring(1);
  }
}
