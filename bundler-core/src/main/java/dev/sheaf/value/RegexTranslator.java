package dev.sheaf.value;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;

/** Rewrites JavaScript's regular expression syntax where Java would read it differently. */
final class RegexTranslator {
  private static final String SPACES = "\\s\\p{Z}\\uFEFF";
  private static final String SAME_ESCAPES = "dDwWfnrtB";

  private final String source;
  private final String flags;
  private final boolean unicode;
  private final StringBuilder out = new StringBuilder();
  private final List<String> groupNames = new ArrayList<>();
  private int position;
  private boolean inClass;

  RegexTranslator(Value.Regex regex) {
    this.source = regex.source();
    this.flags = regex.flags();
    this.unicode = flags.contains("u") || flags.contains("v");
  }

  String translate() {
    while (position < source.length()) {
      char c = source.charAt(position++);
      if (c == '\\' && position < source.length()) {
        escape(source.charAt(position++));
      } else if (inClass) {
        inClass = c != ']';
        out.append(c == '[' || c == '&' ? "\\" : "").append(c);
      } else {
        plain(c);
      }
    }
    return flags.contains("y") ? "\\A(?:" + out + ")" : out.toString();
  }

  private void plain(char c) {
    if (c == '[') {
      openClass();
    } else if (c == '$' && !flags.contains("m")) {
      out.append("\\z"); // Java's $ also matches before a last newline
    } else if (c == '{' && !startsQuantifier()) {
      out.append("\\{");
    } else if (c == '(' && startsNamedGroup()) {
      position++;
      String name = javaGroupName(readUpTo('>'));
      out.append("(?<").append(name).append('>');
    } else {
      out.append(c);
    }
  }

  private void openClass() {
    if (eat("]")) {
      out.append("(?!)");
    } else if (eat("^]")) {
      out.append("[\\s\\S]");
    } else {
      inClass = true;
      out.append('[');
    }
  }

  private void escape(char c) {
    if (c == 's' || c == 'S') {
      out.append(c == 's' ? "[" : "[^").append(SPACES).append(']');
    } else if (c == 'b') {
      out.append(inClass ? "\\x08" : "\\b");
    } else if (c == 'v' || c == '0') {
      out.append(c == 'v' ? "\\x0B" : "\\x00");
    } else if (c == 'k' && source.startsWith("<", position)) {
      String name = javaGroupName(readUpTo('>'));
      out.append("\\k<").append(name).append('>');
    } else if (unicode && (c == 'u' || c == 'p' || c == 'P') && source.startsWith("{", position)) {
      bracedEscape(c, readUpTo('}'));
    } else if (isEscapeInBoth(c)) {
      out.append('\\').append(c);
    } else {
      out.append(c); // JavaScript lets any other letter stand for itself
    }
  }

  private void bracedEscape(char kind, String body) {
    if (kind == 'u') {
      out.append("\\x{").append(body).append('}');
    } else {
      out.append('\\').append(kind).append(body.contains("=") ? "{" : "{Is");
      out.append(body).append('}');
    }
  }

  private boolean isEscapeInBoth(char c) {
    return switch (c) {
      case 'x' -> hexDigitsFollow(2);
      case 'u' -> hexDigitsFollow(4);
      case 'c' -> position < source.length() && Character.isLetter(source.charAt(position));
      default -> SAME_ESCAPES.indexOf(c) >= 0 || !Character.isLetter(c);
    };
  }

  private boolean hexDigitsFollow(int count) {
    for (int i = position; i < position + count; i++) {
      if (i >= source.length() || Character.digit(source.charAt(i), 16) < 0) {
        return false;
      }
    }
    return true;
  }

  private boolean startsQuantifier() {
    int end = source.indexOf('}', position);
    return end > position && source.substring(position, end).matches("\\d+(,\\d*)?");
  }

  private boolean startsNamedGroup() {
    return source.startsWith("?<", position)
        && !source.startsWith("?<=", position)
        && !source.startsWith("?<!", position);
  }

  /** Java allows only letters and digits in a group's name. */
  private String javaGroupName(String name) {
    if (name.matches("[a-zA-Z][a-zA-Z0-9]*")) {
      return name;
    }
    if (!groupNames.contains(name)) {
      groupNames.add(name);
    }
    return "renamed" + groupNames.indexOf(name);
  }

  /** Reads from after the opening character at the current position through the closing one. */
  private String readUpTo(char closing) {
    int end = source.indexOf(closing, position);
    String text = source.substring(position + 1, end < 0 ? source.length() : end);
    position += text.length() + 2;
    return text;
  }

  private boolean eat(String text) {
    boolean found = source.startsWith(text, position);
    position += found ? text.length() : 0;
    return found;
  }
}
