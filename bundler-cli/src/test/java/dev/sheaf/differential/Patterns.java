package dev.sheaf.differential;

import java.util.List;
import java.util.function.Supplier;

/** Generates destructuring patterns, and values that fit them. */
final class Patterns {
  private final ProgramGenerator program;

  Patterns(ProgramGenerator program) {
    this.program = program;
  }

  /** Writes {@code pattern = value}, and adds the fresh names that it binds to {@code names}. */
  String declaration(Place place, int depth, List<String> names) {
    return withValue(place, depth, binder(names), false);
  }

  String assignment(Place place, int depth) {
    return withValue(place, depth, () -> program.expressions.target(place, 0), true);
  }

  /** An object pattern with a default, which any argument but null fits. */
  String parameter(Place place, int depth, List<String> names) {
    return object(place, depth, binder(names)) + " = {}";
  }

  private Supplier<String> binder(List<String> names) {
    return () -> {
      String name = program.fresh("v");
      names.add(name);
      return name;
    };
  }

  private String withValue(Place place, int depth, Supplier<String> target, boolean assigns) {
    // Node evaluates a target before it refuses null, though the standard says after. So an
    // assignment has no inner patterns, and no value that may be null.
    int nesting = assigns ? 0 : depth;
    if (program.dice.oneIn(2)) {
      String pattern = array(place, nesting, target);
      // After an exception, a lowered pattern has not closed its iterator or assigned anything.
      boolean needsArray =
          program.dialect == Dialect.LOWERABLE && (assigns || pattern.contains("="));
      Expressions values = program.expressions;
      return pattern
          + " = "
          + (needsArray ? values.array(place, depth - 1) : values.iterable(place, depth));
    }
    String value =
        switch (program.dice.below(4)) {
          case 0 -> "spy";
          case 1 -> assigns ? "spy" : program.expressions.leaf(place);
          default -> program.expressions.object(place, depth - 1);
        };
    return object(place, nesting, target) + " = " + value;
  }

  private String array(Place place, int depth, Supplier<String> target) {
    Dice dice = program.dice;
    String items = dice.several(1, 3, ", ", () -> element(place, depth, target));
    String rest = dice.oneIn(5) ? ", ..." + target.get() : "";
    return "[" + (dice.oneIn(6) ? ", " : "") + items + rest + "]";
  }

  private String object(Place place, int depth, Supplier<String> target) {
    Dice dice = program.dice;
    if (dice.oneIn(5)) {
      // Node may run the getter of a key that a rest element leaves out, and "c" never has one.
      return "{c: " + element(place, depth, target) + ", ..." + target.get() + "}";
    }
    return "{"
        + dice.several(1, 3, ", ", () -> key(place) + ": " + element(place, depth, target))
        + "}";
  }

  private String key(Place place) {
    Expressions expressions = program.expressions;
    return program.dice.oneIn(6)
        ? "[" + expressions.computedKey(place, 0) + "]"
        : expressions.key();
  }

  private String element(Place place, int depth, Supplier<String> target) {
    if (depth > 0 && program.dice.oneIn(6)) {
      return object(place, depth - 1, target) + " = { a: 7 }";
    }
    String fallback =
        program.dice.oneIn(3) ? " = " + program.expressions.any(place, depth - 1) : "";
    return target.get() + fallback;
  }
}
