package dev.sheaf.plugins.script;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Gives objects the numbers by which JavaScript knows them for the length of one build. */
final class Numbering<T> {
  private final List<T> objects = new ArrayList<>();
  private final IdentityHashMap<T, Integer> numbers = new IdentityHashMap<>();

  synchronized int numberOf(T object) {
    Integer number = numbers.get(object);
    if (number == null) {
      number = objects.size();
      objects.add(object);
      numbers.put(object, number);
    }
    return number;
  }

  synchronized T get(int number) {
    return objects.get(number);
  }
}
