package dev.sheaf.differential;

import dev.sheaf.differential.Place.Holds;
import java.util.List;

/**
 * Writes one random program that ends and always prints the same. Loops are counted, a function
 * calls only earlier ones, and methods and getters, which could call themselves, spend from a
 * budget.
 */
final class ProgramGenerator {
  final Dice dice;
  final Dialect dialect;
  final Expressions expressions = new Expressions(this);
  final Statements statements = new Statements(this);
  final Functions functions = new Functions(this);
  final Classes classes = new Classes(this);
  final Suspensions suspensions = new Suspensions(this);
  final Patterns patterns = new Patterns(this);
  private int names;
  private int marks;

  ProgramGenerator(long seed, Dialect dialect) {
    this.dice = new Dice(seed);
    this.dialect = dialect;
  }

  /** A script that hands the promise of its asynchronous part, if any, to {@code finish}. */
  String program() {
    Place top = new Place(dialect != Dialect.SLOPPY);
    StringBuilder text = new StringBuilder(top.strict ? "\"use strict\";\n" : "");
    Place main = top.function();
    main.hasArguments = false;
    main.canReturn = false;
    text.append("(function () {\n").append(statements.guardedList(main, 3, 4 + dice.below(6)));
    if (dice.oneIn(2)) {
      Place async = main.arrow();
      async.canAwait = true;
      text.append("finish((async () => {\n").append(statements.guardedList(async, 3, 4));
      text.append("})());\n");
    }
    return text.append("})();\n").toString();
  }

  /** Forgets the names used so far, so that the next module's collide with this one's. */
  void restartNames() {
    names = 0;
  }

  String fresh(String prefix) {
    return prefix + names++;
  }

  /** A number that tells one logged effect from another. */
  int mark() {
    return marks++;
  }

  /** A name for a parameter or lexical variable, which now and then shadows an outer one. */
  String shadowing(Place place) {
    List<String> outer = place.visible(Holds.VARIABLE, Holds.CONSTANT);
    outer.removeIf(name -> !name.startsWith("v") || place.declares(name));
    return !outer.isEmpty() && dice.oneIn(4) ? dice.pick(outer) : fresh("v");
  }

  /** Prefers recent names, which makes the short-lived variables that minifiers inline. */
  String recent(List<String> visible) {
    return visible.get(dice.below(1 + dice.below(visible.size())));
  }
}
