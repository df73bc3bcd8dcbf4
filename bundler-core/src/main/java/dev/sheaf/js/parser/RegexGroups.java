package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Identifiers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks the groups, references and quantifiers of a regular expression. */
final class RegexGroups {
  /** A group that is open, or the whole pattern. */
  private static final class Group {
    final @Nullable Group outer;
    final int start;
    final boolean repeatable;
    int alternativeStart;

    Group(@Nullable Group outer, int start, boolean repeatable) {
      this.outer = outer;
      this.start = start;
      this.repeatable = repeatable;
      this.alternativeStart = start;
    }
  }

  private final RegexText in;
  private Group open = new Group(null, 0, false);
  private int captures;
  private double highestReference;

  /** Where each name was last given to a group. */
  private final Map<String, Integer> names = new HashMap<>();

  private boolean hasEscapedName;

  /** The places after each {@code \k}, which means a reference only if some group has a name. */
  private final List<Integer> namedReferences = new ArrayList<>();

  RegexGroups(RegexText in) {
    this.in = in;
  }

  void check() {
    boolean repeatable = false;
    while (in.hasMore()) {
      int c = in.next();
      if (c == '*' || c == '+' || c == '?' || (c == '{' && eatCounts())) {
        in.require(repeatable, "there is nothing to repeat");
        in.eat("?");
        repeatable = false;
      } else if (c == '(') {
        open = new Group(open, in.at, openGroup());
        repeatable = false;
      } else if (c == ')') {
        repeatable = closeGroup();
      } else {
        repeatable = atom(c);
      }
    }
    in.require(open.outer == null, "a group is never closed");
    checkReferences();
  }

  /** Reads the rest of an atom or assertion, and says whether a quantifier may follow. */
  private boolean atom(int first) {
    switch (first) {
      case '\\' -> {
        return escape();
      }
      case '[' -> RegexCharacters.checkClass(in);
      case '|' -> open.alternativeStart = in.at;
      case '{', '}', ']' -> in.require(!in.unicode, "a lone bracket must be escaped");
      default -> {}
    }
    return first != '|' && first != '^' && first != '$';
  }

  private boolean escape() {
    if (in.eat("b") || in.eat("B")) {
      return false;
    }
    if (in.eat("k")) {
      namedReferences.add(in.at);
    } else if (in.unicode && in.peek(0) >= '1' && in.peek(0) <= '9') {
      highestReference = Math.max(highestReference, in.count());
    } else {
      RegexCharacters.escape(in, false);
    }
    return true;
  }

  private void checkReferences() {
    String problem = "an escape refers to a group that does not exist";
    in.require(highestReference <= captures, problem);
    for (int i = 0; i < namedReferences.size() && (in.unicode || !names.isEmpty()); i++) {
      in.at = namedReferences.get(i);
      in.require(in.eat("<"), "a \\k has no name");
      String name = in.until('>');
      in.require(names.containsKey(name) || hasEscapedName || isEscaped(name), problem);
    }
  }

  /** Reads what follows a '(', and says whether the group may be repeated. */
  private boolean openGroup() {
    if (!in.eat("?")) {
      captures++;
      return true;
    }
    if (in.eat(":")) {
      return true;
    }
    if (in.eat("=") || in.eat("!")) {
      return !in.unicode;
    }
    if (in.eat("<=") || in.eat("<!")) {
      in.note(Feature.REGEX_LOOKBEHIND);
      return false;
    }
    if (in.eat("<")) {
      nameGroup(in.until('>'));
    } else {
      checkModifiers(in.until(':'));
    }
    return true;
  }

  private boolean closeGroup() {
    Group closed = open;
    if (closed.outer == null) {
      throw in.invalid("a ')' has no '('");
    }
    open = closed.outer;
    return closed.repeatable;
  }

  private void nameGroup(String name) {
    hasEscapedName |= isEscaped(name);
    in.require(isEscaped(name) || Identifiers.isName(name), "a group's name is invalid");
    Integer earlier = names.put(name, in.at);
    in.require(earlier == null || isInEarlierAlternative(earlier), "two groups have one name");
    in.note(Feature.REGEX_NAMED_GROUPS);
    if (earlier != null) {
      in.note(Feature.REGEX_DUPLICATE_NAMES);
    }
    captures++;
  }

  private static boolean isEscaped(String name) {
    return name.contains("\\u");
  }

  private boolean isInEarlierAlternative(int place) {
    Group around = open;
    while (around.outer != null && place <= around.start) {
      around = around.outer;
    }
    return place < around.alternativeStart;
  }

  private void checkModifiers(String modifiers) {
    for (int i = 0; i < modifiers.length(); i++) {
      char c = modifiers.charAt(i);
      in.require(
          "ims-".indexOf(c) >= 0 && modifiers.indexOf(c) == i && !modifiers.equals("-"),
          "a group is invalid");
    }
    in.note(Feature.REGEX_MODIFIERS);
  }

  /** Reads the rest of a quantifier in braces, if that is what follows. */
  private boolean eatCounts() {
    int from = in.at;
    double least = in.count();
    double most = in.eat(",") ? in.count() : least;
    if (least < 0 || !in.eat("}")) {
      in.at = from;
      return false;
    }
    in.require(most < 0 || least <= most, "a quantifier's numbers are out of order");
    return true;
  }
}
