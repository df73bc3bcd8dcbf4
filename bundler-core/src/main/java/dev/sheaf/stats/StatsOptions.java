package dev.sheaf.stats;

import dev.sheaf.api.Logger;
import dev.sheaf.api.Value;
import dev.sheaf.value.JsRegex;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which parts of the stats are wanted: the options, over their preset, over the defaults. */
final class StatsOptions {
  private static final List<String> OFF_UNLESS_ASKED = List.of("env", "source", "loggingTrace");

  /** What the summary for people shows by default. JSON shows everything. */
  private static final List<String> IN_SUMMARY =
      List.of(
          "assets",
          "errors",
          "errorsCount",
          "warnings",
          "warningsCount",
          "timings",
          "version",
          "performance",
          "children",
          "moduleCount");

  private static final List<String> DETAILED =
      List.of(
          "hash",
          "builtAt",
          "relatedAssets",
          "entrypoints",
          "chunkGroups",
          "ids",
          "chunks",
          "modules",
          "depth",
          "usedExports",
          "providedExports",
          "optimizationBailout",
          "publicPath",
          "nestedModules");

  private final Value options;
  private final String preset;
  private final boolean forText;

  StatsOptions(Value written, boolean forText) {
    Value named = written instanceof Value.Dict ? written.get("preset") : written;
    this.options = written;
    this.preset = named.isFalse() ? "none" : named.string("normal");
    this.forText = forText;
  }

  Value get(String key) {
    return options.get(key);
  }

  boolean shows(String key) {
    if (options.get(key).isPresent()) {
      return options.get(key).isTruthy();
    }
    if (options.get("all").isPresent()) {
      return options.get("all").isTruthy();
    }
    return switch (preset) {
      case "none" -> false;
      case "summary" -> key.equals("version") || key.endsWith("sCount");
      case "errors-only" -> key.equals("errors") || key.equals("errorsCount");
      case "errors-warnings" -> key.startsWith("errors") || key.startsWith("warnings");
      case "minimal" ->
          key.startsWith("errors")
              || key.startsWith("warnings")
              || List.of("version", "timings", "moduleCount").contains(key);
      case "verbose" -> !key.equals("source");
      case "detailed" -> DETAILED.contains(key) || byDefault(key);
      default -> byDefault(key);
    };
  }

  private boolean byDefault(String key) {
    if (key.equals("chunkModules")) {
      return !forText && !options.get("modules").isTruthy();
    }
    return forText ? IN_SUMMARY.contains(key) : !OFF_UNLESS_ASKED.contains(key);
  }

  /** How many lines a list may take, for keys such as {@code assetsSpace}. */
  int space(String key, int usual) {
    boolean unlimited = !forText || preset.equals("verbose") || preset.equals("detailed");
    return (int) options.get(key).number(unlimited ? Integer.MAX_VALUE : usual);
  }

  /** The least important kind of log line that is shown; null for none. */
  Logger.@Nullable Level logging() {
    Value level = options.get("logging");
    String byPreset =
        switch (preset) {
          case "verbose", "detailed" -> "log";
          case "errors-only" -> "error";
          case "errors-warnings", "minimal" -> "warn";
          default ->
              forText && preset.equals("normal") && options.get("all").bool(true) ? "warn" : "none";
        };
    return switch (level.isFalse() ? "none" : level.string(level.isTruthy() ? "log" : byPreset)) {
      case "error" -> Logger.Level.ERROR;
      case "warn" -> Logger.Level.WARN;
      case "info" -> Logger.Level.INFO;
      case "log", "verbose" -> Logger.Level.LOG;
      default -> null;
    };
  }

  boolean showsLine(Logger.Entry line) {
    Logger.Level least = logging();
    return (least != null && line.level().compareTo(least) <= 0)
        || matches("loggingDebug", line.origin());
  }

  /** Whether an option such as {@code excludeAssets} picks a name. */
  boolean matches(String key, String name) {
    for (Value filter : options.get(key).items()) {
      if (filter instanceof Value.Regex regex
          ? JsRegex.of(regex).test(name)
          : matchesOther(filter, name)) {
        return true;
      }
    }
    return false;
  }

  private static boolean matchesOther(Value filter, String name) {
    if (filter instanceof Value.Function function) {
      return function.call(Value.of(name)).isTruthy();
    }
    return filter instanceof Value.Str text ? name.contains(text.value()) : filter.isTruthy();
  }

  boolean excludesModule(String name) {
    return matches("excludeModules", name) || matches("exclude", name);
  }

  /** Sorts by the field that an option such as {@code assetsSort} names; {@code !} reverses. */
  void sort(List<Value> items, String key) {
    String order = options.get(key).string("");
    String field = order.startsWith("!") ? order.substring(1) : order;
    if (!field.isEmpty()) {
      Comparator<Value> ascending =
          Comparator.<Value>comparingDouble(item -> item.get(field).number(0))
              .thenComparing(item -> item.get(field).string(""));
      items.sort(order.startsWith("!") ? ascending.reversed() : ascending);
    }
  }

  /** The options for the child at an index. */
  Value forChild(int index) {
    Value children = options.get("children");
    if (children instanceof Value.Array list) {
      return index < list.items().size() ? list.items().get(index) : Value.UNDEFINED;
    }
    return children instanceof Value.Dict || children instanceof Value.Str ? children : options;
  }
}
