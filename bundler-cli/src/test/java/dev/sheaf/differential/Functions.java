package dev.sheaf.differential;

import dev.sheaf.differential.Place.Holds;
import java.util.ArrayList;
import java.util.List;

/** Generates functions, methods and classes. */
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
      String first = generator ? "yield " + program.expressions.any(inner, 1) + ";\n" : "";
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

  String getter(Place inner, int depth) {
    inner.hasThis = true;
    return "()" + body(inner, depth - 1, SPEND + "log(" + program.mark() + ");\n");
  }

  String method(Place inner, int depth) {
    inner.hasThis = true;
    return parameters(inner, 0) + body(inner, depth, SPEND);
  }

  String classDeclaration(Place place, int depth, String name) {
    Dice dice = program.dice;
    List<String> bases = place.visible(Holds.CLASS);
    boolean derived = !bases.isEmpty() && !dice.oneIn(3);
    Place members = place.function();
    members.strict = true;
    members.hasPrivates = dice.oneIn(3);
    StringBuilder text = new StringBuilder(derived ? " extends " + dice.pick(bases) : "");
    text.append(" {\n");
    if (members.hasPrivates) {
      text.append("#p = ").append(program.expressions.any(initializer(members), 1)).append(";\n");
      text.append("#q").append(method(members.function(), 1)).append('\n');
    }
    if (dice.oneIn(2)) {
      text.append(constructor(members.function(), depth, derived));
    }
    text.append(dice.several(0, 4, "\n", () -> member(members, depth - 1, derived)));
    place.declare(name, Holds.CLASS);
    return dice.oneIn(4)
        ? "const " + name + " = class" + text + "};\n"
        : "class " + name + text + "}\n";
  }

  private String constructor(Place inner, int depth, boolean derived) {
    // Lowered fields are initialized after the parameters' defaults, and not before.
    String parameters =
        program.dialect == Dialect.LOWERABLE
            ? "(" + plainParameter(inner) + ")"
            : parameters(inner, 0);
    // No spread: Node skips it when the base class has no constructor.
    String values = program.dice.several(0, 2, ", ", () -> program.expressions.any(inner, 1));
    String first = derived ? "super(" + values + ");\n" : "";
    inner.hasThis = true;
    inner.hasSuper = derived;
    inner.canReturn = false;
    String rest = program.statements.list(inner, depth - 1, 1 + program.dice.below(2));
    return "constructor" + parameters + " {\n" + first + rest + "}\n";
  }

  private String member(Place members, int depth, boolean derived) {
    Expressions expressions = program.expressions;
    Place inner = members.function();
    inner.hasSuper = derived;
    Place field = initializer(members);
    return switch (program.dice.below(8)) {
      case 0 -> "get " + expressions.key() + getter(inner, depth);
      case 1 -> "set " + expressions.key() + "(value) { log(" + program.mark() + ", value); }";
      case 2 -> "static s = " + expressions.any(field, depth) + ";";
      case 3 -> "static {\n" + program.statements.list(field, depth - 1, 2) + "}";
      case 4 -> "[tap(" + program.mark() + ", \"c\")] = " + expressions.any(field, depth) + ";";
      case 5 -> {
        field.hasThis = true;
        yield expressions.key() + " = " + expressions.any(field, depth) + ";";
      }
      default -> "m" + method(inner, depth);
    };
  }

  private static Place initializer(Place members) {
    Place place = members.function();
    place.hasArguments = false;
    place.canReturn = false;
    return place;
  }

  private String parameters(Place inner, int depth) {
    String list = program.dice.several(0, 3, ", ", () -> parameter(inner, depth));
    if (program.dice.oneIn(8)) {
      String rest = program.fresh("v");
      inner.declare(rest, Holds.VARIABLE);
      list += (list.isEmpty() ? "..." : ", ...") + rest;
    }
    return "(" + list + ")";
  }

  private String plainParameter(Place inner) {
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
