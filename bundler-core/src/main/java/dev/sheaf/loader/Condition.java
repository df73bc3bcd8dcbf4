package dev.sheaf.loader;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.GlobList;
import dev.sheaf.value.JsRegex;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A test of one text: a prefix, a regular expression, a function, or a combination of those. */
public sealed interface Condition {
  boolean test(String text);

  /** Compiles a condition as a config writes it. */
  static Condition of(Value written) {
    if (written instanceof Value.Str prefix) {
      return new Prefix(FilePaths.withForwardSlashes(prefix.value()));
    }
    if (written instanceof Value.Regex regex) {
      return new Pattern(JsRegex.of(regex));
    }
    if (written instanceof Value.Function function) {
      return new Call(function);
    }
    if (written instanceof Value.Array) {
      return new Any(each(written));
    }
    List<Condition> all = new ArrayList<>();
    for (Map.Entry<String, Value> entry : written.entries().entrySet()) {
      if (!entry.getValue().isTruthy()) {
        continue;
      }
      switch (entry.getKey()) {
        case "and" -> all.addAll(each(entry.getValue()));
        case "or", "test", "include" -> all.add(of(entry.getValue()));
        case "glob" -> all.add(Globs.of(entry.getValue()));
        case "not", "exclude" -> all.add(new Not(of(entry.getValue())));
        default -> throw new BuildFailure("A condition has no key '" + entry.getKey() + "'");
      }
    }
    if (all.isEmpty()) {
      throw new BuildFailure("Expected a condition, but found " + Json.stringify(written));
    }
    return new All(all);
  }

  /** Whether testing may wait for a script. */
  default boolean callsFunction() {
    List<Condition> parts = List.of();
    if (this instanceof Any any) {
      parts = any.conditions();
    } else if (this instanceof All all) {
      parts = all.conditions();
    } else if (this instanceof Not not) {
      parts = List.of(not.condition());
    }
    for (Condition part : parts) {
      if (part.callsFunction()) {
        return true;
      }
    }
    return this instanceof Call;
  }

  private static List<Condition> each(Value list) {
    List<Condition> conditions = new ArrayList<>();
    for (Value item : list.items()) {
      conditions.add(of(item));
    }
    return conditions;
  }

  /** The text starts with this. An empty prefix asks for an empty text. */
  record Prefix(String prefix) implements Condition {
    @Override
    public boolean test(String text) {
      return prefix.isEmpty() ? text.isEmpty() : text.startsWith(prefix);
    }
  }

  /** The expression matches somewhere. */
  record Pattern(JsRegex regex) implements Condition {
    @Override
    public boolean test(String text) {
      return regex.test(text);
    }
  }

  /** The text is a path that the patterns select. */
  record Globs(GlobList patterns) implements Condition {
    static Globs of(Value written) {
      return new Globs(new GlobList(written.strings()));
    }

    @Override
    public boolean test(String text) {
      return patterns.matches(text);
    }
  }

  /** The function says so. */
  record Call(Value.Function function) implements Condition {
    @Override
    public boolean test(String text) {
      return function.call(Value.of(text)).isTruthy();
    }
  }

  /** The condition does not hold. */
  record Not(Condition condition) implements Condition {
    @Override
    public boolean test(String text) {
      return !condition.test(text);
    }
  }

  /** One of the conditions holds. */
  record Any(List<Condition> conditions) implements Condition {
    @Override
    public boolean test(String text) {
      for (int i = 0; i < conditions.size(); i++) {
        if (conditions.get(i).test(text)) {
          return true;
        }
      }
      return false;
    }
  }

  /** Each of the conditions holds. */
  record All(List<Condition> conditions) implements Condition {
    @Override
    public boolean test(String text) {
      for (int i = 0; i < conditions.size(); i++) {
        if (!conditions.get(i).test(text)) {
          return false;
        }
      }
      return true;
    }
  }
}
