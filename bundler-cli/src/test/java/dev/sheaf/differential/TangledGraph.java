package dev.sheaf.differential;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a graph that is hard on linking: the modules do little, many have no effects at all, and
 * their exports reach each other through every kind of re-export, through cycles and through
 * CommonJS. Its entry is {@code m0.mjs}.
 */
final class TangledGraph {
  /** Something that a module's namespace leads to, such as {@code all3.count3}. */
  private record Reachable(String path, boolean isFunction) {
    String first() {
      return path.split("\\.", -1)[0];
    }

    String rest() {
      return path.substring(first().length());
    }

    Reachable behind(String start) {
      return new Reachable(start + rest(), isFunction);
    }

    String value() {
      return isFunction ? path + "()" : path;
    }
  }

  private final Dice dice;
  private final int size;

  /** Only the modules before this one import backwards, so the others can be read at any time. */
  private final int firstAcyclic;

  private final boolean waits;
  private final List<List<Reachable>> surfaces = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private int locals;

  TangledGraph(long seed) {
    dice = new Dice(seed);
    size = 3 + dice.below(8);
    firstAcyclic = dice.oneIn(2) ? 0 : dice.below(size);
    waits = firstAcyclic == 0 && dice.oneIn(3);
    for (int i = 0; i < size; i++) {
      surfaces.add(new ArrayList<>());
      boolean isCommonJs = i > 0 && i >= firstAcyclic && !waits && dice.oneIn(6);
      names.add("m" + i + (isCommonJs ? ".cjs" : ".mjs"));
    }
  }

  Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>();
    for (int i = size - 1; i >= 0; i--) {
      files.put(names.get(i), isCommonJs(i) ? commonJs(i) : esModule(i));
    }
    return files;
  }

  private boolean isCommonJs(int index) {
    return names.get(index).endsWith(".cjs");
  }

  private String from(int index) {
    return "\"./" + names.get(index) + "\"";
  }

  private String commonJs(int index) {
    surfaces.get(index).add(new Reachable("text" + index, false));
    surfaces.get(index).add(new Reachable("read" + index, true));
    return (dice.oneIn(3) ? "" : "\"use strict\";\n")
        + "log(\"mN\");\nexports.textN = \"tN\";\nexports.readN = () => exports.textN + \"!\";\n"
            .replace("N", Integer.toString(index));
  }

  private String esModule(int index) {
    StringBuilder text = new StringBuilder();
    List<Reachable> ready = new ArrayList<>();
    List<Reachable> all = new ArrayList<>();
    for (int left = index == size - 1 ? 0 : dice.below(4) + (index == 0 ? 2 : 0);
        left > 0;
        left--) {
      int other = index + 1 + dice.below(size - index - 1);
      List<Reachable> imported = new ArrayList<>();
      text.append(index > 0 && dice.oneIn(2) ? reexport(index, other) : importOf(other, imported));
      all.addAll(imported);
      ready.addAll(other >= firstAcyclic ? imported : List.of());
    }
    if (index > 0 && index < firstAcyclic && dice.oneIn(2)) {
      int earlier = 1 + dice.below(index);
      text.append("import { count" + earlier + " as back } from " + from(earlier) + ";\n");
      all.add(new Reachable("back", false));
    }
    if (index == 0 || dice.oneIn(3)) {
      text.append("log(\"m" + index + "\", " + anyOf(ready) + ", " + anyOf(ready) + ");\n");
      text.append(dice.several(0, 3, "", () -> "later(() => " + anyOf(all) + ");\n"));
    }
    if (waits && dice.oneIn(4)) {
      text.append("await 0;\nlog(\"resumed" + index + "\");\n");
    }
    return text + ownExports(index, ready, all) + (index == 0 ? lazyImports() : "");
  }

  private String anyOf(List<Reachable> values) {
    return values.isEmpty() ? "0" : dice.pick(values).value();
  }

  private String ownExports(int index, List<Reachable> ready, List<Reachable> all) {
    for (String name : List.of("small", "count", "snapshot", "default")) {
      surfaces.get(index).add(new Reachable(name.equals("default") ? name : name + index, false));
    }
    surfaces.get(index).add(new Reachable("bump" + index, true));
    surfaces.get(index).add(new Reachable("read" + index, true));
    List<Reachable> plain = ready.stream().filter(value -> !value.isFunction()).toList();
    return """
    export const small# = #;
    export let count# = 0;
    export function bump#() { return ++count#; }
    export const snapshot# = %s;
    export const read# = () => %s;
    export default %s;
    """
        .replace("#", Integer.toString(index))
        .formatted(anyOf(plain), anyOf(all), dice.pick("small", "count", "snapshot") + index);
  }

  private String importOf(int other, List<Reachable> imported) {
    Reachable target = dice.pick(surfaces.get(other));
    String local = "x" + locals++;
    switch (dice.below(4)) {
      case 0 -> {
        return "import " + from(other) + ";\n";
      }
      case 1 -> {
        imported.add(new Reachable(local + "." + target.path(), target.isFunction()));
        if (!isCommonJs(other) && dice.oneIn(4)) {
          imported.add(new Reachable("Object.keys(" + local + ").join", true));
        }
        return "import * as " + local + " from " + from(other) + ";\n";
      }
      default -> {
        imported.add(target.behind(local));
        return "import { " + target.first() + " as " + local + " } from " + from(other) + ";\n";
      }
    }
  }

  private String reexport(int index, int other) {
    List<Reachable> surface = surfaces.get(index);
    Reachable target = dice.pick(surfaces.get(other));
    String name = "x" + locals++;
    switch (dice.below(4)) {
      case 0 -> {
        surfaces.get(other).stream()
            .filter(value -> !value.first().equals("default"))
            .forEach(surface::add);
        return "export * from " + from(other) + ";\n";
      }
      case 1 -> {
        surface.add(new Reachable(name + "." + target.path(), target.isFunction()));
        return "export * as " + name + " from " + from(other) + ";\n";
      }
      case 2 -> {
        surface.add(target.behind(name));
        return "export { " + target.first() + " as " + name + " } from " + from(other) + ";\n";
      }
      default -> {
        surface.add(target.behind(name));
        return "import { "
            + target.first()
            + " as "
            + name
            + " } from "
            + from(other)
            + ";\nexport { "
            + name
            + " };\n";
      }
    }
  }

  private String lazyImports() {
    // The pause lets the entry end first: how many ticks an import takes is not specified.
    return "finish((async () => {\nawait new Promise(setImmediate);\n"
        + dice.several(0, 3, "", this::lazyImport)
        + "})());\n";
  }

  private String lazyImport() {
    int other = 1 + dice.below(size - 1);
    Reachable target = dice.pick(surfaces.get(other));
    String load = "import(" + from(other) + ")";
    return switch (dice.below(3)) {
      case 0 ->
          "{ const { "
              + target.first()
              + ": x } = await "
              + load
              + "; log("
              + target.behind("x").value()
              + "); }\n";
      case 1 -> "log((await " + load + ")." + target.value() + ");\n";
      default -> "await " + load + ".then((all) => log(all." + target.value() + "));\n";
    };
  }
}
