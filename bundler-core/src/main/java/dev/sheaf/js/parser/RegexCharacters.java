package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Feature;

/** Checks the classes and escapes of a regular expression. */
final class RegexCharacters {
  /** In the place of a character: a set of them, such as {@code \d}, which bounds no range. */
  private static final int SET = -1;

  private static final String BAD_ESCAPE = "an escape is invalid";

  private RegexCharacters() {}

  /** Reads what follows a '['. */
  static void checkClass(RegexText in) {
    in.eat("^");
    int depth = 1;
    while (depth > 0) {
      if (in.eat("]")) {
        depth--;
      } else if (in.sets && in.eat("[")) {
        in.eat("^");
        depth++;
      } else if (!in.sets || !(in.eat("--") || in.eat("&&"))) {
        checkRange(in);
      }
    }
  }

  /** Reads one member of a class, and the end of the range if it starts one. */
  private static void checkRange(RegexText in) {
    int first = member(in);
    if (in.peek(0) != '-' || in.peek(1) == (in.sets ? '-' : ']')) {
      return;
    }
    in.at++;
    int last = member(in);
    if (first == SET || last == SET) {
      in.require(!in.unicode, "a range has a class at one end");
    } else {
      in.require(first <= last, "a range is out of order");
    }
  }

  private static int member(RegexText in) {
    int c = in.next();
    if (c != '\\') {
      in.require(!in.sets || "()[]{}/-|".indexOf(c) < 0, "a sign in a class must be escaped");
      return c;
    }
    if (in.eat("b")) {
      return '\b';
    }
    if (in.sets && in.eat("q{")) {
      while (!in.eat("}")) {
        if (!in.eat("|")) {
          in.require(in.peek(1) != 'q' || in.peek(0) != '\\', BAD_ESCAPE);
          in.require(member(in) != SET, BAD_ESCAPE);
        }
      }
      return SET;
    }
    String signs = in.sets ? "-&!#%,:;<=>@`~" : "-";
    return signs.indexOf(in.peek(0)) >= 0 ? in.next() : escape(in, true);
  }

  /** Reads what follows a backslash, unless it is an assertion or refers to a group. */
  static int escape(RegexText in, boolean inClass) {
    int c = in.next();
    return switch (c) {
      case 'd', 'D', 's', 'S', 'w', 'W' -> SET;
      case 'p', 'P' -> in.unicode ? property(in) : c;
      case 't' -> '\t';
      case 'n' -> '\n';
      case 'v' -> 0x0B;
      case 'f' -> '\f';
      case 'r' -> '\r';
      case 'c' -> control(in, inClass);
      case 'x' -> orItself(in, in.hex(2), c);
      case 'u' -> in.unicode ? codePoint(in) : orItself(in, in.hex(4), c);
      case '0', '1', '2', '3', '4', '5', '6', '7' -> octal(in, c - '0');
      default -> orItself(in, "^$\\.*+?()[]{}|/".indexOf(c) >= 0 ? c : -1, c);
    };
  }

  /** In the old grammar, an escape that means nothing stands for its own letter. */
  private static int orItself(RegexText in, int meaning, int letter) {
    in.require(meaning >= 0 || !in.unicode, BAD_ESCAPE);
    return meaning >= 0 ? meaning : letter;
  }

  private static int control(RegexText in, boolean inClass) {
    char c = in.peek(0);
    boolean isLetter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    if (isLetter || (inClass && !in.unicode && (c == '_' || (c >= '0' && c <= '9')))) {
      return in.next() % 32;
    }
    in.at--; // The backslash stands for itself, and the "c" comes next.
    return orItself(in, -1, '\\');
  }

  private static int octal(RegexText in, int firstDigit) {
    if (in.unicode) {
      in.require(firstDigit == 0 && in.count() < 0, BAD_ESCAPE);
      return 0;
    }
    int value = firstDigit;
    for (int i = firstDigit < 4 ? 2 : 1; i > 0 && in.peek(0) >= '0' && in.peek(0) <= '7'; i--) {
      value = value * 8 + in.next() - '0';
    }
    return value;
  }

  /** Reads what follows the {@code u} of an escape. Two escaped surrogates are one character. */
  private static int codePoint(RegexText in) {
    if (in.eat("{")) {
      int value = 0;
      do {
        int digit = in.hex(1);
        value = value * 16 + digit;
        in.require(digit >= 0 && value <= Character.MAX_CODE_POINT, BAD_ESCAPE);
      } while (!in.eat("}"));
      return value;
    }
    int unit = orItself(in, in.hex(4), 'u');
    int afterUnit = in.at;
    if (Character.isHighSurrogate((char) unit) && in.eat("\\u")) {
      char low = (char) in.hex(4);
      if (Character.isLowSurrogate(low)) {
        return Character.toCodePoint((char) unit, low);
      }
    }
    in.at = afterUnit;
    return unit;
  }

  private static int property(RegexText in) {
    in.note(Feature.REGEX_PROPERTY_ESCAPES);
    in.require(in.eat("{"), BAD_ESCAPE);
    String name = in.until('}');
    if (!UnicodeProperties.isKnown(name, in.sets)) {
      throw in.invalid("there is no Unicode property '" + name + "'");
    }
    return SET;
  }
}
