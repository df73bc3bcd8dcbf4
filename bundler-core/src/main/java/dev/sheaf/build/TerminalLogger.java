package dev.sheaf.build;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Value;
import dev.sheaf.value.JsRegex;

/** Prints the lines that the config's {@code infrastructureLogging} lets through. */
record TerminalLogger(String origin, Value settings, Environment environment) implements Logger {
  @Override
  public void log(Level level, String message) {
    if (level.ordinal() < shownLevels() || isDebugged()) {
      environment.err().println("[" + origin + "] " + message);
    }
  }

  private int shownLevels() {
    return switch (settings.get("level").string("info")) {
      case "none" -> 0;
      case "error" -> Level.ERROR.ordinal() + 1;
      case "warn" -> Level.WARN.ordinal() + 1;
      case "info" -> Level.INFO.ordinal() + 1;
      default -> Level.LOG.ordinal() + 1;
    };
  }

  private boolean isDebugged() {
    for (Value filter : settings.get("debug").items()) {
      if (matches(filter)) {
        return true;
      }
    }
    return false;
  }

  private boolean matches(Value filter) {
    if (filter instanceof Value.Regex regex) {
      return JsRegex.of(regex).test(origin);
    }
    if (filter instanceof Value.Function function) {
      return function.call(Value.of(origin)).isTruthy();
    }
    return filter instanceof Value.Str name ? origin.contains(name.value()) : filter.isTruthy();
  }
}
