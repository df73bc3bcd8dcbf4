package dev.sheaf.js.ast;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.RandomAccess;

/**
 * The immutable list that trees are made of. Nodes accept any list, but when nearly all of them are
 * of one class, calls on them stay cheap before the JIT has warmed up.
 */
public final class Nodes<T> extends AbstractList<T> implements RandomAccess {
  private static final Nodes<Object> EMPTY = new Nodes<>(new Object[0]);

  private final Object[] items;

  /** Takes the array over. */
  Nodes(Object[] items) {
    this.items = items;
  }

  @SuppressWarnings("unchecked") // It has no elements.
  public static <T> List<T> of() {
    return (List<T>) EMPTY;
  }

  public static <T> List<T> of(T item) {
    return new Nodes<>(new Object[] {item});
  }

  public static <T> List<T> of(T first, T second) {
    return new Nodes<>(new Object[] {first, second});
  }

  public static <T> List<T> copyOf(List<? extends T> list) {
    return list.isEmpty() ? of() : new Nodes<>(list.toArray());
  }

  /** Copies part of an array, whose elements the caller knows to be of type {@code T}. */
  public static <T> List<T> copyOfRange(Object[] array, int from, int to) {
    if (from == to) {
      return of();
    }
    Object[] items = new Object[to - from];
    System.arraycopy(array, from, items, 0, to - from);
    return new Nodes<>(items);
  }

  /** Whether both are one list object, which is how a pass tells that nothing changed. */
  public static boolean same(List<?> first, List<?> second) {
    return first == second;
  }

  @Override
  @SuppressWarnings("unchecked") // Only the typed factories fill the array.
  public T get(int index) {
    return (T) items[index];
  }

  @Override
  public int size() {
    return items.length;
  }

  @Override
  public boolean isEmpty() {
    return items.length == 0;
  }

  @Override
  public Object[] toArray() {
    return Arrays.copyOf(items, items.length, Object[].class);
  }

  @Override
  public Iterator<T> iterator() {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < items.length;
      }

      @Override
      public T next() {
        if (next >= items.length) {
          throw new NoSuchElementException();
        }
        return get(next++);
      }
    };
  }
}
