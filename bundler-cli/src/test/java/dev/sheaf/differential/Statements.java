package dev.sheaf.differential;

import dev.sheaf.differential.Place.Holds;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Generates declarations and control flow. */
final class Statements {
  private static final List<Holds> FUNCTION_SORTS =
      List.of(
          Holds.FUNCTION,
          Holds.FUNCTION,
          Holds.FUNCTION,
          Holds.FUNCTION,
          Holds.GENERATOR,
          Holds.ASYNC_FUNCTION,
          Holds.ASYNC_GENERATOR);

  private final ProgramGenerator program;

  Statements(ProgramGenerator program) {
    this.program = program;
  }

  /** Declarations, each followed by guarded uses, so that one exception does not end the run. */
  String guardedList(Place place, int depth, int count) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      hoistOrAppend(
          text,
          program.dice.oneIn(2)
              ? variable(place, 0)
              : callable(place, program.dice.oneIn(2) ? 1 : depth));
      text.append(guarded(place, depth));
    }
    return text.append(logVariables(place)).toString();
  }

  /** Puts some function declarations before the functions and variables that they use. */
  private void hoistOrAppend(StringBuilder text, String statement) {
    text.insert(
        statement.startsWith("function") && program.dice.oneIn(2) ? 0 : text.length(), statement);
  }

  String guarded(Place place, int depth) {
    Place inner = place.block();
    String body = list(inner, depth - 1, 1 + program.dice.below(3)) + use(inner);
    return "try {\n" + body + "} catch (error) { log(error); }\n";
  }

  String list(Place place, int depth, int count) {
    StringBuilder text = new StringBuilder();
    String late = "";
    if (count > 1 && program.dice.oneIn(8)) {
      // A name that is in sight before its declaration has run.
      boolean lexical = program.dialect != Dialect.LOWERABLE && program.dice.oneIn(2);
      String name = program.fresh("w");
      late = (lexical ? "let " : "var ") + name + " = " + program.expressions.leaf(place) + ";\n";
      place.declare(name, Holds.VARIABLE);
    }
    for (int i = 0; i < count; i++) {
      text.append(i == count - 1 ? late : "");
      hoistOrAppend(text, program.dice.oneIn(3) ? declaration(place, depth) : any(place, depth));
    }
    return text.toString();
  }

  String callable(Place place, int depth) {
    if (program.dice.oneIn(4)) {
      return program.classes.declaration(place, depth, program.fresh("C"));
    }
    if (program.dice.oneIn(3)) {
      return program.functions.small(place, program.fresh("f"));
    }
    Holds sort = program.dice.pick(FUNCTION_SORTS);
    return program.functions.declaration(place, depth, program.fresh("f"), sort);
  }

  String variable(Place place, int depth) {
    String keyword = program.dice.pick("var", "let", "const");
    Holds holds = keyword.equals("const") ? Holds.CONSTANT : Holds.VARIABLE;
    List<String> names = new ArrayList<>();
    String text;
    if (depth > 0 && program.dice.oneIn(5)) {
      text = program.patterns.declaration(place, depth, names);
    } else {
      String name = program.fresh(keyword.equals("var") ? "w" : "v");
      names.add(name);
      boolean bare = holds == Holds.VARIABLE && program.dice.oneIn(5);
      text = bare ? name : name + " = " + program.expressions.any(place, depth);
    }
    names.forEach(name -> place.declare(name, holds));
    return keyword + " " + text + ";\n";
  }

  private String declaration(Place place, int depth) {
    return depth > 0 && program.dice.oneIn(4) ? callable(place, depth) : variable(place, 2);
  }

  private String any(Place place, int depth) {
    if (depth <= 0) {
      return simple(place);
    }
    return switch (program.dice.below(14)) {
      case 0, 1, 2, 3 -> branch(place, depth);
      case 4, 5 -> loop(place, depth);
      case 6 -> selection(place, depth);
      case 7 -> attempt(place, depth);
      case 8 -> labeled(place, depth);
      case 9 -> scoped(place, depth);
      default -> simple(place);
    };
  }

  private String simple(Place place) {
    return switch (program.dice.below(6)) {
      case 0, 1 -> "(" + program.expressions.assignment(place, 2) + ");\n";
      case 2 -> "(" + program.expressions.any(place, 2) + ");\n";
      case 3 -> program.dice.oneIn(20) ? patchBuiltIn() : use(place);
      default -> "log(" + program.expressions.any(place, 2) + ");\n";
    };
  }

  /** Changes a property of a standard global for a while, as polyfills and test doubles do. */
  private String patchBuiltIn() {
    return "{ const old = Math.patched; Math.patched = "
        + program.mark()
        + "; log(Math.patched); Math.patched = old; log(Math.patched); }\n";
  }

  private String use(Place place) {
    String driven = program.dice.oneIn(3) ? program.suspensions.drive(place) : null;
    if (driven != null) {
      return driven;
    }
    if (!place.visible(Holds.CLASS).isEmpty() && program.dice.oneIn(3)) {
      return "log(" + program.classes.use(place, 1) + ");\n";
    }
    List<String> functions = place.visible(Holds.FUNCTION);
    if (functions.isEmpty() || program.dice.oneIn(3)) {
      return logVariables(place);
    }
    return "log(" + program.recent(functions) + program.expressions.arguments(place, 1) + ");\n";
  }

  private String logVariables(Place place) {
    return "log("
        + program.dice.several(1, 3, ", ", () -> program.expressions.leaf(place))
        + ");\n";
  }

  private String block(Place inner, int depth) {
    return "{\n" + contents(inner, depth) + "}\n";
  }

  private String contents(Place inner, int depth) {
    String first = "";
    if (program.dice.oneIn(5)) {
      String name = program.shadowing(inner);
      inner.declare(name, Holds.NOTHING);
      first = "let " + name + " = " + program.expressions.any(inner, 1) + ";\n";
      inner.declare(name, Holds.VARIABLE);
      first += program.dice.oneIn(3) ? "later(() => " + name + "++);\n" : "";
    }
    String middle = list(inner, depth - 1, program.dice.below(3));
    return first + middle + (program.dice.oneIn(3) ? jump(inner) : "");
  }

  private String jump(Place place) {
    Dice dice = program.dice;
    int choice = dice.below(8);
    if (choice < 2 && place.canContinue) {
      boolean labeled = !place.loopLabels.isEmpty() && dice.oneIn(2);
      return labeled ? "continue " + dice.pick(place.loopLabels) + ";\n" : "continue;\n";
    }
    if (choice < 3 && place.canBreak) {
      return "break;\n";
    }
    if (choice < 4 && !place.labels.isEmpty()) {
      return "break " + dice.pick(place.labels) + ";\n";
    }
    if (choice < 7 && place.canReturn) {
      return dice.oneIn(3) ? "return;\n" : "return " + program.expressions.any(place, 1) + ";\n";
    }
    return choice == 7 ? "throw " + program.expressions.any(place, 1) + ";\n" : simple(place);
  }

  private String branch(Place place, int depth) {
    String head = "if (" + program.expressions.condition(place, 1) + ") ";
    return switch (program.dice.below(7)) {
      case 0 -> head + jump(place);
      case 1 -> head + jump(place) + "else " + jump(place);
      case 2 -> head + block(place.block(), depth) + "else " + branch(place, depth - 1);
      case 3 -> {
        String target = program.expressions.target(place, 0);
        String yes = target + " = " + program.expressions.any(place, 1) + ";\n";
        yield head + yes + "else " + target + " = " + program.expressions.any(place, 1) + ";\n";
      }
      case 4 -> head + block(place.block(), depth);
      default -> head + block(place.block(), depth) + "else " + block(place.block(), depth);
    };
  }

  private String loop(Place place, int depth) {
    Dice dice = program.dice;
    Place head = place.loop();
    String name = program.fresh("i");
    String label = "";
    if (dice.oneIn(4)) {
      label = program.fresh("L");
      head.labels.add(label);
      head.loopLabels.add(label);
      label += ": ";
    }
    String source = program.expressions.iterable(place, 1);
    String keyword = dice.pick("var ", "let ", "let ");
    head.declare(name, Holds.CONSTANT);
    String closure = dice.oneIn(3) ? "later(() => " + name + ");\n" : "";
    String body = closure + contents(head.block(), depth) + "}\n";
    String counter = keyword + name + " = 0; ";
    if (place.canAwait && dice.oneIn(3)) {
      String stream = Objects.requireNonNullElse(program.suspensions.stream(place, 1), source);
      return label + "for await (const " + name + " of " + stream + ") {\n" + body;
    }
    return switch (dice.below(10)) {
      case 5 -> {
        String pattern =
            dice.pick("{ a: N = 4 }", "{ c: [N] = [5] }", "{ ...N }").replace("N", name);
        yield label + "for (" + keyword + pattern + " of [spy, { a: 2 }, {}]) {\n" + body;
      }
      case 6 -> {
        // A closure in the head sees the copy of the variable that is current there.
        String capture = "later(() => " + name + "), ";
        String test = (dice.oneIn(2) ? capture : "") + name + " < 3; ";
        String update = (dice.oneIn(2) ? capture : "") + name + "++";
        String skip = dice.oneIn(2) ? "if (flip()) " + name + "++;\n" : "";
        yield label + "for (" + counter + test + update + ") {\n" + skip + body;
      }
      case 0 -> "{ " + counter + label + "while (" + name + "++ < 2) {\n" + body + "}\n";
      case 1 -> "{ " + counter + label + "do {\n" + body + "while (++" + name + " < 2); }\n";
      case 2 -> label + "for (" + counter + ";) {\nif (" + name + "++ > 1) break;\n" + body;
      case 3 -> label + "for (" + keyword + name + " in { a: 1, b: 2 }) {\n" + body;
      case 4 -> label + "for (" + keyword + name + " of " + source + ") {\n" + body;
      default -> label + "for (" + counter + name + " < 2; " + name + "++) {\n" + body;
    };
  }

  private String selection(Place place, int depth) {
    Dice dice = program.dice;
    Place inner = place.block();
    inner.canBreak = true;
    StringBuilder text =
        new StringBuilder("switch (" + program.expressions.any(place, 1) + ") {\n");
    int cases = dice.below(5);
    int fallback = dice.below(cases + 1);
    for (int i = 0; i < cases; i++) {
      text.append(
          i == fallback ? "default" : "case " + program.expressions.any(place, dice.below(2)));
      text.append(":\n").append(dice.oneIn(4) ? "" : any(inner, depth - 1));
      text.append(dice.oneIn(3) ? "" : dice.oneIn(3) ? jump(inner) : "break;\n");
    }
    return text.append("}\n").toString();
  }

  private String attempt(Place place, int depth) {
    String text = "try " + block(place.block(), depth);
    int shape = program.dice.below(4);
    if (shape == 0) {
      text += "catch " + block(place.block(), depth);
    } else if (shape < 3) {
      String head =
          switch (program.dice.below(5)) {
            case 0 -> "({ a: error = " + program.mark() + " }) {\nlater(() => error);\n";
            case 1 -> "(error) {\nlater(() => error);\n";
            default -> "(error) {\nlog(error);\n";
          };
      text += "catch " + head + contents(place.block(), depth) + "}\n";
    }
    return shape < 2 ? text : text + "finally " + block(place.block(), depth);
  }

  private String labeled(Place place, int depth) {
    Place inner = place.block();
    String label = program.fresh("L");
    inner.labels.add(label);
    return label + ": " + block(inner, depth);
  }

  private String scoped(Place place, int depth) {
    List<String> names = place.visible(Holds.VARIABLE);
    if (!place.strict && !names.isEmpty() && program.dice.oneIn(4)) {
      return "with ({ " + program.recent(names) + ": 42 }) " + block(place.block(), depth);
    }
    return block(place.block(), depth);
  }
}
