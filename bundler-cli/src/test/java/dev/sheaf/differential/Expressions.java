package dev.sheaf.differential;

import dev.sheaf.differential.Place.Holds;
import java.util.List;

/** Generates expressions whose values are primitives, arrays and objects. */
final class Expressions {
  private static final List<String> LITERALS =
      List.of(
          "0",
          "1",
          "2",
          "3",
          "-1",
          "0.5",
          "255",
          "1000000",
          "1e21",
          "-0",
          "NaN",
          "Infinity",
          "2147483648",
          "true",
          "false",
          "null",
          "undefined",
          "void 0",
          "\"\"",
          "\"a\"",
          "\"b\"",
          "\"0\"",
          "\"1\"",
          "\" \"",
          "\"undefined\"",
          "\"it's\"",
          "[]",
          "[1, 2]",
          "({})",
          "({ a: 1, b: { a: 2 } })");
  private static final List<String> OPERATORS =
      List.of(
          "+", "+", "+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>", "<", "<=", ">", ">=",
          "==", "!=", "===", "===", "!==", "!==");

  private final ProgramGenerator program;

  Expressions(ProgramGenerator program) {
    this.program = program;
  }

  String any(Place place, int depth) {
    Dice dice = program.dice;
    if (depth <= 0) {
      return leaf(place);
    }
    int next = depth - 1;
    boolean special = place.canYield || place.canAwait || place.hasSuper || place.hasPrivates;
    return switch (dice.below(special ? 32 : 26)) {
      case 0, 1 -> leaf(place);
      case 2, 3, 4 -> binary(place, dice.pick(OPERATORS), next);
      case 5, 6 -> binary(place, dice.pick("&&", "||", "&&", "||", "??", ","), next);
      case 7 ->
          "(" + dice.pick("!", "!", "!!", "-", "+", "~", "void ") + operand(place, next) + ")";
      case 8, 9 -> conditional(place, next);
      case 10, 11 -> "(" + assignment(place, next) + ")";
      case 12, 13 -> "tap(" + program.mark() + ", " + any(place, next) + ")";
      case 14, 15, 16 -> call(place, next);
      case 17 -> member(place, next);
      case 18 -> array(place, next);
      case 19 -> "(" + object(place, next) + ")";
      case 20 -> template(place, next);
      case 21 -> condition(place, next);
      case 22 -> program.functions.immediateCall(place, next);
      case 23 -> program.classes.use(place, next);
      default -> contextual(place, next);
    };
  }

  String condition(Place place, int depth) {
    Dice dice = program.dice;
    String value = leaf(place);
    return switch (dice.below(9)) {
      case 0 ->
          "(typeof "
              + operand(place, depth)
              + dice.pick(" === ", " !== ", " == ")
              + dice.pick("\"undefined\"", "\"number\"", "\"object\"", "\"string\"")
              + ")";
      case 1 -> "(" + value + " === null || " + value + " === undefined)";
      case 2 -> "(" + value + " !== undefined && " + value + " !== null)";
      case 3 -> "(" + value + dice.pick(" == ", " != ") + dice.pick("null", "void 0", "0") + ")";
      case 4 -> "(!" + binary(place, dice.pick("<", "===", "&&", "||", ">="), depth) + ")";
      case 5 -> "flip()";
      default -> any(place, depth);
    };
  }

  String leaf(Place place) {
    List<String> names = place.visible(Holds.VARIABLE, Holds.CONSTANT);
    if (names.isEmpty() || program.dice.oneIn(3)) {
      return program.dice.pick(LITERALS);
    }
    return program.recent(names);
  }

  String key() {
    return program.dice.pick("a", "b", "c");
  }

  String assignment(Place place, int depth) {
    Dice dice = program.dice;
    String target = target(place, depth);
    return switch (dice.below(9)) {
      case 0 -> dice.pick("++", "--") + target;
      case 1 -> target + dice.pick("++", "--");
      case 2 -> target + dice.pick(" += ", " -= ", " |= ", " **= ") + any(place, depth);
      case 3 -> target + dice.pick(" ||= ", " &&= ", " ??= ") + any(place, depth);
      case 4 -> target + " = " + target + dice.pick(" + ", " - ") + operand(place, depth);
      case 5 -> program.patterns.assignment(place, depth);
      default -> target + " = " + any(place, depth);
    };
  }

  String target(Place place, int depth) {
    List<String> names = place.visible(Holds.VARIABLE);
    if (!names.isEmpty() && !program.dice.oneIn(4)) {
      return program.recent(names);
    }
    if (place.hasThis && program.dice.oneIn(2)) {
      if (place.hasPrivates && program.dice.oneIn(2)) {
        return program.classes.privateTarget(place);
      }
      return (place.hasSuper && place.strict && program.dice.oneIn(3) ? "super." : "this.") + key();
    }
    return program.dice.oneIn(3) ? "spy[" + computedKey(place, depth) + "]" : "spy." + key();
  }

  String arguments(Place place, int depth) {
    return "(" + program.dice.several(0, 3, ", ", () -> element(place, depth)) + ")";
  }

  String iterable(Place place, int depth) {
    String generator = program.dice.oneIn(2) ? program.suspensions.generator(place, depth) : null;
    if (generator != null) {
      return generator;
    }
    return program.dice.oneIn(4) ? "steps(" + program.mark() + ")" : array(place, depth - 1);
  }

