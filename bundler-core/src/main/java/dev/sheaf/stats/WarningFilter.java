package dev.sheaf.stats;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.value.JsRegex;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drops the warnings that {@code ignoreWarnings} or {@code stats.warningsFilter} picks. */
public final class WarningFilter {
  private WarningFilter() {}

  /** Returns the warnings that the config does not ignore. */
  public static List<Diagnostic> apply(List<Diagnostic> warnings, Config config) {
    List<Diagnostic> kept = new ArrayList<>(warnings);
    for (Value rule : config.run().ignoreWarnings()) {
      kept.removeIf(warning -> ignores(rule, warning));
    }
    return kept;
  }

  static List<Diagnostic> byStatsOption(List<Diagnostic> warnings, StatsOptions options) {
    List<Diagnostic> kept = new ArrayList<>();
    for (Diagnostic warning : warnings) {
      if (!options.matches("warningsFilter", warning.module() + "\n" + warning.message())) {
        kept.add(warning);
      }
    }
    return kept;
  }

  private static boolean ignores(Value rule, Diagnostic warning) {
    String file = warning.location() == null ? null : warning.location().file();
    if (rule instanceof Value.Function function) {
      Value module =
          warning.module() == null ? Value.UNDEFINED : Value.dict().put("resource", file).build();
      Value described =
          Value.dict()
              .put("message", warning.message())
              .put("details", warning.details())
              .put("file", file)
              .put("module", module)
              .build();
      return function.call(described).isTruthy();
    }
    if (rule instanceof Value.Regex) {
      return accepts(rule, warning.message());
    }
    return !rule.entries().isEmpty()
        && accepts(rule.get("message"), warning.message())
        && accepts(rule.get("module"), warning.module())
        && accepts(rule.get("file"), file);
  }

  private static boolean accepts(Value condition, @Nullable String text) {
    return !(condition instanceof Value.Regex regex)
        || (text != null && JsRegex.of(regex).test(text));
  }
}
