package dev.sheaf.js.minify;

import java.util.Arrays;

/** A growing list of {@code int}s. */
final class Ints {
  private int[] items = new int[32];
  private int size;

  /** Appends a value and returns its index. */
  int add(int value) {
    if (size == items.length) {
      items = Arrays.copyOf(items, size * 2);
    }
    items[size] = value;
    return size++;
  }

  int get(int index) {
    return items[index];
  }

  void set(int index, int value) {
    items[index] = value;
  }

  int size() {
    return size;
  }

  static int[] filled(int length, int value) {
    int[] array = new int[length];
    Arrays.fill(array, value);
    return array;
  }
}
