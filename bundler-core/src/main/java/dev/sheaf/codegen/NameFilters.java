package dev.sheaf.codegen;

import dev.sheaf.api.Value;
import dev.sheaf.config.NameFilter;
import dev.sheaf.value.JsRegex;
import java.util.List;

/** Applies {@code test}, {@code include} and {@code exclude} options to names. */
public final class NameFilters {
  private NameFilters() {}

  public static boolean accepts(NameFilter filter, String name) {
    return (filter.test().isEmpty() || matchesAny(filter.test(), name))
        && (filter.include().isEmpty() || matchesAny(filter.include(), name))
        && !matchesAny(filter.exclude(), name);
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
