package dev.sheaf.config;

import dev.sheaf.api.Value;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Conversions from validated values to the types of the records. */
final class Values {
  private Values() {}

  static @Nullable Template templateOrNull(Value value) {
    if (value instanceof Value.Function function) {
      return Template.of(function);
    }
    return value instanceof Value.Str text ? Template.of(text.value()) : null;
  }

  static Template template(Value value) {
    Template template = templateOrNull(value);
    return template != null ? template : Template.of("");
  }

  static Value.@Nullable Function function(Value value) {
    return value instanceof Value.Function function ? function : null;
  }

  static Value.@Nullable Regex regex(Value value) {
    return value instanceof Value.Regex regex ? regex : null;
  }

  static @Nullable Boolean boolOrNull(Value value) {
    return value instanceof Value.Bool bool ? bool.value() : null;
  }

  static @Nullable Value orNull(Value value) {
    return value.isPresent() ? value : null;
  }

  static @Nullable Path pathOrNull(Value value) {
    return value instanceof Value.Str text ? Path.of(text.value()) : null;
  }

  /** Reads a word such as {@code async-node} as the constant {@code ASYNC_NODE}. */
  static <E extends Enum<E>> E constant(Value value, E[] constants, E fallback) {
    String name = value.string("").replace('-', '_');
    for (E constant : constants) {
      if (constant.name().equalsIgnoreCase(name)) {
        return constant;
      }
    }
    return fallback;
  }

  static Map<String, String> stringMap(Value object) {
    Map<String, String> strings = new LinkedHashMap<>();
    for (Map.Entry<String, Value> entry : object.entries().entrySet()) {
      if (entry.getValue().isPresent()) {
        strings.put(
            entry.getKey(),
            entry.getValue() instanceof Value.Str text
                ? text.value()
                : Json.stringify(entry.getValue()));
      }
    }
    return Collections.unmodifiableMap(strings);
  }
}
