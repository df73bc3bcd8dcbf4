package dev.sheaf.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Immutable data from a config or a script: JSON's kinds, plus regular expressions, bytes,
 * functions and objects that stay in the script engine.
 *
 * <p>The accessors never throw for a value of another kind, so {@code
 * options.get("a").get("b").string("fallback")} reads an optional setting in one line.
 */
public sealed interface Value extends ValueConstants {
  // The cases spell out equals and hashCode: the generated ones take milliseconds to link.

  /** JavaScript's two ways of having no value. */
  enum Absent implements Value {
    UNDEFINED,
    NULL
  }

  /** A boolean. */
  record Bool(boolean value) implements Value {
    @Override
    public boolean equals(Object other) {
      return other instanceof Bool that && value == that.value;
    }

    @Override
    public int hashCode() {
      return Boolean.hashCode(value);
    }
  }

  /** A number. */
  record Num(double value) implements Value {
    @Override
    public boolean equals(Object other) {
      return other instanceof Num that && Double.compare(value, that.value) == 0;
    }

    @Override
    public int hashCode() {
      return Double.hashCode(value);
    }
  }

  /** A string. */
  record Str(String value) implements Value {
    @Override
    public boolean equals(Object other) {
      return other instanceof Str that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }
  }

  /** A regular expression in JavaScript's syntax. */
  record Regex(String source, String flags) implements Value {
    @Override
    public boolean equals(Object other) {
      return other instanceof Regex that && source.equals(that.source) && flags.equals(that.flags);
    }

    @Override
    public int hashCode() {
      return source.hashCode();
    }
  }

  /** Binary data, a {@code Buffer} in scripts. The array must not be changed. */
  record Bytes(byte[] value) implements Value {}

  /** An array. */
  record Array(List<Value> items) implements Value {
    public Array {
      items = List.copyOf(items);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Array that && items.equals(that.items);
    }

    @Override
    public int hashCode() {
      return items.hashCode();
    }
  }

  /**
   * A plain object, with its keys in order.
   *
   * @param origin the script object that this is a copy of, so that a script can be handed the
   *     original again. It takes no part in equality, and changed copies lose it.
   */
  record Dict(Map<String, Value> entries, @Nullable Handle origin) implements Value {
    public Dict {
      entries = Collections.unmodifiableMap(new LinkedHashMap<>(entries));
    }

    public Dict(Map<String, Value> entries) {
      this(entries, null);
    }

    /** Returns a copy with one key set, or removed if the value is {@link #UNDEFINED}. */
    public Dict with(String key, Value value) {
      Map<String, Value> changed = new LinkedHashMap<>(entries);
      if (value == Absent.UNDEFINED) {
        changed.remove(key);
      } else {
        changed.put(key, value);
      }
      return new Dict(changed);
    }

    /** Returns a copy in which the other object's keys replace these. */
    public Dict withAll(Value other) {
      Map<String, Value> changed = new LinkedHashMap<>(entries);
      changed.putAll(other.entries());
      return new Dict(changed);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Dict dict && entries.equals(dict.entries);
    }

    @Override
    public int hashCode() {
      return entries.hashCode();
    }
  }

  /** A function, written in a script or in Java. */
  non-sealed interface Function extends Value {
    /** Calls the function and waits for its result, and for that to settle if it is a promise. */
    Value call(List<Value> arguments);

    default Value call(Value... arguments) {
      return call(List.of(arguments));
    }

    /** Like {@link #call(List)}, without blocking the caller where the function is a script's. */
    default CompletableFuture<Value> callAsync(List<Value> arguments) {
      try {
        return CompletableFuture.completedFuture(call(arguments));
      } catch (RuntimeException failure) {
        return CompletableFuture.failedFuture(failure);
      }
    }
  }

  /** An object that stays in its script engine, such as an instance of a class. */
  non-sealed interface Handle extends Value {
    String className();
  }

  /** Collects the entries of a {@link Dict}. Null and undefined values are left out. */
  final class DictBuilder {
    private final Map<String, Value> entries = new LinkedHashMap<>();

    private DictBuilder() {}

    public DictBuilder put(String key, @Nullable Value value) {
      if (value != null && value != Absent.UNDEFINED) {
        entries.put(key, value);
      }
      return this;
    }

    public DictBuilder put(String key, @Nullable String value) {
      return value == null ? this : put(key, new Str(value));
    }

    public DictBuilder put(String key, boolean value) {
      return put(key, of(value));
    }

    public DictBuilder put(String key, double value) {
      return put(key, new Num(value));
    }

    public Dict build() {
      return new Dict(entries);
    }
  }

  static Value of(boolean value) {
    return value ? TRUE : FALSE;
  }

  static Value of(double value) {
    return new Num(value);
  }

  /** Returns a string, or {@link #UNDEFINED} for null. */
  static Value of(@Nullable String value) {
    return value == null ? UNDEFINED : new Str(value);
  }

  static Array array(Value... items) {
    return new Array(List.of(items));
  }

  static Array ofStrings(Iterable<String> strings) {
    List<Value> items = new ArrayList<>();
    for (String string : strings) {
      items.add(new Str(string));
    }
    return new Array(items);
  }

  static DictBuilder dict() {
    return new DictBuilder();
  }

  static Dict emptyDict() {
    return new Dict(Map.of());
  }

  /** Whether this is neither undefined nor null. */
  default boolean isPresent() {
    return !(this instanceof Absent);
  }

  /** Whether JavaScript would take this as true in a condition. */
  default boolean isTruthy() {
    if (this instanceof Bool bool) {
      return bool.value();
    }
    if (this instanceof Str str) {
      return !str.value().isEmpty();
    }
    if (this instanceof Num num) {
      return num.value() != 0 && !Double.isNaN(num.value());
    }
    return isPresent();
  }

  /** Whether this is exactly {@code false}. */
  default boolean isFalse() {
    return this instanceof Bool bool && !bool.value();
  }

  /** Returns an object's entry, or {@link #UNDEFINED}. */
  default Value get(String key) {
    return entries().getOrDefault(key, UNDEFINED);
  }

  /** Returns an object's entries; none for any other kind. */
  default Map<String, Value> entries() {
    return Map.of();
  }

  /** Returns an array's items; none for an absent value, and this value alone for any other. */
  default List<Value> items() {
    return isPresent() ? List.of(this) : List.of();
  }

  /** Returns the strings among {@link #items()}. */
  default List<String> strings() {
    List<String> strings = new ArrayList<>();
    for (Value item : items()) {
      if (item instanceof Str str) {
        strings.add(str.value());
      }
    }
    return strings;
  }

  default @Nullable String stringOrNull() {
    return this instanceof Str str ? str.value() : null;
  }

  default String string(String fallback) {
    return this instanceof Str str ? str.value() : fallback;
  }

  default boolean bool(boolean fallback) {
    return this instanceof Bool bool ? bool.value() : fallback;
  }

  default double number(double fallback) {
    return this instanceof Num num ? num.value() : fallback;
  }

  /** Returns this value, or the fallback if it is absent. */
  default Value or(Value fallback) {
    return isPresent() ? this : fallback;
  }

  /** Returns this object, or an empty one for any other kind. */
  default Dict asDict() {
    return this instanceof Dict dict ? dict : emptyDict();
  }
}
