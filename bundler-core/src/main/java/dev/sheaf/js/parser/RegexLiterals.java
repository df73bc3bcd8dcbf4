package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Identifiers;
import java.util.BitSet;

/**
 * Scans a regular expression, checks its flags, groups, quantifiers and escapes, and notes the
 * newer syntax in it. The names of Unicode properties and the order of ranges are left to the
 * engine.
 */
final class RegexLiterals {
  private final ParseState p;
  private final int pos;
  private final String pattern;
  private final boolean unicode;
  private final boolean sets;
  private int at;
  private int groups;
  private double highestReference;

  private RegexLiterals(ParseState p, int pos, String pattern, String flags) {
    this.p = p;
    this.pos = pos;
    this.pattern = pattern;
    this.sets = flags.indexOf('v') >= 0;
    this.unicode = sets || flags.indexOf('u') >= 0;
  }

  static Expr parse(ParseState p) {
    Lexer lexer = p.lexer;
    int pos = lexer.start;
    int close = findClosingSlash(lexer);
    int end = close + 1;
    while (lexer.at(end) > 0 && Identifiers.isPart(lexer.at(end))) {
      end++;
    }
    String pattern = lexer.source.text(pos + 1, close);
    String flags = lexer.source.text(close + 1, end);
    checkFlags(p, close + 1, flags);
    new RegexLiterals(p, pos, pattern, flags).check();
    lexer.end = end;
    lexer.next();
    return new Expr.Regex(pos, pattern, flags);
  }

  private static int findClosingSlash(Lexer lexer) {
    boolean inClass = false;
    boolean escaped = false;
    for (int i = lexer.start + 1; i < lexer.text.length && !Utf8.isLineBreak(lexer.text, i); i++) {
      int c = escaped ? 0 : lexer.text[i];
      if (c == '/' && !inClass) {
        return i;
      }
      escaped = c == '\\';
      inClass = c == '[' || (inClass && c != ']');
    }
    throw lexer.error(lexer.start, "This regular expression is never closed");
  }

  private static void checkFlags(ParseState p, int pos, String flags) {
    for (int i = 0; i < flags.length(); i++) {
      char flag = flags.charAt(i);
      if ("dgimsuvy".indexOf(flag) < 0
          || flags.indexOf(flag) < i
          || (flag == 'v' && flags.indexOf('u') >= 0)) {
        throw p.error(pos + i, "Invalid flag '" + flag + "' on a regular expression");
      }
      switch (flag) {
        case 'd' -> p.note(Feature.REGEX_INDICES);
        case 's' -> p.note(Feature.REGEX_DOT_ALL);
        case 'u' -> p.note(Feature.REGEX_UNICODE);
        case 'v' -> p.note(Feature.REGEX_UNICODE_SETS);
        case 'y' -> p.note(Feature.REGEX_STICKY);
        default -> {}
      }
    }
  }

  private void check() {
    BitSet unrepeatableGroups = new BitSet();
    int depth = 0;
    boolean repeatable = false;
    while (at < pattern.length()) {
      char c = pattern.charAt(at++);
      if (c == '*' || c == '+' || c == '?' || (c == '{' && eatCounts())) {
        require(repeatable, "there is nothing to repeat");
        eat("?");
        repeatable = false;
      } else if (c == '(') {
        unrepeatableGroups.set(depth++, !openGroup());
        repeatable = false;
      } else if (c == ')') {
        require(depth > 0, "a ')' has no '('");
        repeatable = !unrepeatableGroups.get(--depth);
      } else {
        repeatable = atom(c);
      }
    }
    require(depth == 0, "a group is never closed");
    require(highestReference <= groups, "an escape refers to a group that does not exist");
  }