  String object(Place place, int depth) {
    // Node lists a getter that follows a spread out of order, so an object has only one of them.
    boolean spreads = program.dice.oneIn(2);
    return "{" + program.dice.several(0, 3, ", ", () -> property(place, depth, spreads)) + "}";
  }

  String computedKey(Place place, int depth) {
    return switch (program.dice.below(3)) {
      case 0 -> "\"" + key() + "\"";
      case 1 -> "tap(" + program.mark() + ", \"" + key() + "\")";
      default -> "(" + condition(place, depth - 1) + " ? \"a\" : 0)";
    };
  }

  private String operand(Place place, int depth) {
    return "(" + any(place, depth) + ")";
  }

  private String binary(Place place, String operator, int depth) {
    return "(" + any(place, depth) + " " + operator + " " + any(place, depth) + ")";
  }

  private String conditional(Place place, int depth) {
    String test = condition(place, depth);
    String shared = program.dice.oneIn(2) ? leaf(place) : any(place, depth);
    return switch (program.dice.below(8)) {
      case 0 -> "(" + test + " ? " + shared + " : " + shared + ")";
      case 1 -> "(" + shared + " ? " + shared + " : " + any(place, depth) + ")";
      case 2 -> "(" + test + program.dice.pick(" ? true : false)", " ? false : true)");
      case 3 -> "(" + shared + " == null ? " + any(place, depth) + " : " + shared + ")";
      case 4 -> "(" + test + " ? (" + leaf(place) + " ? 1 : " + shared + ") : " + shared + ")";
      default -> "(" + test + " ? " + shared + " : " + any(place, depth) + ")";
    };
  }

  String call(Place place, int depth) {
    List<String> functions = place.visible(Holds.FUNCTION);
    if (functions.isEmpty()) {
      return "tap(" + program.mark() + ", " + leaf(place) + ")";
    }
    return program.recent(functions)
        + (program.dice.oneIn(12) ? "?." : "")
        + arguments(place, depth);
  }

  private String member(Place place, int depth) {
    String object = program.dice.oneIn(4) ? "spy" : operand(place, depth);
    return switch (program.dice.below(9)) {
      case 0 -> object + "." + key();
      case 1 -> object + "?.[" + computedKey(place, depth) + "]";
      case 2 -> object + "?." + key() + "?." + key();
      case 3 -> object + "?.m?." + arguments(place, depth);
      case 4 -> "(0, spy.m)" + arguments(place, depth);
      case 5 -> "(" + program.dice.pick("true && ", "null ?? ", "0 ? 0 : ", "") + "spy.m)()";
      case 6 -> object + "?.length";
      case 7 -> program.dice.pick("(delete " + object + "?.z)", "(spy?.m)" + arguments(place, 0));
      default -> object + "?." + key();
    };
  }

  String array(Place place, int depth) {
    return "[" + program.dice.several(0, 3, ", ", () -> element(place, depth)) + "]";
  }

  private String element(Place place, int depth) {
    return depth >= 0 && program.dice.oneIn(10)
        ? "..." + iterable(place, depth)
        : any(place, depth);
  }

  private String property(Place place, int depth, boolean spreads) {
    int form = program.dice.below(10);
    return switch ((form == 1 || form == 2) ? (spreads ? 1 : 2) : form) {
      case 0 -> "[" + computedKey(place, depth) + "]: " + any(place, depth);
      case 1 -> "..." + (program.dice.oneIn(3) ? "spy" : "Object(" + any(place, depth) + ")");
      case 2 ->
          "get " + program.dice.pick("a", "b") + program.functions.getter(place.function(), depth);
      case 3 -> superMethod(place, depth);
      case 4 -> "\"" + key() + "\": " + any(place, depth);
      default -> key() + ": " + any(place, depth);
    };
  }

  private String superMethod(Place place, int depth) {
    Place inner = place.function();
    inner.hasSuper = true;
    return "m" + program.functions.method(inner, depth);
  }

  private String template(Place place, int depth) {
    String parts = program.dice.several(0, 2, "-", () -> "${" + any(place, depth) + "}");
    return (program.dice.oneIn(6) ? "tag`\\n" : "`")
        + parts
        + program.dice.pick("", "x", "$")
        + "`";
  }

  /** An expression that only some places allow. */
  private String contextual(Place place, int depth) {
    Dice dice = program.dice;
    if ((place.canYield || place.canAwait) && !dice.oneIn(4)) {
      return program.suspensions.expression(place, depth);
    }
    if (place.hasSuper && dice.oneIn(2)) {
      return dice.oneIn(2) ? "super." + key() : "super.m?." + arguments(place, depth);
    }
    if (place.hasThis && place.hasPrivates && dice.oneIn(2)) {
      return program.classes.privateUse(place, depth);
    }
    if (place.hasThis && dice.oneIn(2)) {
      return "this." + key();
    }
    if (place.hasArguments && dice.oneIn(2)) {
      return dice.pick("arguments.length", "arguments[0]");
    }
    if (program.dialect == Dialect.SLOPPY && dice.oneIn(30)) {
      return "eval('" + leaf(place).replace("'", "") + "')";
    }
    return switch (dice.below(12)) {
      case 0 -> "typeof missing";
      case 1 -> "(typeof missing !== \"undefined\" && missing)";
      case 2 -> dice.oneIn(3) ? "missing" : "(delete spy.z)";
      case 4 -> "({ __proto__: spy, " + superMethod(place, depth) + " }).m()";
      case 3 -> "(\"a\" in Object(" + any(place, depth) + "))";
      default -> any(place, depth);
    };
  }
}
