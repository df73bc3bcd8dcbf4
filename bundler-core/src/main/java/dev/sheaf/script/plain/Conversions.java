package dev.sheaf.script.plain;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Copies data into and out of the script. */
final class Conversions {
  /** Objects that hold themselves, or each other many times over, never come to an end. */
  private static final int MAX_VALUES = 200_000;

  private static final int MAX_DEPTH = 100;

  private int values;

  private Conversions() {}

  static Datum fromValue(Value value) {
    if (value instanceof Value.Dict dict) {
      Datum.Dict object = new Datum.Dict();
      for (Map.Entry<String, Value> entry : dict.entries().entrySet()) {
        object.put(entry.getKey(), fromValue(entry.getValue()));
      }
      return object;
    }
    if (value instanceof Value.Array array) {
      List<Datum> items = new ArrayList<>();
      for (Value item : array.items()) {
        items.add(fromValue(item));
      }
      return new Datum.Array(items);
    }
    return value instanceof Value.Regex regex ? new Datum.Regex(regex) : new Datum.Primitive(value);
  }

  static Value toValue(Datum datum) {
    return new Conversions().copy(datum, 0);
  }

  private Value copy(Datum datum, int depth) {
    if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
      throw new NeedsEngine("an object that holds itself");
    }
    if (datum instanceof Datum.Primitive primitive) {
      return primitive.value();
    }
    if (datum instanceof Datum.Regex regex) {
      return regex.value();
    }
    if (datum instanceof Datum.Array array) {
      List<Value> items = new ArrayList<>();
      for (Datum item : array.items()) {
        items.add(copy(item, depth + 1));
      }
      return new Value.Array(items);
    }
    if (!(datum instanceof Datum.Dict dict)) {
      throw new NeedsEngine("a function or an instance among the options");
    }
    Map<String, Value> entries = new LinkedHashMap<>();
    for (Map.Entry<String, Datum> field : dict.fields().entrySet()) {
      entries.put(field.getKey(), copy(field.getValue(), depth + 1));
    }
    return new Value.Dict(entries);
  }
}
