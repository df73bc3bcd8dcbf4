package dev.sheaf.differential;

import dev.sheaf.differential.Place.Holds;
import java.util.ArrayList;
import java.util.List;

/** Generates functions and methods. */
final class Functions {
  private static final String SPEND = "if (spent()) return 0;\n";

  private final ProgramGenerator program;

  Functions(ProgramGenerator program) {
    this.program = program;
  }

  /** Declares {@code name} as a function of the given sort. */
  String declaration(Place place, int depth, String name, Holds sort) {
    boolean async = sort == Holds.ASYNC_FUNCTION || sort == Holds.ASYNC_GENERATOR;
    boolean generator = sort == Holds.GENERATOR || sort == Holds.ASYNC_GENERATOR;
    String keyword = (async ? "async " : "") + (generator ? "function* " : "function ");
    boolean arrow = !generator && program.dice.oneIn(3);
    Place inner = arrow ? place.arrow() : place.function();
    String parameters = parameters(inner, depth);
    inner.canAwait = async;
    inner.canYield = generator;
    String text;
    if (arrow) {
      String function = (async ? "async " : "") + parameters + " => " + arrowBody(inner, depth);
      text = "const " + name + " = " + function + ";\n";
    } else if (program.dice.oneIn(4)) {
      text = "let " + name + " = " + keyword + parameters + body(inner, depth, "") + ";\n";
    } else {
      String first = generator || async ? program.suspensions.statement(inner) : "";
      text = keyword + name + parameters + body(inner, depth, first) + "\n";
    }
    place.declare(name, sort);
    return text;
  }

  /** A function that only returns an expression, often a call of another: what gets inlined. */
  String small(Place place, String name) {
    Place inner = place.function();
    String parameters = program.dice.several(0, 2, ", ", () -> plainParameter(inner));
    String result =
        program.dice.oneIn(2)
            ? program.expressions.call(inner, 0)
            : program.expressions.any(inner, 1);
    place.declare(name, Holds.FUNCTION);
    return "function " + name + "(" + parameters + ") { return " + result + "; }\n";
  }

  String immediateCall(Place place, int depth) {
    boolean arrow = program.dice.oneIn(2);
    Place inner = arrow ? place.arrow() : place.function();
    String parameters = program.dice.oneIn(2) ? "()" : parameters(inner, depth);
    String function =
        arrow
            ? parameters + " => " + arrowBody(inner, depth)
            : "function " + parameters + body(inner, depth, "");
    return "(" + function + ")" + program.expressions.arguments(place, depth - 1);
  }

  /** Awaits an async arrow, which shares {@code this}, {@code super} and {@code arguments}. */
  String awaitedCall(Place place, int depth) {
    Place inner = place.arrow();
    String parameters = parameters(inner, 0);
    inner.canAwait = true;
    String function = "async " + parameters + " => " + arrowBody(inner, depth);
    return "(await (" + function + ")" + program.expressions.arguments(place, depth - 1) + ")";
  }

  /** A generator method "g", an async method "h" or an async generator method "k". */
  String suspendingMethod(Place inner, int depth) {
    inner.hasThis = true;
    String parameters = parameters(inner, 0);
    String head = program.dice.pick("*g", "async h", "async *k");
    inner.canYield = head.contains("*");
    inner.canAwait = head.contains("async");
    return head + parameters + body(inner, depth, SPEND + program.suspensions.statement(inner));
  }

  String getter(Place inner, int depth) {
    inner.hasThis = true;
    return "()" + body(inner, depth - 1, SPEND + "log(" + program.mark() + ");\n");
  }

  String method(Place inner, int depth) {
    inner.hasThis = true;
    return parameters(inner, 0) + body(inner, depth, SPEND);
  }

  String parameters(Place inner, int depth) {
    String list = program.dice.several(0, 3, ", ", () -> parameter(inner, depth));
    if (program.dice.oneIn(8)) {
      String rest = program.fresh("v");
      inner.declare(rest, Holds.VARIABLE);
      list += (list.isEmpty() ? "..." : ", ...") + rest;
    }
    return "(" + list + ")";
  }

  String plainParameter(Place inner) {
    String name = program.shadowing(inner);
    inner.declare(name, Holds.VARIABLE);
    return name;
  }

  private String parameter(Place inner, int depth) {
    List<String> names = new ArrayList<>();
    String text;
    if (program.dice.oneIn(8)) {
      text = program.patterns.parameter(inner, Math.min(depth, 1), names);
    } else if (program.dice.oneIn(6)) {
      names.add(program.fresh("v"));
      text = names.get(0) + " = " + program.expressions.any(inner, Math.min(depth, 1));
    } else {
      // Shadowing would put an earlier default's read of the outer name in the dead zone.
      boolean mayShadow = program.dialect != Dialect.LOWERABLE || !inner.declaresAnything();
      text = mayShadow ? program.shadowing(inner) : program.fresh("v");
      names.add(text);
    }
    names.forEach(name -> inner.declare(name, Holds.VARIABLE));
    return text;
  }

  private String arrowBody(Place inner, int depth) {
    return program.dice.oneIn(2)
        ? "(" + program.expressions.any(inner, depth) + ")"
        : body(inner, depth, "");
  }

  private String body(Place inner, int depth, String first) {
    int count = depth <= 0 || program.dice.oneIn(4) ? 0 : 1 + program.dice.below(4);
    String statements = program.statements.list(inner, depth - 1, count);
    String result =
        program.dice.oneIn(4) ? "" : "return " + program.expressions.any(inner, depth) + ";\n";
    return " {\n" + first + statements + result + "}";
  }
}
