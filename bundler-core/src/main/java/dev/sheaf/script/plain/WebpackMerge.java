package dev.sheaf.script.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code merge} of the package webpack-merge, which most projects with two configs use. */
final class WebpackMerge {
  static final String PREFIX = "webpack-merge";

  /** Version 4 is the function itself, and it copies the first config too. */
  private static final String OLD = PREFIX + "@4";

  private static final String NEW = PREFIX + ".merge";

  private final Interpreter run;
  private final String name;

  WebpackMerge(Interpreter run, String name) {
    this.run = run;
    this.name = name;
  }

  static boolean has(String name) {
    return name.equals(NEW);
  }

  /** Returns what requiring the installed version gives. */
  static Datum exportsOf(String version) {
    if (version.startsWith("4.2.")) {
      return new Datum.Provided(OLD);
    }
    if (version.startsWith("5.") || version.startsWith("6.")) {
      return new Datum.Provided(PREFIX);
    }
    throw new NeedsEngine(PREFIX + " " + version);
  }

  Datum call(List<Datum> arguments) {
    List<Datum> configs = arguments.size() == 1 ? arguments.get(0).items() : arguments;
    if (name.equals(PREFIX) || configs.size() < 2) {
      throw new NeedsEngine("an unusual use of " + PREFIX);
    }
    return mergeAll(configs);
  }

  private Datum mergeAll(List<Datum> objects) {
    Datum.Dict merged = new Datum.Dict();
    boolean copiesFirst = name.equals(OLD);
    if (!copiesFirst) {
      merged.fields().putAll(objects.get(0).fields());
    }
    for (Datum object : objects.subList(copiesFirst ? 0 : 1, objects.size())) {
      for (Map.Entry<String, Datum> field : object.fields().entrySet()) {
        run.enter();
        merged.put(field.getKey(), combine(merged.get(field.getKey()), field.getValue()));
        run.leave();
      }
    }
    return merged;
  }

  private Datum combine(Datum earlier, Datum later) {
    if (later.isUndefined()) {
      return earlier;
    }
    if (later instanceof Datum.Array array) {
      List<Datum> items =
          new ArrayList<>(earlier instanceof Datum.Array first ? first.items() : List.of());
      items.addAll(array.items());
      return new Datum.Array(items);
    }
    if (later instanceof Datum.Primitive || later instanceof Datum.Regex) {
      return later;
    }
    if (later instanceof Datum.Dict && earlier instanceof Datum.Dict) {
      return mergeAll(List.of(earlier, later));
    }
    if (earlier instanceof Datum.Primitive || earlier instanceof Datum.Array) {
      return deepCopy(later);
    }
    throw new NeedsEngine("a merge of functions or instances");
  }

  private Datum deepCopy(Datum datum) {
    run.enter();
    Datum copy = datum;
    if (datum instanceof Datum.Array array) {
      copy = new Datum.Array(new ArrayList<>());
      for (Datum item : array.items()) {
        copy.items().add(deepCopy(item));
      }
    } else if (datum instanceof Datum.Dict dict) {
      copy = new Datum.Dict();
      for (Map.Entry<String, Datum> field : dict.fields().entrySet()) {
        copy.fields().put(field.getKey(), deepCopy(field.getValue()));
      }
    }
    run.leave();
    return copy;
  }
}
