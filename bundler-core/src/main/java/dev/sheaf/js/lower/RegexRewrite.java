package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.graalvm.shadowed.com.ibm.icu.text.UnicodeSet;

/**
 * One regular expression without the flags and syntax that a target lacks. What a flag did, the
 * pattern then spells out. The parts that mean the same as before are copied.
 */
final class RegexRewrite {
  private static final String LINE_BREAK = "[\\n\\r\\u2028\\u2029]";

  private final Features lacked;
  private final RegexReader text;
  private final Map<String, List<Integer>> groups = new LinkedHashMap<>();
  private final StringBuilder pattern = new StringBuilder();

  /** The flags that hold in each open group of the source, the innermost first. */
  private final Deque<String> modes = new ArrayDeque<>();

  private String flags;
  private boolean dropsNames;
  private boolean needsConstructor;

  /**
   * @throws RegexReader.Problem if the expression is invalid or has no older form
   */
  RegexRewrite(Expr.Regex regex, Features lacked) {
    this.lacked = lacked;
    text = new RegexReader(regex);
    flags = regex.flags();
    survey();
    chooseFlags();
    text.at = 0;
    modes.push(regex.flags());
    while (text.hasMore()) {
      pattern.append(term());
    }
  }

  String pattern() {
    return pattern.toString();
  }

  String flags() {
    return flags;
  }

  /** The numbers of the groups that had each name, if they have lost it. */
  Map<String, List<Integer>> lostNames() {
    return dropsNames ? groups : Map.of();
  }

  /** Whether it still holds something that the target cannot parse, and that has no older form. */
  boolean needsConstructor() {
    return needsConstructor;
  }

  /** Numbers the groups, and drops the flags that a modifier turns off somewhere. */
  private void survey() {
    int count = 0;
    while (text.hasMore()) {
      String name = text.takeGroupName();
      String modifiers = name == null ? text.takeModifiers() : null;
      if (name != null) {
        List<Integer> numbers = groups.computeIfAbsent(name, key -> new ArrayList<>());
        numbers.add(++count);
        dropsNames |= lacked.has(Feature.REGEX_NAMED_GROUPS);
        dropsNames |= numbers.size() > 1 && lacked.has(Feature.REGEX_DUPLICATE_NAMES);
      } else if (modifiers != null) {
        flags = lacked.has(Feature.REGEX_MODIFIERS) ? withoutRemoved(flags, modifiers) : flags;
      } else if (text.sees("[")) {
        text.skipClass();
      } else {
        boolean looksBehind = text.sees("(?<");
        needsConstructor |= looksBehind && lacked.has(Feature.REGEX_LOOKBEHIND);
        count += text.sees("(") && !text.sees("(?") ? 1 : 0;
        text.at += text.sees("\\") ? 2 : 1;
      }
    }
  }

  private static String withoutRemoved(String flags, String modifiers) {
    String left = flags;
    for (int i = modifiers.indexOf('-'); i >= 0 && i < modifiers.length(); i++) {
      left = left.replace(modifiers.substring(i, i + 1), "");
    }
    return left;
  }

  private void chooseFlags() {
    if (lacked.has(Feature.REGEX_UNICODE_SETS) || lacked.has(Feature.REGEX_UNICODE)) {
      flags = flags.replace('v', 'u');
    }
    flags = lacked.has(Feature.REGEX_UNICODE) ? flags.replace("u", "") : flags;
    flags = lacked.has(Feature.REGEX_DOT_ALL) ? flags.replace("s", "") : flags;
    needsConstructor |= flags.contains("y") && lacked.has(Feature.REGEX_STICKY);
    needsConstructor |= flags.contains("d") && lacked.has(Feature.REGEX_INDICES);
  }

  private boolean holds(String flag) {
    return modes.element().contains(flag);
  }

  /** Whether a flag held here in the source, and nothing in the result stands for it. */
  private boolean isLost(String flag) {
    boolean isSpeltOut =
        lacked.has(Feature.REGEX_MODIFIERS)
            || (flag.equals("s") && lacked.has(Feature.REGEX_DOT_ALL));
    return isSpeltOut && holds(flag) && !flags.contains(flag);
  }

  private SetPatterns.Reading reading() {
    if (flags.contains("u") || flags.contains("v")) {
      return SetPatterns.Reading.CODE_POINTS;
    }
    return text.unicode ? SetPatterns.Reading.PAIRS : SetPatterns.Reading.UNITS;
  }

