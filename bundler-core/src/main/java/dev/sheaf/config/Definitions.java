package dev.sheaf.config;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Collects what {@code DefinePlugin} and its relatives replace. The first definition of a name
 * wins.
 */
public final class Definitions {
  private static final String META = "import.meta.";

  private final Map<String, String> code = new LinkedHashMap<>();

  /** The names whose value is an object. Its code is put together from its members at the end. */
  private final Set<String> objects = new LinkedHashSet<>();

  /** Members of an object that have a dot in their own key. */
  private final Set<String> dottedKeys = new HashSet<>();

  /** The objects under {@code import.meta} that nobody defined but for their members. */
  private final List<String> implied = new ArrayList<>();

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
        parts.add(property(entry.getKey(), nested(entry.getValue())));
      }
      return "{" + String.join(",", parts) + "}";
    }
    return value instanceof Value.Bool || value == Value.NULL ? Json.stringify(value) : "undefined";
  }

  void defineAll(String prefix, Value object) {
    for (Map.Entry<String, Value> entry : object.entries().entrySet()) {
      String name = prefix + entry.getKey();
      Value value = entry.getValue();
      if (!prefix.isEmpty() && entry.getKey().contains(".")) {
        dottedKeys.add(name);
      }
      if (value instanceof Value.Function function) {
        if (code.putIfAbsent(name, "undefined") == null) {
          computed.put(name, function);
        }
        continue;
      }
      if (value instanceof Value.Dict) {
        // Several plugins may each define some members of one object.
        if (code.putIfAbsent(name, "") == null) {
          objects.add(name);
        }
        defineAll(name + ".", value);
      } else {
        define(name, code(value), true);
      }
    }
  }

  void define(String name, String text, boolean warnOfConflict) {
    String earlier = code.putIfAbsent(name, text);
    if (warnOfConflict
        && !objects.contains(name)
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
    define(META + "env." + name, text, false);
  }

  Map<String, String> code() {
    // Under import.meta nothing exists but what is defined, so each prefix there is an object.
    for (String name : List.copyOf(code.keySet())) {
      for (int dot = name.indexOf('.', META.length());
          name.startsWith(META) && dot > 0;
          dot = name.indexOf('.', dot + 1)) {
        if (code.putIfAbsent(name.substring(0, dot), "") == null) {
          objects.add(name.substring(0, dot));
          implied.add(name.substring(0, dot));
        }
      }
    }
    List<String> computedMembers = List.copyOf(computed.keySet());
    for (String object : objects) {
      String prefix = object + ".";
      code.put(object, "(" + literal(prefix, null) + ")");
      for (String member : computedMembers) {
        if (member.startsWith(prefix)) {
          computed.put(
              object, arguments -> Value.of("(" + literal(prefix, arguments.get(0)) + ")"));
        }
      }
    }
    return Collections.unmodifiableMap(code);
  }

  /**
   * Writes the object whose members are the definitions that start with a prefix.
   *
   * @param context the argument for computed members; null to leave them undefined
   */
  private String literal(String prefix, @Nullable Value context) {
    Map<String, String> members = new LinkedHashMap<>();
    for (String name : code.keySet()) {
      if (!name.startsWith(prefix)) {
        continue;
      }
      int dot = name.indexOf('.', prefix.length());
      String member = (dot < 0 || dottedKeys.contains(name)) ? name : name.substring(0, dot);
      String key = member.substring(prefix.length());
      if (!members.containsKey(key)) {
        boolean plain = code.containsKey(member) && !objects.contains(member);
        Value.Function compute = computed.get(member);
        String fixed = plain ? code.get(member) : literal(member + ".", context);
        members.put(
            key,
            property(
                key,
                plain && context != null && compute != null ? code(compute.call(context)) : fixed));
      }
    }
    return "{" + String.join(",", members.values()) + "}";
  }

  private static String property(String key, @Nullable String value) {
    return (key.equals("__proto__") ? "[\"__proto__\"]" : Json.quote(key)) + ":" + value;
  }

  /** Complete only once {@link #code()} has been called. */
  List<String> implied() {
    return List.copyOf(implied);
  }

  Map<String, Value.Function> computed() {
    return Collections.unmodifiableMap(computed);
  }

  List<Diagnostic> conflicts() {
    return conflicts;
  }
}
