package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An object of options while it is being rewritten or filled with defaults. */
final class Options {
  private final Map<String, Value> values;
  private final Map<String, Options> children = new LinkedHashMap<>();

  Options(Value initial) {
    values = new LinkedHashMap<>(initial.entries());
  }

  Value get(String key) {
    Options child = children.get(key);
    return child != null ? child.build() : values.getOrDefault(key, Value.UNDEFINED);
  }

  boolean has(String key) {
    return values.getOrDefault(key, Value.UNDEFINED) != Value.UNDEFINED;
  }

  boolean isOn(String key) {
    return children.containsKey(key) || get(key).isTruthy();
  }

  /** Returns the nested object for editing; any other value under the key is replaced. */
  Options child(String key) {
    Options child = children.get(key);
    if (child == null) {
      child = new Options(get(key));
      values.put(key, Value.emptyDict());
      children.put(key, child);
    }
    return child;
  }

  Options set(String key, Value value) {
    children.remove(key);
    if (value == Value.UNDEFINED) {
      values.remove(key);
    } else {
      values.put(key, value);
    }
    return this;
  }

  Value remove(String key) {
    Value old = get(key);
    set(key, Value.UNDEFINED);
    return old;
  }

  /** Sets a key that has no value yet. */
  Options fill(String key, Value value) {
    return has(key) ? this : set(key, value);
  }

  Options fill(String key, String value) {
    return fill(key, Value.of(value));
  }

  Options fill(String key, boolean value) {
    return fill(key, Value.of(value));
  }

  Options fill(String key, double value) {
    return fill(key, Value.of(value));
  }

  /** Sets a list that has no value yet, or puts the defaults where it says {@code "..."}. */
  Options fillList(String key, Value defaults) {
    return set(key, has(key) ? Merge.expand(get(key), defaults) : defaults);
  }

  /** Appends to a list, which need not exist. */
  void add(String key, Value item) {
    List<Value> items = new ArrayList<>(get(key).items());
    items.add(item);
    set(key, new Value.Array(items));
  }

  Value.Dict build() {
    Map<String, Value> result = new LinkedHashMap<>(values);
    for (Map.Entry<String, Options> child : children.entrySet()) {
      result.put(child.getKey(), child.getValue().build());
    }
    return new Value.Dict(result);
  }

  static Value list(String... strings) {
    return Value.ofStrings(Arrays.asList(strings));
  }
}
