package dev.sheaf.loaders.asset;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A comment that names a source map, from byte {@code start} up to {@code end}. */
record MapComment(int start, int end, String url) {
  private static final byte[] KEY = "sourceMappingURL=".getBytes(UTF_8);

  /** The last such comment that ends its line. One that does not is likely inside a string. */
  static @Nullable MapComment last(byte[] text) {
    for (int key = text.length - KEY.length; key >= 0; key--) {
      if (text[key + KEY.length - 2] == 'L'
          && Arrays.equals(text, key, key + KEY.length, KEY, 0, KEY.length)) {
        MapComment comment = around(text, key);
        if (comment != null) {
          return comment;
        }
      }
    }
    return null;
  }

  byte[] removeFrom(byte[] text) {
    byte[] rest = Arrays.copyOf(text, text.length - (end - start));
    System.arraycopy(text, end, rest, start, text.length - end);
    return rest;
  }

  private static @Nullable MapComment around(byte[] text, int key) {
    int mark = key - 1;
    while (mark >= 0 && (text[mark] == ' ' || text[mark] == '\t')) {
      mark--;
    }
    if (mark < 2 || (text[mark] != '#' && text[mark] != '@') || text[mark - 2] != '/') {
      return null;
    }
    int end = key;
    while (end < text.length && text[end] != '\n' && text[end] != '\r') {
      end++;
    }
    String url = new String(text, key + KEY.length, end - key - KEY.length, UTF_8).strip();
    if (text[mark - 1] == '*' && url.endsWith("*/")) {
      url = url.substring(0, url.length() - 2).strip();
    } else if (text[mark - 1] != '/') {
      return null;
    }
    for (int i = 0; i < url.length(); i++) {
      if ("\"'` ".indexOf(url.charAt(i)) >= 0) {
        return null;
      }
    }
    return url.isEmpty() ? null : new MapComment(mark - 2, end, url);
  }
}
