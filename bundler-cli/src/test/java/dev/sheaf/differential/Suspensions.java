package dev.sheaf.differential;

import dev.sheaf.differential.Place.Holds;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Generates {@code yield} and {@code await}, and the code that drives generators. Every promise is
 * awaited at once, because no compiler keeps the number of ticks that one takes.
 */
final class Suspensions {
  private final ProgramGenerator program;

  Suspensions(ProgramGenerator program) {
    this.program = program;
  }

  /** A statement that suspends, often within a {@code try} whose clauses suspend too. */
  String statement(Place place) {
    String first = "log(" + expression(place, 1) + ");\n";
    return switch (program.dice.below(6)) {
      case 0 -> "try {\n" + first + "} finally {\nlog(" + expression(place, 0) + ");\n}\n";
      case 1 ->
          "try {\n" + first + "} catch (error) {\nlog(error, " + expression(place, 0) + "); }\n";
      default -> first;
    };
  }

  /** For a place that can yield or await. */
  String expression(Place place, int depth) {
    boolean yields = place.canYield && (!place.canAwait || program.dice.oneIn(2));
    if (!yields) {
      return awaited(place, depth);
    }
    if (!program.dice.oneIn(5)) {
      return "(yield " + program.expressions.any(place, depth) + ")";
    }
    String stream = place.canAwait ? stream(place, depth) : null;
    return "(yield* "
        + (stream != null ? stream : program.expressions.iterable(place, depth))
        + ")";
  }

  /** A call that gives a generator object, if a generator is in sight. */
  @Nullable String generator(Place place, int depth) {
    return call(place, depth, Holds.GENERATOR, "g", "steps(" + program.mark() + ")");
  }

  /** A call that gives an async generator object, if one is in sight. */
  @Nullable String stream(Place place, int depth) {
    return call(place, depth, Holds.ASYNC_GENERATOR, "k", "steps(" + program.mark() + ")");
  }

  /** Calls the methods of a generator object in any order, as no loop does. */
  @Nullable String drive(Place place) {
    boolean async = place.canAwait && program.dice.oneIn(2);
    String generator = async ? stream(place, 1) : generator(place, 1);
    if (generator == null) {
      return null;
    }
    String name = program.fresh("g");
    String steps = program.dice.several(2, 5, "", () -> step(async ? "await " + name : name));
    return "{ const " + name + " = " + generator + ";\n" + steps + "}\n";
  }

  private String step(String generator) {
    String method = program.dice.pick("next", "next", "next", "next", "throw", "return");
    return "try { log(%s.%s(%d)); } catch (error) { log(error); }\n"
        .formatted(generator, method, program.mark());
  }

  private String awaited(Place place, int depth) {
    String call = call(place, depth, Holds.ASYNC_FUNCTION, "h", "0");
    return switch (program.dice.below(8)) {
      case 0 -> "(await Promise." + program.dice.pick("resolve", "resolve", "reject") + "(5))";
      case 1, 2 -> depth > 0 ? program.functions.awaitedCall(place, depth - 1) : "(await 0)";
      default -> "(await (" + (call != null ? call : program.expressions.any(place, depth)) + "))";
    };
  }

  /** Calls a function of the given sort, or a method of that sort that an object may have. */
  private @Nullable String call(Place place, int depth, Holds sort, String method, String absent) {
    List<String> functions = place.visible(sort);
    List<String> classes = place.visible(Holds.CLASS);
    String callee;
    if (place.hasSuper && program.dice.oneIn(3)) {
      callee = "super." + method + "?.";
    } else if (!functions.isEmpty() && !program.dice.oneIn(4)) {
      return program.recent(functions) + program.expressions.arguments(place, depth - 1);
    } else if (!classes.isEmpty()) {
      callee = "new " + program.recent(classes) + "()." + method + "?.";
    } else {
      return null;
    }
    return "(" + callee + program.expressions.arguments(place, depth - 1) + " ?? " + absent + ")";
  }
}
