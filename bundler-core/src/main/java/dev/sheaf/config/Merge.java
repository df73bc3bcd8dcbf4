package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lays one object of options over another, as webpack does for resolve and parser options. */
public final class Merge {
  static final Value DEFAULTS = Value.of("...");

  private Merge() {}

  /** Merges objects key by key. A list replaces the earlier one, for which {@code "..."} stands. */
  public static Value over(Value base, Value top) {
    if (top == Value.UNDEFINED) {
      return base;
    }
    if (top instanceof Value.Array && base instanceof Value.Array) {
      return expand(top, base);
    }
    if (!(base instanceof Value.Dict && top instanceof Value.Dict)) {
      return top;
    }
    Map<String, Value> merged = new LinkedHashMap<>(base.entries());
    for (Map.Entry<String, Value> entry : top.entries().entrySet()) {
      merged.put(entry.getKey(), over(base.get(entry.getKey()), entry.getValue()));
    }
    return new Value.Dict(merged);
  }

  /** Merges whole configurations, as {@code extends} and {@code --merge} do: lists are joined. */
  public static Value joining(Value base, Value top) {
    if (top == Value.UNDEFINED) {
      return base;
    }
    if (top instanceof Value.Array && base instanceof Value.Array) {
      List<Value> items = new ArrayList<>(base.items());
      items.addAll(top.items());
      return new Value.Array(items);
    }
    if (!(base instanceof Value.Dict && top instanceof Value.Dict)) {
      return top;
    }
    Map<String, Value> merged = new LinkedHashMap<>(base.entries());
    for (Map.Entry<String, Value> entry : top.entries().entrySet()) {
      merged.put(entry.getKey(), joining(base.get(entry.getKey()), entry.getValue()));
    }
    return new Value.Dict(merged);
  }

  static Value expand(Value list, Value defaults) {
    if (!list.items().contains(DEFAULTS)) {
      return list;
    }
    List<Value> items = new ArrayList<>();
    for (Value item : list.items()) {
      if (item.equals(DEFAULTS)) {
        items.addAll(defaults.items());
      } else {
        items.add(item);
      }
    }
    return new Value.Array(items);
  }
}
