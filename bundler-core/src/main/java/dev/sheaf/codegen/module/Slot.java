package dev.sheaf.codegen.module;

/**
 * A variable at the top of a factory that more than one module, or generated code, may refer to.
 *
 * @param module the identifier of the module that it belongs to, which unlike its index survives an
 *     edit; empty for the factory's own variables
 * @param detail the symbol of a {@link Kind#LOCAL}, or the mode of a {@link Kind#FAKE_NAMESPACE}
 * @param name what it should be called in readable code; no part of its identity
 */
record Slot(Kind kind, String module, int detail, String name) {
  static final Slot MODULE = new Slot(Kind.FACTORY, "", 0, "module");
  static final Slot EXPORTS = new Slot(Kind.FACTORY, "", 1, "exports");
  static final Slot REQUIRE = new Slot(Kind.FACTORY, "", 2, "__webpack_require__");

  /** The two callbacks that the body of an asynchronous module is given, and what it waits for. */
  static final Slot WAIT = new Slot(Kind.FACTORY, "", 3, "__webpack_wait__");

  static final Slot DONE = new Slot(Kind.FACTORY, "", 4, "__webpack_done__");
  static final Slot AWAITED = new Slot(Kind.FACTORY, "", 5, "awaited");

  /** What the variable holds. */
  enum Kind {
    FACTORY,
    /** A top-level variable of a member of the scope. */
    LOCAL,
    /** The namespace object of a member. */
    NAMESPACE,
    /** The exports object of a module outside the scope, or the data of a JSON member. */
    IMPORTED,
    /** A function that gives the default export of a module that may or may not be transpiled. */
    DEFAULT_GETTER,
    /** The namespace of a module that has none, once it has been made. */
    FAKE_NAMESPACE,
    /** The value of a library's export that is no variable of its own. */
    COPY
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Slot slot
        && kind == slot.kind
        && detail == slot.detail
        && module.equals(slot.module);
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // An enum's own hash code differs from run to run.
  public int hashCode() {
    return (module.hashCode() * 31 + detail) * 31 + kind.ordinal();
  }
}
