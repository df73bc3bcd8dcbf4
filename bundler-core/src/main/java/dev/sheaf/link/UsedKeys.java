package dev.sheaf.link;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which parts of a JSON value are read, as a tree of its keys. */
final class UsedKeys {
  private final Map<String, UsedKeys> children = new HashMap<>();
  private boolean whole;

  /** Notes a read. At a name that is no key, such as a method's, all of that value is in use. */
  void add(Value data, List<String> path) {
    UsedKeys node = this;
    Value value = data;
    for (String name : path) {
      value = child(value, name);
      if (value == null) {
        break;
      }
      UsedKeys next = node.children.get(name);
      if (next == null) {
        next = new UsedKeys();
        node.children.put(name, next);
      }
      node = next;
    }
    node.whole = true;
  }

  /** Whether the value at a path, or any part of it, is read. */
  boolean reaches(List<String> path) {
    UsedKeys node = this;
    for (int i = 0; i < path.size() && node != null && !node.whole; i++) {
      node = node.children.get(path.get(i));
    }
    return node != null;
  }

  boolean isWhole() {
    return whole;
  }

  /** The value without what is never read. Unread items of an array become 0, to keep places. */
  Value prune(Value data) {
    if (whole) {
      return data;
    }
    if (data instanceof Value.Array array) {
      List<Value> items = new ArrayList<>();
      for (int i = 0, found = 0; found < children.size(); i++) {
        UsedKeys used = children.get(Integer.toString(i));
        items.add(used == null ? Value.of(0) : used.prune(array.items().get(i)));
        found += used == null ? 0 : 1;
      }
      return new Value.Array(items);
    }
    Map<String, Value> entries = new LinkedHashMap<>();
    for (Map.Entry<String, Value> entry : data.entries().entrySet()) {
      UsedKeys used = children.get(entry.getKey());
      if (used != null) {
        entries.put(entry.getKey(), used.prune(entry.getValue()));
      }
    }
    return new Value.Dict(entries);
  }

  /** The entry or item of that name, or null if the value has none. */
  static @Nullable Value child(Value value, String name) {
    if (!(value instanceof Value.Array array)) {
      return value.entries().get(name);
    }
    if (name.isEmpty() || name.length() > 9 || (name.length() > 1 && name.charAt(0) == '0')) {
      return null;
    }
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < '0' || name.charAt(i) > '9') {
        return null;
      }
    }
    int index = Integer.parseInt(name);
    return index < array.items().size() ? array.items().get(index) : null;
  }
}
