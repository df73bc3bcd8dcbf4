package dev.sheaf.config;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import java.util.ArrayList;
import java.util.List;

/**
 * What the command line changes in the configurations, before their plugins see them.
 *
 * @param names the configurations to keep; empty for all
 */
public record ConfigEdits(List<String> names, List<Edit> edits) {
  public static final ConfigEdits NONE = new ConfigEdits(List.of(), List.of());

  /** How an edit treats the value that is there. */
  public enum How {
    /** Replaces it; undefined removes it. */
    SET,
    /** Makes a list of it and adds to that. */
    APPEND,
    /** Keeps it if there is one. */
    FILL
  }

  /** One change, at a path of keys such as {@code output}, {@code path}. */
  public record Edit(List<String> path, Value value, How how) {}

  /** Returns the configurations that are asked for, or fails with the names that exist. */
  public List<Value> select(List<Value> configs) {
    List<Value> selected = new ArrayList<>();
    List<String> known = new ArrayList<>();
    for (Value config : configs) {
      known.addAll(config.get("name").strings());
      if (names.isEmpty() || names.contains(config.get("name").string(""))) {
        selected.add(config);
      }
    }
    for (String name : names) {
      if (!known.contains(name)) {
        throw new BuildFailure(
            Diagnostic.error("No configuration is named '" + name + "'")
                .hint(
                    known.isEmpty()
                        ? "None has a 'name'."
                        : "The names are: " + String.join(", ", known) + "."));
      }
    }
    return selected;
  }

  public Value apply(Value config) {
    Value edited = config;
    for (Edit edit : edits) {
      edited = config instanceof Value.Dict ? apply(edited, edit, 0) : config;
    }
    return edited;
  }

  private static Value apply(Value old, Edit edit, int depth) {
    if (depth < edit.path().size()) {
      String key = edit.path().get(depth);
      Value.Dict holder = longForm(old, depth == 0 ? "" : edit.path().get(depth - 1));
      return holder.with(key, apply(holder.get(key), edit, depth + 1));
    }
    return switch (edit.how()) {
      case SET -> edit.value();
      case FILL -> old == Value.UNDEFINED ? edit.value() : old;
      case APPEND ->
          edit.path().equals(List.of("entry"))
              ? appendToEntry(old, edit.value())
              : append(old, edit.value());
    };
  }

  /** A flag for one key of an option must not lose what the option's shorthand said. */
  private static Value.Dict longForm(Value option, String name) {
    String mainKey =
        switch (name) {
          case "stats" -> "preset";
          case "library" -> "name";
          case "server" -> "type";
          default -> null;
        };
    return mainKey == null || option instanceof Value.Dict
        ? option.asDict()
        : Value.dict().put(mainKey, option).build();
  }

  private static Value appendToEntry(Value entry, Value requests) {
    if (!(entry instanceof Value.Dict named)) {
      return append(entry, requests);
    }
    Value main = named.get("main");
    return named.with(
        "main",
        main instanceof Value.Dict description
            ? description.with("import", append(main.get("import"), requests))
            : append(main, requests));
  }

  private static Value append(Value old, Value more) {
    List<Value> items = new ArrayList<>(old.isTruthy() ? old.items() : List.of());
    items.addAll(more.items());
    return new Value.Array(items);
  }
}
