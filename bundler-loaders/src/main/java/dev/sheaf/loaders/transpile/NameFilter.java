package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Value;
import dev.sheaf.value.JsRegex;
import java.util.ArrayList;
import java.util.List;

/** The {@code include} and {@code exclude} of preset-env, which name plugins and polyfills. */
final class NameFilter {
  private final List<JsRegex> included;
  private final List<JsRegex> excluded;

  NameFilter(Value options) {
    included = compile(options.get("include"));
    excluded = compile(options.get("exclude"));
  }

  private static List<JsRegex> compile(Value patterns) {
    List<JsRegex> compiled = new ArrayList<>();
    for (Value pattern : patterns.items()) {
      compiled.add(
          pattern instanceof Value.Regex given
              ? JsRegex.of(given)
              : JsRegex.of("^(?:" + BabelItem.of(pattern, "/", "plugin").name() + ")$", ""));
    }
    return compiled;
  }

  boolean includes(String name) {
    return matches(included, name);
  }

  boolean excludes(String name) {
    return matches(excluded, name);
  }

  private static boolean matches(List<JsRegex> patterns, String name) {
    for (JsRegex pattern : patterns) {
      if (pattern.test(name) || pattern.test(name.replace("transform-", "proposal-"))) {
        return true;
      }
    }
    return false;
  }

  String key() {
    return included.toString().concat(excluded.toString());
  }
}
