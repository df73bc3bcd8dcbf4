package dev.sheaf.differential;

import dev.sheaf.differential.Place.Holds;
import java.util.List;

/** Generates classes, and the expressions that use them and their members. */
final class Classes {
  private final ProgramGenerator program;

  Classes(ProgramGenerator program) {
    this.program = program;
  }

  String declaration(Place place, int depth, String name) {
    String text = tail(place, depth);
    place.declare(name, Holds.CLASS);
    return program.dice.oneIn(4)
        ? "const " + name + " = class" + text + ";\n"
        : "class " + name + text + "\n";
  }

  /** An instance of some class, or an expression that reads from the class or an instance. */
  String use(Place place, int depth) {
    Expressions expressions = program.expressions;
    List<String> classes = place.visible(Holds.CLASS);
    if (classes.isEmpty() && !program.dice.oneIn(4)) {
      return expressions.call(place, depth);
    }
    String type = classes.isEmpty() ? "(class" + tail(place, 1) + ")" : program.recent(classes);
    return switch (program.dice.below(8)) {
      case 0 -> type + ".s";
      case 1 -> "(" + expressions.leaf(place) + " instanceof " + type + ")";
      case 2, 3 -> "new " + type + "().m?." + expressions.arguments(place, depth);
      case 4 -> "new " + type + "()." + expressions.key();
      case 5 -> type + ".m?." + expressions.arguments(place, depth);
      default -> "new " + type + expressions.arguments(place, depth);
    };
  }

  /** Reads a private name. Instances have some and the class the others, so some reads throw. */
  String privateUse(Place place, int depth) {
    String arguments = program.expressions.arguments(place, depth - 1);
    if (place.isStatic) {
      return program.dice.pick("this.#s", "this.#t" + arguments, "(#s in this)", "(#p in this)");
    }
    return program.dice.pick(
        "this.#p",
        "this?.#p",
        "this.#p?.a",
        "this.#r",
        "this.#q" + arguments,
        "this?.#q" + arguments,
        "this.#q?." + arguments,
        "this.#q`a${1}`",
        "this.constructor.#s",
        "(#p in this)",
        "(#q in spy)");
  }

  String privateTarget(Place place) {
    return place.isStatic ? "this.#s" : program.dice.pick("this.#p", "this.#p", "this.#r");
  }

  /** What follows a class's name. */
  private String tail(Place place, int depth) {
    Dice dice = program.dice;
    List<String> bases = place.visible(Holds.CLASS);
    boolean derived = !bases.isEmpty() && !dice.oneIn(3);
    Place members = place.function();
    members.strict = true;
    members.hasPrivates = dice.oneIn(2);
    StringBuilder text = new StringBuilder();
    if (derived) {
      String base = dice.pick(bases);
      text.append(" extends ").append(dice.oneIn(4) ? observed(place, base) : base);
    }
    text.append(" {\n").append(members.hasPrivates ? privateMembers(members, derived) : "");
    if (dice.oneIn(2)) {
      text.append(constructor(members.function(), depth, derived));
    }
    return text + dice.several(1, 4, "\n", () -> member(place, members, depth - 1, derived)) + "}";
  }

  /** A base class or a key, whose evaluation is logged and may suspend the code around it. */
  private String observed(Place place, String value) {
    String pause = place.canYield ? "yield 1, " : place.canAwait ? "await 1, " : "";
    return "(" + pause + "tap(" + program.mark() + ", " + value + "))";
  }

  private String privateMembers(Place members, boolean derived) {
    Functions functions = program.functions;
    Expressions expressions = program.expressions;
    return """
        #p = %s;
        #q%s
        get #r%s
        set #r(value) { log(%d, value); }
        static #s = %s;
        static #t%s
        """
        .formatted(
            expressions.any(initializer(members, false, derived), 0),
            functions.method(inMember(members, false, derived), 1),
            functions.getter(inMember(members, false, derived), 1),
            program.mark(),
            expressions.any(initializer(members, true, derived), 0),
            functions.method(inMember(members, true, derived), 1));
  }

  private String constructor(Place inner, int depth, boolean derived) {
    // Lowered fields are initialized after the parameters' defaults, and not before.
    String parameters =
        program.dialect == Dialect.LOWERABLE
            ? "(" + program.functions.plainParameter(inner) + ")"
            : program.functions.parameters(inner, 0);
    // No spread: Node skips it when the base class has no constructor.
    String values = program.dice.several(0, 2, ", ", () -> program.expressions.any(inner, 1));
    String call = "super(" + values + ")";
    String first =
        switch (derived ? program.dice.below(8) : -1) {
          case -1 -> "log(new.target === this.constructor)";
          case 0 -> "if (flip()) " + call + "; else super()";
          case 1 -> "(() => " + call + ")()";
          case 2 -> "log(" + call + " === this)";
          default -> call;
        };
    inner.hasThis = true;
    inner.hasSuper = derived;
    inner.canReturn = false;
    String rest = program.statements.list(inner, depth - 1, 1 + program.dice.below(2));
    return "constructor" + parameters + " {\n" + first + ";\n" + rest + "}\n";
  }

  private String member(Place outside, Place members, int depth, boolean derived) {
    Expressions expressions = program.expressions;
    Functions functions = program.functions;
    Place inner = inMember(members, false, derived);
    Place field = initializer(members, false, derived);
    Place staticField = initializer(members, true, derived);
    return switch (program.dice.below(13)) {
      case 0 -> "get " + expressions.key() + functions.getter(inner, depth);
      case 1 -> "set " + expressions.key() + "(value) { log(" + program.mark() + ", value); }";
      case 2 -> "static s = " + expressions.any(staticField, depth) + ";";
      case 3 -> "static {\n" + program.statements.list(staticField, depth - 1, 2) + "}";
      case 4 -> "[" + observed(outside, "\"c\"") + "] = " + expressions.any(field, depth) + ";";
      case 5 -> expressions.key() + " = " + expressions.any(field, depth) + ";";
      case 6 -> "static m" + functions.method(inMember(members, true, derived), depth);
      case 7 -> "[" + observed(outside, "\"m\"") + "]" + functions.method(inner, depth);
      case 8, 9, 10 -> functions.suspendingMethod(inner, depth);
      default -> "m" + functions.method(inner, depth);
    };
  }

  private static Place inMember(Place members, boolean isStatic, boolean derived) {
    Place place = members.function();
    place.hasThis = true;
    place.hasSuper = derived;
    place.isStatic = isStatic;
    return place;
  }

  private static Place initializer(Place members, boolean isStatic, boolean derived) {
    Place place = inMember(members, isStatic, derived);
    place.hasArguments = false;
    place.canReturn = false;
    return place;
  }
}
