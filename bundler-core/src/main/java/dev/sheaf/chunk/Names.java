package dev.sheaf.chunk;

import dev.sheaf.naming.Hasher;

/** Turns paths into names that are safe in a file name. */
final class Names {
  private static final int MAX_LENGTH = 100;
  private static final int HASH_LENGTH = 6;

  private Names() {}

  /** For example {@code src_pages_home_js} for {@code ./src/pages/home.js}. */
  static String plain(String path) {
    int start = 0;
    while (path.startsWith("./", start) || path.startsWith("../", start)) {
      start = path.indexOf('/', start) + 1;
    }
    StringBuilder name = new StringBuilder();
    boolean afterOther = false;
    for (int i = start; i < path.length(); i++) {
      char c = path.charAt(i);
      boolean kept =
          (c < 128 && Character.isLetterOrDigit(c)) || c == '_' || (c == '-' && i > start);
      if (kept || !afterOther) {
        name.append(kept ? c : '_');
      }
      afterOther = !kept;
    }
    return name.toString();
  }

  static String shorten(String name) {
    if (name.length() <= MAX_LENGTH) {
      return name;
    }
    return name.substring(0, MAX_LENGTH - HASH_LENGTH - 1) + "-" + hash(name, HASH_LENGTH);
  }

  static String hash(String text, int length) {
    return Hasher.quick().add(text).finishAsHex().substring(0, length);
  }
}
