package dev.sheaf.js.minify;

import java.util.Arrays;

/** Decides which variables of a crowded scope get the shortest names. */
final class NameOrder {
  private NameOrder() {}

  /**
   * Moves the {@code count} most used variables to the front. Both groups stay in the order of
   * their declarations: similar code then gets similar names, which matters more after gzip than
   * the length of the names does.
   */
  static int[] busiestFirst(Ints variables, int[] uses, int count) {
    int size = variables.size();
    int[] order = new int[size];
    if (size <= count || count <= 0) {
      for (int i = 0; i < size; i++) {
        order[i] = variables.get(i);
      }
      return order;
    }
    long[] ranks = new long[size];
    for (int i = 0; i < size; i++) {
      ranks[i] = rank(variables, uses, i);
    }
    Arrays.sort(ranks);
    long threshold = ranks[size - count];
    int front = 0;
    int back = count;
    for (int i = 0; i < size; i++) {
      order[rank(variables, uses, i) >= threshold ? front++ : back++] = variables.get(i);
    }
    return order;
  }

  /** Among equally used variables the earlier one ranks higher. */
  private static long rank(Ints variables, int[] uses, int position) {
    return ((long) uses[variables.get(position)] << 32) | (Integer.MAX_VALUE - position);
  }
}
