package dev.sheaf.script.plain;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A value of the running script. Unlike a {@link Value} it has an identity and may change. */
sealed interface Datum {
  /** Nothing, a boolean, a number or a string. */
  record Primitive(Value value) implements Datum {
    static final Primitive UNDEFINED = new Primitive(Value.UNDEFINED);
  }

  record Regex(Value.Regex value) implements Datum {}

  record Array(List<Datum> items) implements Datum {}

  record Closure(FunctionDef definition, Scope scope) implements Datum {}

  /** A function or namespace that Java provides, such as {@code path.resolve}. */
  record Provided(String name) implements Datum {}

  /** A function that Java hands to a script, with the only members that may be read from it. */
  record Native(Function<List<Datum>, Datum> body, Map<String, Datum> members) implements Datum {}

  /** The {@code require} of one file. */
  record Require(ScriptFile file) implements Datum {}

  /** The {@code module} of one file. */
  record ModuleObject(ScriptFile file) implements Datum {}

  /** The {@code import.meta} of one file. */
  record Meta(ScriptFile file) implements Datum {}

  /** An instance of a built-in plugin, by the name that Java knows it under. */
  record Plugin(String name, List<Datum> arguments) implements Datum {}

  /** An object whose prototype is {@code Object.prototype}. */
  record Dict(Map<String, Datum> fields) implements Datum {
    private static final Set<String> INHERITED =
        Set.of(
            "constructor",
            "hasOwnProperty",
            "isPrototypeOf",
            "propertyIsEnumerable",
            "toLocaleString",
            "toString",
            "valueOf");

    Dict() {
      this(new LinkedHashMap<>());
    }

    boolean has(String key) {
      if (fields.containsKey(key)) {
        return true;
      }
      if (INHERITED.contains(key) || key.startsWith("__")) {
        throw new NeedsEngine("the inherited property '" + key + "'");
      }
      return false;
    }

    Datum get(String key) {
      return has(key) ? fields.getOrDefault(key, Primitive.UNDEFINED) : Primitive.UNDEFINED;
    }

    void put(String key, Datum value) {
      // JavaScript lists such keys first, or does not store them at all.
      if (indexOf(key) >= 0 || key.equals("__proto__")) {
        throw new NeedsEngine("the key '" + key + "'");
      }
      fields.put(key, value);
    }
  }

  static Datum of(boolean value) {
    return new Primitive(Value.of(value));
  }

  static Datum of(double value) {
    return new Primitive(Value.of(value));
  }

  static Datum of(String value) {
    return new Primitive(Value.of(value));
  }

  static Array ofStrings(Iterable<String> strings) {
    List<Datum> items = new ArrayList<>();
    for (String string : strings) {
      items.add(of(string));
    }
    return new Array(items);
  }

  /** Returns the number that a key of digits stands for, and -1 for other keys. */
  static int indexOf(String key) {
    for (int i = 0; i < key.length(); i++) {
      if (key.charAt(i) < '0' || key.charAt(i) > '9') {
        return -1;
      }
    }
    if (key.length() > 9 || (key.length() > 1 && key.charAt(0) == '0')) {
      throw new NeedsEngine("the key '" + key + "'");
    }
    return key.isEmpty() ? -1 : Integer.parseInt(key);
  }

  static Datum at(List<Datum> items, int index) {
    return index < items.size() ? items.get(index) : Primitive.UNDEFINED;
  }

  default boolean isTruthy() {
    return !(this instanceof Primitive primitive) || primitive.value().isTruthy();
  }

  default boolean isNullish() {
    return this instanceof Primitive primitive && !primitive.value().isPresent();
  }

  default boolean isUndefined() {
    return this instanceof Primitive primitive && primitive.value() == Value.UNDEFINED;
  }

  default boolean isString() {
    return this instanceof Primitive primitive && primitive.value() instanceof Value.Str;
  }

  /** Returns a string, without converting anything to one. */
  default String string() {
    if (this instanceof Primitive primitive && primitive.value() instanceof Value.Str text) {
      return text.value();
    }
    throw new NeedsEngine("another value in place of a string");
  }

  /** Returns a number, without converting anything to one. */
  default double number() {
    if (this instanceof Primitive primitive && primitive.value() instanceof Value.Num number) {
      return number.value();
    }
    throw new NeedsEngine("another value in place of a number");
  }

  default List<Datum> items() {
    throw new NeedsEngine("another value in place of an array");
  }

  default Map<String, Datum> fields() {
    throw new NeedsEngine("another value in place of an object");
  }

  /** Returns what {@code String(value)} gives for a primitive. */
  default String text() {
    if (!(this instanceof Primitive primitive)) {
      throw new NeedsEngine("an object in place of a string");
    }
    Value value = primitive.value();
    if (value instanceof Value.Num number) {
      return Numbers.toString(number.value());
    }
    if (value instanceof Value.Bool bool) {
      return Boolean.toString(bool.value());
    }
    return value.string(value == Value.NULL ? "null" : "undefined");
  }
}