  /** Reads the rest of an atom or assertion, and says whether a quantifier may follow. */
  private boolean atom(char first) {
    if (first == '\\') {
      char escaped = escape();
      return escaped != 'b' && escaped != 'B';
    }
    if (first == '[') {
      for (int depth = 1; depth > 0; ) {
        require(at < pattern.length(), "a class is never closed");
        char c = pattern.charAt(at++);
        if (c == '\\') {
          escape();
        }
        depth += c == ']' ? -1 : c == '[' && sets ? 1 : 0;
      }
    }
    require(
        !unicode || (first != '{' && first != '}' && first != ']'),
        "a lone bracket must be escaped");
    return first != '|' && first != '^' && first != '$';
  }

  private char escape() {
    char c = pattern.charAt(at++);
    if (!unicode) {
      return c;
    }
    if (c == 'p' || c == 'P') {
      p.note(Feature.REGEX_PROPERTY_ESCAPES);
    }
    if ("pPuq".indexOf(c) >= 0 && eat("{")) {
      String inside = until('}');
      require(c != 'u' || isCodePoint(inside), "an escape is invalid");
    } else if (c >= '1' && c <= '9') {
      at--;
      highestReference = Math.max(highestReference, count());
    } else if (c == 'u' || c == 'x') {
      int end = at + (c == 'u' ? 4 : 2);
      require(
          end <= pattern.length() && isCodePoint(pattern.substring(at, end)),
          "an escape is invalid");
    } else {
      boolean known = "^$\\.*+?()[]{}|/-bBdDsSwWfnrtvck0".indexOf(c) >= 0;
      require(known || (sets && "&!#%,:;<=>@`~".indexOf(c) >= 0), "an escape is invalid");
    }
    return c;
  }

  private static boolean isCodePoint(String hex) {
    int value = 0;
    for (int i = 0; i < hex.length(); i++) {
      int digit = Character.digit(hex.charAt(i), 16);
      value = value * 16 + digit;
      if (digit < 0 || value > Character.MAX_CODE_POINT) {
        return false;
      }
    }
    return !hex.isEmpty();
  }

  /** Reads what follows a '(', and says whether the group may be repeated. */
  private boolean openGroup() {
    if (!eat("?")) {
      groups++;
      return true;
    }
    if (eat(":")) {
      return true;
    }
    if (eat("=") || eat("!")) {
      return !unicode;
    }
    if (eat("<=") || eat("<!")) {
      p.note(Feature.REGEX_LOOKBEHIND);
      return false;
    }
    if (eat("<")) {
      String name = until('>');
      require(name.indexOf('\\') >= 0 || Identifiers.isName(name), "a group's name is invalid");
      p.note(Feature.REGEX_NAMED_GROUPS);
      groups++;
      return true;
    }
    String modifiers = until(':');
    for (int i = 0; i < modifiers.length(); i++) {
      char c = modifiers.charAt(i);
      require(
          "ims-".indexOf(c) >= 0 && modifiers.indexOf(c) == i && !modifiers.equals("-"),
          "a group is invalid");
    }
    p.note(Feature.REGEX_MODIFIERS);
    return true;
  }

  /** Reads the {@code 1,2}} of a quantifier, if that is what follows. */
  private boolean eatCounts() {
    int from = at;
    double least = count();
    double most = eat(",") ? count() : least;
    if (least < 0 || !eat("}")) {
      at = from;
      return false;
    }
    require(most < 0 || least <= most, "a quantifier's numbers are out of order");
    return true;
  }

  private double count() {
    double value = -1;
    while (at < pattern.length() && pattern.charAt(at) >= '0' && pattern.charAt(at) <= '9') {
      value = Math.max(value, 0) * 10 + (pattern.charAt(at++) - '0');
    }
    return value;
  }

  private String until(char close) {
    int end = pattern.indexOf(close, at);
    require(end >= 0, "a group or escape is never closed");
    String inside = pattern.substring(at, end);
    at = end + 1;
    return inside;
  }

  private boolean eat(String text) {
    boolean found = pattern.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  private void require(boolean condition, String problem) {
    if (!condition) {
      throw p.error(pos, "Invalid regular expression: " + problem);
    }
  }
}
