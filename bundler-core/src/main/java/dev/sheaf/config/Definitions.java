package dev.sheaf.config;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects what {@code DefinePlugin} and its relatives replace. The first definition of a name
 * wins.
 */
public final class Definitions {
  private static final String META_ENV = "import.meta.env";

  private final Map<String, String> code = new LinkedHashMap<>();
  private final Map<String, Value.Function> computed = new LinkedHashMap<>();
  private final List<Diagnostic> conflicts = new ArrayList<>();

  Definitions() {}

  /** Returns the code that a definition's value stands for. A string is code already. */
  public static String code(Value value) {
    return value instanceof Value.Dict ? "(" + nested(value) + ")" : nested(value);
  }

  private static String nested(Value value) {
    if (value instanceof Value.Str text) {
      return text.value();
    }
    if (value instanceof Value.Regex regex) {
      return "/" + regex.source() + "/" + regex.flags();
    }
    if (value instanceof Value.Num number) {
      return number.value() == 0 && 1 / number.value() < 0 ? "-0" : Json.number(number.value());
    }
    if (value instanceof Value.Function function) {
      return nested(function.call(Value.emptyDict()));
    }
    List<String> parts = new ArrayList<>();
    if (value instanceof Value.Array) {
      for (Value item : value.items()) {
        parts.add(nested(item));
      }
      return "[" + String.join(",", parts) + "]";
    }
    if (value instanceof Value.Dict) {
      for (Map.Entry<String, Value> entry : value.entries().entrySet()) {
        String key = Json.quote(entry.getKey());
        parts.add(
            (entry.getKey().equals("__proto__") ? "[" + key + "]" : key)
                + ":"
                + nested(entry.getValue()));
      }
      return "{" + String.join(",", parts) + "}";
    }
    return value instanceof Value.Bool || value == Value.NULL ? Json.stringify(value) : "undefined";
  }

  void defineAll(String prefix, Value object) {
    for (Map.Entry<String, Value> entry : object.entries().entrySet()) {
      String name = prefix + entry.getKey();
      Value value = entry.getValue();
      if (value instanceof Value.Function function) {
        computed.putIfAbsent(name, function);
        continue;
      }
      if (value instanceof Value.Dict) {
        // Several plugins may each define some members of one object.
        code.putIfAbsent(name, code(value));
        defineAll(name + ".", value);
      } else {
        define(name, code(value), true);
      }
    }
  }

  void define(String name, String text, boolean warnOfConflict) {
    String earlier = code.putIfAbsent(name, text);
    if (warnOfConflict
        && earlier != null
        && !earlier.replace('\'', '"').equals(text.replace('\'', '"'))) {
      conflicts.add(
          Diagnostic.warning(
              "Conflicting values for '"
                  + name
                  + "': "
                  + earlier
                  + " is used, and "
                  + text
                  + " is not"));
    }
  }

  void defineVariable(String name, String text) {
    define("process.env." + name, text, true);
    define(META_ENV + "." + name, text, false);
  }

  Map<String, String> code() {
    List<String> members = new ArrayList<>();
    for (Map.Entry<String, String> entry : code.entrySet()) {
      String name = entry.getKey();
      if (name.startsWith(META_ENV + ".") && name.indexOf('.', META_ENV.length() + 1) < 0) {
        members.add(Json.quote(name.substring(META_ENV.length() + 1)) + ":" + entry.getValue());
      }
    }
    if (!members.isEmpty()) {
      code.put(META_ENV, "({" + String.join(",", members) + "})");
    }
    return Collections.unmodifiableMap(code);
  }

  Map<String, Value.Function> computed() {
    return Collections.unmodifiableMap(computed);
  }

  List<Diagnostic> conflicts() {
    return conflicts;
  }
}
