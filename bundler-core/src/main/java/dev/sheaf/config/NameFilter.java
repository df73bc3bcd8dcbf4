package dev.sheaf.config;

import dev.sheaf.api.Value;
import dev.sheaf.value.JsRegex;
import java.util.List;

/**
 * The {@code test}, {@code include} and {@code exclude} options that many plugins share. Each is a
 * list of prefixes, regular expressions and functions, and an empty one asks for nothing.
 */
public record NameFilter(List<Value> test, List<Value> include, List<Value> exclude) {
  public static final NameFilter ALL = new NameFilter(List.of(), List.of(), List.of());

  /** Reads the three options from among a plugin's. */
  public static NameFilter of(Value options) {
    return new NameFilter(
        options.get("test").items(),
        options.get("include").items(),
        options.get("exclude").items());
  }

  public boolean accepts(String name) {
    return (test.isEmpty() || matchesAny(test, name))
        && (include.isEmpty() || matchesAny(include, name))
        && !matchesAny(exclude, name);
  }

  /** Whether a name has one of the prefixes, or passes one of the expressions or functions. */
  public static boolean matchesAny(List<Value> conditions, String name) {
    for (Value condition : conditions) {
      if (matches(condition, name)) {
        return true;
      }
    }
    return false;
  }

  private static boolean matches(Value condition, String name) {
    if (condition instanceof Value.Regex regex) {
      return JsRegex.of(regex).test(name);
    }
    if (condition instanceof Value.Function function) {
      return function.call(Value.of(name)).isTruthy();
    }
    return condition instanceof Value.Str prefix && name.startsWith(prefix.value());
  }
}
