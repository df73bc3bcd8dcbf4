package dev.sheaf.loaders.rewrite;

import dev.sheaf.api.Value;
import dev.sheaf.value.Json;
import java.util.Map;

/** Names a plugin's options for a cache key. Unlike JSON, it tells regular expressions apart. */
public final class OptionKeys {
  private OptionKeys() {}

  public static String of(Value options) {
    StringBuilder key = new StringBuilder();
    append(options, key);
    return key.toString();
  }

  private static void append(Value value, StringBuilder key) {
    if (value instanceof Value.Dict) {
      key.append('{');
      for (Map.Entry<String, Value> entry : value.entries().entrySet()) {
        append(entry.getValue(), key.append(entry.getKey()).append(':'));
      }
      key.append('}');
    } else if (value instanceof Value.Array) {
      key.append('[');
      for (Value item : value.items()) {
        append(item, key);
      }
      key.append(']');
    } else if (value instanceof Value.Regex regex) {
      key.append('/').append(regex.source()).append('/').append(regex.flags());
    } else if (value instanceof Value.Function) {
      key.append("function ").append(System.identityHashCode(value));
    } else {
      key.append(Json.stringify(value));
    }
    key.append(',');
  }
}
