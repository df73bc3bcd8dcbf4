package dev.sheaf.js.lower;

import java.util.Locale;
import org.graalvm.shadowed.com.ibm.icu.lang.UCharacter;
import org.graalvm.shadowed.com.ibm.icu.text.UnicodeSet;
import org.jspecify.annotations.Nullable;

/**
 * Reads a class, an escape or a character of a pattern as the set of all that it matches. Unicode's
 * data comes from the ICU that GraalJS brings, because the JDK's varies with its version.
 */
final class CharacterSets {
  private final RegexReader text;
  private final boolean ignoresCase;

  CharacterSets(RegexReader text, boolean ignoresCase) {
    this.text = text;
    this.ignoresCase = ignoresCase;
  }

  /** Reads whichever of the three is next. With the flag {@code v}, a set may hold strings too. */
  UnicodeSet read() {
    if (!text.take("[")) {
      return withOtherCases(seesSetEscape() ? setEscape() : single(text.character()));
    }
    boolean negated = text.take("^");
    UnicodeSet members = text.sees("]") ? new UnicodeSet() : member();
    while (!text.take("]")) {
      if (text.sets && text.take("--")) {
        members.removeAll(member());
      } else if (text.sets && text.take("&&")) {
        members.retainAll(member());
      } else {
        members.addAll(member());
      }
    }
    return negated ? complement(withOtherCases(members)) : withOtherCases(members);
  }

  UnicodeSet dot(boolean matchesLineBreaks) {
    return complement(matchesLineBreaks ? new UnicodeSet() : lineBreaks());
  }

  private static UnicodeSet lineBreaks() {
    return new UnicodeSet('\n', '\n', '\r', '\r', 0x2028, 0x2029);
  }

  private static UnicodeSet single(int character) {
    return new UnicodeSet(character, character);
  }

  private UnicodeSet member() {
    if (text.sets && text.take("\\q{")) {
      return strings();
    }
    if (text.sets && (text.sees("[") || seesSetEscape())) {
      return read();
    }
    if (seesSetEscape()) {
      return setEscape();
    }
    int first = text.character();
    if (text.sees("-]") || (text.sets && text.sees("--")) || !text.take("-")) {
      return asOperand(single(first));
    }
    if (seesSetEscape()) {
      return single(first).add('-').addAll(setEscape());
    }
    return asOperand(new UnicodeSet(first, text.character()));
  }

  /** The flag {@code v} ignores case before an operation on sets, and {@code u} only after it. */
  private UnicodeSet asOperand(UnicodeSet set) {
    return text.sets ? withOtherCases(set) : set;
  }

  private UnicodeSet strings() {
    UnicodeSet strings = new UnicodeSet();
    do {
      StringBuilder string = new StringBuilder();
      while (!text.sees("|") && !text.sees("}")) {
        string.appendCodePoint(text.character());
      }
      strings.add(string);
    } while (text.take("|"));
    text.take("}");
    return asOperand(strings);
  }

  private boolean seesSetEscape() {
    return text.seesEscape(text.unicode ? "dDsSwWpP" : "dDsSwW");
  }

  private UnicodeSet setEscape() {
    char letter = text.pattern.charAt(text.at + 1);
    text.at += 2;
    UnicodeSet set =
        switch (Character.toLowerCase(letter)) {
          case 'd' -> new UnicodeSet('0', '9');
          case 'w' -> withOtherCases(new UnicodeSet('0', '9', 'A', 'Z', '_', '_', 'a', 'z'));
          case 's' ->
              lineBreaks()
                  .add('\t', '\r')
                  .add(0x2000, 0x200a)
                  .addAll(" \u00a0\u1680\u202f\u205f\u3000\ufeff");
          default -> asOperand(property(text.take("{") ? text.until('}') : ""));
        };
    return Character.isUpperCase(letter) ? complement(set) : set;
  }

  private UnicodeSet property(String name) {
    int equals = name.indexOf('=');
    UnicodeSet set;
    if (equals < 0) {
      set = lookUp("gc", name);
      boolean isSpecial = name.equals("Any") || name.equals("ASCII") || name.equals("Assigned");
      set = set != null ? set : lookUp(name, isSpecial ? "" : "true");
    } else {
      set = lookUp(name.substring(0, equals), name.substring(equals + 1));
    }
    if (set == null) {
      throw new RegexReader.Problem("there is no Unicode property '" + name + "'");
    }
    return set;
  }

  private static @Nullable UnicodeSet lookUp(String property, String value) {
    try {
      return new UnicodeSet().applyPropertyAlias(property, value);
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  private UnicodeSet complement(UnicodeSet set) {
    if (set.hasStrings()) {
      throw new RegexReader.Problem("a negated class may not hold strings");
    }
    return set.complement(0, text.unicode ? Character.MAX_CODE_POINT : Character.MAX_VALUE);
  }

  /** Adds, if case is ignored, the characters that count as the same as one in the set. */
  UnicodeSet withOtherCases(UnicodeSet set) {
    if (!ignoresCase) {
      return set;
    }
    UnicodeSet folded = new UnicodeSet(set).closeOver(UnicodeSet.SIMPLE_CASE_INSENSITIVE);
    if (text.unicode) {
      return folded;
    }
    for (String candidate : new UnicodeSet(folded).removeAll(set)) {
      UnicodeSet kin =
          new UnicodeSet().add(candidate).closeOver(UnicodeSet.SIMPLE_CASE_INSENSITIVE);
      boolean matches = false;
      for (String member : kin.retainAll(set)) {
        matches |= canonical(member).equals(canonical(candidate));
      }
      if (!matches) {
        folded.remove(candidate);
      }
    }
    return folded;
  }

  /** What a character is compared as, without the flags {@code u} and {@code v}. */
  private static String canonical(String character) {
    String upper = UCharacter.toUpperCase(Locale.ROOT, character);
    boolean becomesAscii = character.charAt(0) >= 128 && upper.charAt(0) < 128;
    return upper.length() != 1 || becomesAscii ? character : upper;
  }
}
