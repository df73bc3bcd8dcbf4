package dev.sheaf.loader;

import dev.sheaf.api.Value;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Options that are written after a question mark. */
public final class Queries {
  private Queries() {}

  /**
   * Reads JSON, or the older {@code a=1&flag&-off&list[]=x}. A bare name is true, and the words
   * {@code true} and {@code false} are booleans; numbers stay text.
   */
  public static Value.Dict parse(String query) {
    if (query.startsWith("{") && query.endsWith("}")) {
      return Json.parseLenient(Source.of("the loader's query", query)).asDict();
    }
    Map<String, Value> options = new LinkedHashMap<>();
    for (String pair : query.replace(',', '&').split("&", -1)) {
      int equals = pair.indexOf('=');
      if (equals >= 0) {
        put(options, decode(pair.substring(0, equals)), word(decode(pair.substring(equals + 1))));
      } else if (pair.startsWith("-") || pair.startsWith("+")) {
        options.put(decode(pair.substring(1)), Value.of(pair.startsWith("+")));
      } else if (!pair.isEmpty()) {
        options.put(decode(pair), Value.TRUE);
      }
    }
    return new Value.Dict(options);
  }

  /** Undoes percent-encoding. A percent sign that starts no escape stays. */
  public static String decode(String text) {
    return text.indexOf('%') < 0 ? text : new String(decodeBytes(text), StandardCharsets.UTF_8);
  }

  static byte[] decodeBytes(String text) {
    byte[] in = text.getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream out = new ByteArrayOutputStream(in.length);
    for (int i = 0; i < in.length; i++) {
      int high = in[i] == '%' && i + 2 < in.length ? Character.digit(in[i + 1], 16) : -1;
      int low = high >= 0 ? Character.digit(in[i + 2], 16) : -1;
      if (low >= 0) {
        out.write(high * 16 + low);
        i += 2;
      } else {
        out.write(in[i]);
      }
    }
    return out.toByteArray();
  }

  private static void put(Map<String, Value> options, String key, Value value) {
    if (key.endsWith("[]")) {
      String name = key.substring(0, key.length() - 2);
      List<Value> items = new ArrayList<>(options.getOrDefault(name, Value.UNDEFINED).items());
      items.add(value);
      options.put(name, new Value.Array(items));
    } else {
      options.put(key, value);
    }
  }

  private static Value word(String text) {
    return switch (text) {
      case "true" -> Value.TRUE;
      case "false" -> Value.FALSE;
      case "null" -> Value.NULL;
      default -> Value.of(text);
    };
  }
}
