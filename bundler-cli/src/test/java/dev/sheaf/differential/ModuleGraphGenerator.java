package dev.sheaf.differential;

import dev.sheaf.differential.Place.Holds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a graph of ES modules with cycles, re-exports, live bindings, effects, top-level await and
 * lazy imports. Its entry is {@code m0.mjs}.
 *
 * <p>Module {@code n} exports {@code valueN}, {@code countN}, {@code bumpN}, {@code readN} and a
 * default, so that any module can import from any other before that one is written.
 */
final class ModuleGraphGenerator {
  private final ProgramGenerator program;
  private final Dice dice;
  private final int size;

  /** A graph has cycles or top-level await: with both, bundlers differ from Node in their order. */
  private final boolean cyclic;

  /** For each module written so far, the modules whose exports it passes on. */
  private final List<List<Integer>> passedOn = new ArrayList<>();

  ModuleGraphGenerator(long seed) {
    program = new ProgramGenerator(seed, Dialect.LOWERABLE);
    dice = program.dice;
    size = 2 + dice.below(6);
    cyclic = dice.oneIn(2);
  }

  /** The text of each module by its file name. */
  Map<String, String> files() {
    for (int i = 0; i < size; i++) {
      passedOn.add(new ArrayList<>(List.of(i)));
    }
    Map<String, String> files = new LinkedHashMap<>();
    for (int i = size - 1; i >= 0; i--) {
      files.put("m" + i + ".mjs", module(i));
    }
    return files;
  }

  private String module(int index) {
    program.restartNames();
    Place top = new Place(true);
    StringBuilder text = new StringBuilder();
    // In a cycle a later module may not have run yet, so imports are only read afterwards.
    Place importer = cyclic && index > 0 ? top.block() : top;
    for (int other = index + 1; other < size; other++) {
      if (other == index + 1 ? !dice.oneIn(5) : dice.oneIn(3)) {
        text.append(dice.oneIn(4) ? reexport(index, other) : importOf(other, importer));
      }
    }
    if (cyclic && index > 1 && dice.oneIn(2)) {
      int earlier = 1 + dice.below(index - 1);
      text.append("import { count" + earlier + " as back } from " + path(earlier) + ";\n");
      text.append("later(() => back);\n");
    }
    if (!dice.oneIn(4)) {
      text.append("log(\"m" + index + "\");\n");
      text.append(program.statements.guardedList(top, 2, dice.below(3)));
    }
    if (!cyclic && index < 2 && dice.oneIn(3)) {
      text.append("log(await " + program.mark() + ");\n");
    }
    text.append(exports(index, top));
    text.append("later(() => {\n" + program.statements.guarded(importer.arrow(), 2) + "});\n");
    return index == 0 ? text + lazyImports() : text.toString();
  }

  private String exports(int index, Place top) {
    String count = "count" + index;
    String text =
        "export const value"
            + index
            + " = "
            + program.expressions.leaf(top)
            + ";\n"
            + ("export let " + count + " = " + dice.below(3) + ";\n")
            + ("export function bump" + index + "() { return ++" + count + "; }\n");
    String local = program.fresh("f");
    text += program.functions.declaration(top, 2, local, Holds.FUNCTION);
    text += "export { " + local + " as read" + index + " };\n";
    return text + "export default " + program.expressions.leaf(top) + ";\n";
  }

  private String importOf(int other, Place place) {
    int origin = dice.pick(passedOn.get(other));
    String from = " from " + path(other) + ";\n";
    String value = dice.pick("value", "count") + origin;
    String function = dice.pick("bump", "read") + origin;
    String local = program.fresh("x");
    switch (dice.below(6)) {
      case 0 -> {
        return "import " + path(other) + ";\n";
      }
      case 1 -> {
        place.declare(local, Holds.CONSTANT);
        return "import " + local + from;
      }
      case 2 -> {
        place.declare(local + "." + value, Holds.CONSTANT);
        place.declare(local + "." + function, Holds.FUNCTION);
        String whole = dice.oneIn(3) ? "later(() => Object.keys(" + local + ").sort());\n" : "";
        return "import * as " + local + from + whole;
      }
      default -> {
        place.declare(local, Holds.CONSTANT);
        place.declare(local + "f", Holds.FUNCTION);
        return "import { "
            + value
            + " as "
            + local
            + ", "
            + function
            + " as "
            + local
            + "f }"
            + from;
      }
    }
  }

  private String reexport(int index, int other) {
    List<Integer> names = passedOn.get(index);
    if (dice.oneIn(2) || names.contains(other)) {
      passedOn.get(other).stream().filter(origin -> !names.contains(origin)).forEach(names::add);
      return "export * from " + path(other) + ";\n";
    }
    names.add(other);
    return "export { valueN, countN, bumpN, readN } from ".replace("N", Integer.toString(other))
        + path(other)
        + ";\n";
  }

  private String lazyImports() {
    return "finish((async () => {\n" + dice.several(0, 2, "", this::lazyImport) + "})());\n";
  }

  private String lazyImport() {
    int other = 1 + dice.below(size - 1);
    int origin = dice.pick(passedOn.get(other));
    String load = "await import(" + path(other) + ")";
    return switch (dice.below(3)) {
      case 0 -> "{ const { bump" + origin + ": bump } = " + load + "; log(bump()); }\n";
      case 1 -> "log((" + load + ").value" + origin + ");\n";
      default -> "{ const all = " + load + "; log(Object.keys(all).sort(), all.default); }\n";
    };
  }

  private static String path(int index) {
    return "\"./m" + index + ".mjs\"";
  }
}
