package dev.sheaf.js.minify;

/**
 * One list of {@code int}s for each key from zero up, all in shared arrays. A list is read with a
 * cursor: {@code for (int at = first(key); at != END; at = next(at))}.
 */
final class IntLists {
  static final int END = -1;

  private final int[] firsts;
  private final Ints values = new Ints();
  private final Ints nexts = new Ints();

  IntLists(int keys) {
    firsts = Ints.filled(keys, END);
  }

  void prepend(int key, int value) {
    nexts.add(firsts[key]);
    firsts[key] = values.add(value);
  }

  int first(int key) {
    return firsts[key];
  }

  int next(int cursor) {
    return nexts.get(cursor);
  }

  int value(int cursor) {
    return values.get(cursor);
  }
}