  private String term() {
    int start = text.at;
    if (text.sees("(")) {
      return groupStart();
    }
    if (text.take(")")) {
      modes.pop();
      return ")";
    }
    if (text.take("^")) {
      needsConstructor |= isLost("m") && lacked.has(Feature.REGEX_LOOKBEHIND);
      return isLost("m") ? "(?:^|(?<=" + LINE_BREAK + "))" : "^";
    }
    if (text.take("$")) {
      return isLost("m") ? "(?:$|(?=" + LINE_BREAK + "))" : "$";
    }
    if (text.take(".")) {
      return dot();
    }
    if (text.seesEscape(groups.isEmpty() ? "123456789" : "123456789k")) {
      return backreference();
    }
    if (text.take("\\b") || text.take("\\B")) {
      return text.since(start);
    }
    return characters();
  }

  private String groupStart() {
    int start = text.at;
    String modifiers = text.takeModifiers();
    if (modifiers != null) {
      modes.push(withoutRemoved(modes.element() + modifiers, modifiers));
      return lacked.has(Feature.REGEX_MODIFIERS) ? "(?:" : text.since(start);
    }
    modes.push(modes.element());
    if (text.takeGroupName() != null) {
      return dropsNames ? "(" : text.since(start);
    }
    text.take("(");
    return "(";
  }

  private String dot() {
    if (reading() != SetPatterns.Reading.PAIRS) {
      return isLost("s") ? "[^]" : ".";
    }
    CharacterSets sets = new CharacterSets(text, false);
    return new SetPatterns(reading(), sets).atom(sets.dot(holds("s")));
  }

  private String backreference() {
    if (isLost("i")) {
      throw new RegexReader.Problem(
          "a backreference that ignores case in only a part of the pattern has no older form");
    }
    int start = text.at;
    if (!text.take("\\k<")) {
      text.at += 2;
      return text.since(start);
    }
    String name = text.name();
    List<Integer> numbers = groups.get(name);
    if (numbers == null) {
      throw new RegexReader.Problem("there is no group named '" + name + "'");
    }
    if (!dropsNames) {
      return text.since(start);
    }
    // Of several groups with one name, all but one match the empty string.
    StringBuilder references = new StringBuilder("(?:");
    for (int number : numbers) {
      references.append('\\').append(number);
    }
    return references.append(')').toString();
  }

  /** A class, an escape or any other character, which may be part of a quantifier. */
  private String characters() {
    int start = text.at;
    int character = skipCharacters();
    String source = text.since(start);
    if (character >= 0 ? keepsMeaning(character, source) : keepsMeaning(source)) {
      return source;
    }
    text.at = start;
    CharacterSets sets = new CharacterSets(text, holds("i"));
    UnicodeSet set = sets.read();
    return new SetPatterns(reading(), sets).atom(set);
  }

  /** Returns the character, or -1 for what may match several. */
  private int skipCharacters() {
    if (text.sees("[")) {
      text.skipClass();
    } else if (text.unicode && (text.take("\\p{") || text.take("\\P{"))) {
      text.until('}');
    } else if (text.seesEscape("dDsSwW")) {
      text.at += 2;
    } else {
      return text.character();
    }
    return -1;
  }

  private boolean keepsMeaning(int character, String source) {
    if (isLost("i") && (character >= 128 || Character.isLetter(character))) {
      return false;
    }
    if (reading() != SetPatterns.Reading.PAIRS) {
      return true;
    }
    // Unicode's case folding also relates "k" to the Kelvin sign, and "s" to the long s.
    boolean foldsFurther = holds("i") && (character >= 128 || "kKsS".indexOf(character) >= 0);
    return character < Character.MIN_SURROGATE && !foldsFurther && !source.startsWith("\\u{");
  }

  private boolean keepsMeaning(String source) {
    if (source.equals("\\d") || source.equals("\\s")) {
      return true;
    }
    boolean hasProperty = text.unicode && (source.contains("\\p") || source.contains("\\P"));
    if (isLost("i") || (hasProperty && lacked.has(Feature.REGEX_PROPERTY_ESCAPES))) {
      return false;
    }
    if (reading() == SetPatterns.Reading.PAIRS) {
      return source.equals("\\w") && !holds("i");
    }
    return !text.sets || flags.contains("v") || (!holds("i") && isPlainSet(source));
  }

  /** Whether a class or an escape that the flag {@code v} allows is one that {@code u} does. */
  private static boolean isPlainSet(String source) {
    for (int i = 1; i < source.length(); i++) {
      boolean isNewEscape =
          source.charAt(i - 1) == '\\' && "q&!#%,:;<=>@`~".indexOf(source.charAt(i)) >= 0;
      if (isNewEscape || source.charAt(i) == '[') {
        return false;
      }
    }
    // The properties of strings all have "Emoji" in their names.
    return !source.contains("--") && !source.contains("&&") && !source.contains("Emoji");
  }
}
