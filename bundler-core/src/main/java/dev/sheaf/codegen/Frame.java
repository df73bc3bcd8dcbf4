package dev.sheaf.codegen;

/**
 * The text of a script around its modules. Only this text can hold the names of other files.
 *
 * @param inner text between the module table and a module that stands at the top level
 * @param isStrict whether the modules stand in strict code
 */
record Frame(String head, Shape shape, String inner, String tail, boolean isStrict) {
  /** How the modules stand between the head and the tail. */
  enum Shape {
    /** As the members of an object literal. */
    TABLE,
    /** The body of the only module, with nothing around it. */
    BODY
  }

  static Frame table(String head, String tail) {
    return new Frame(head, Shape.TABLE, "", tail, false);
  }

  Frame surround(String before, String after) {
    return new Frame(before + head, shape, inner, tail + after, isStrict);
  }

  Frame strict() {
    return new Frame(head, shape, inner, tail, true);
  }
}
