package dev.sheaf.js.parser;

import dev.sheaf.js.ast.Feature;

/** The pattern of a regular expression, and the place that checking it has reached. */
final class RegexText {
  /** It has the {@code u} or {@code v} flag, and so a strict grammar that reads code points. */
  final boolean unicode;

  /** It has the {@code v} flag, so its classes nest. */
  final boolean sets;

  int at;

  private final ParseState p;
  private final int pos;
  private final String pattern;

  RegexText(ParseState p, int pos, String pattern, String flags) {
    this.p = p;
    this.pos = pos;
    this.pattern = pattern;
    this.sets = flags.indexOf('v') >= 0;
    this.unicode = sets || flags.indexOf('u') >= 0;
  }

  boolean hasMore() {
    return at < pattern.length();
  }

  /** The character that lies this far ahead, or 0 past the end. */
  char peek(int distance) {
    return at + distance < pattern.length() ? pattern.charAt(at + distance) : 0;
  }

  int next() {
    require(hasMore(), "a class or escape is never closed");
    int character = unicode ? pattern.codePointAt(at) : pattern.charAt(at);
    at += Character.charCount(character);
    return character;
  }

  boolean eat(String text) {
    boolean found = pattern.startsWith(text, at);
    at += found ? text.length() : 0;
    return found;
  }

  /** Reads up to and over a character, and returns what came before it. */
  String until(char close) {
    int end = pattern.indexOf(close, at);
    require(end >= 0, "a group or escape is never closed");
    String inside = pattern.substring(at, end);
    at = end + 1;
    return inside;
  }

  /** Reads decimal digits, or returns -1 if there are none. */
  double count() {
    double value = -1;
    while (peek(0) >= '0' && peek(0) <= '9') {
      value = Math.max(value, 0) * 10 + (next() - '0');
    }
    return value;
  }

  /** Reads exactly so many hexadecimal digits, or else reads nothing and returns -1. */
  int hex(int digits) {
    int value = 0;
    for (int i = 0; i < digits; i++) {
      int digit = peek(i) < 0x80 ? Character.digit(peek(i), 16) : -1;
      value = value * 16 + digit;
      if (digit < 0) {
        return -1;
      }
    }
    at += digits;
    return value;
  }

  void note(Feature feature) {
    p.note(feature);
  }

  void require(boolean condition, String problem) {
    if (!condition) {
      throw invalid(problem);
    }
  }

  SyntaxFailure invalid(String problem) {
    return p.error(pos, "Invalid regular expression: " + problem);
  }
}
