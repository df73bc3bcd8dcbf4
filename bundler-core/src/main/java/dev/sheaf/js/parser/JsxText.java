package dev.sheaf.js.parser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/** The white space and character references in JSX text. */
final class JsxText {
  private static final int LONGEST_REFERENCE = 10;

  /** Loaded by the first file that names a character. */
  private static final class Entities {
    static final Map<String, Integer> BY_NAME = load();

    private static Map<String, Integer> load() {
      Map<String, Integer> entities = new HashMap<>();
      try (InputStream in = requireNonNull(JsxText.class.getResourceAsStream("entities.txt"))) {
        for (String line : new String(in.readAllBytes(), UTF_8).split("\n", -1)) {
          int space = line.indexOf(' ');
          if (space > 0 && line.charAt(0) != '#') {
            entities.put(line.substring(0, space), Integer.parseInt(line.substring(space + 1)));
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return entities;
    }
  }

  private JsxText() {}

  static String child(String text, boolean hasLineBreak) {
    return decode(hasLineBreak ? joinLines(text) : text);
  }

  /** Babel folds a line break and the indentation after it into a space. TypeScript keeps them. */
  static String attribute(String text, boolean foldsLines) {
    return decode(foldsLines && text.indexOf('\n') >= 0 ? text.replaceAll("\r?\n\\s+", " ") : text);
  }

  /** Drops the white space around line breaks, and joins the lines that are left with a space. */
  private static String joinLines(String text) {
    StringBuilder joined = new StringBuilder(text.length());
    int i = 0;
    while (i < text.length()) {
      int from = i;
      boolean broken = false;
      for (; i < text.length() && isSpace(text.charAt(i)); i++) {
        broken |= text.charAt(i) == '\n' || text.charAt(i) == '\r';
      }
      if (i == from) {
        joined.append(text.charAt(i++));
      } else if (!broken) {
        joined.append(text, from, i);
      } else if (from > 0 && i < text.length()) {
        joined.append(' ');
      }
    }
    return joined.toString();
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
  }

  private static String decode(String text) {
    int at = text.indexOf('&');
    if (at < 0) {
      return text;
    }
    StringBuilder decoded = new StringBuilder(text.length());
    int copied = 0;
    for (; at >= 0; at = text.indexOf('&', at + 1)) {
      int end = text.indexOf(';', at);
      int character =
          end > at && end - at <= LONGEST_REFERENCE ? resolve(text.substring(at + 1, end)) : -1;
      if (character >= 0) {
        decoded.append(text, copied, at).appendCodePoint(character);
        copied = end + 1;
      }
    }
    return decoded.append(text, copied, text.length()).toString();
  }

  private static int resolve(String name) {
    if (!name.startsWith("#")) {
      return Entities.BY_NAME.getOrDefault(name, -1);
    }
    int radix = name.startsWith("#x") ? 16 : 10;
    int value = -1;
    for (int i = radix == 16 ? 2 : 1; i < name.length(); i++) {
      int digit = Character.digit(name.charAt(i), radix);
      value = Math.max(value, 0) * radix + digit;
      if (digit < 0 || value > Character.MAX_CODE_POINT) {
        return -1;
      }
    }
    return value;
  }
}
