package dev.sheaf.js.ast;

/** The name of a property in an object, a class or an object pattern. */
public sealed interface Key {
  int pos();

  /** A fixed name, written as an identifier, a string or a number. The printer picks the form. */
  record Name(int pos, String name) implements Key {}

  /** A private name, with its {@code #}. */
  record Private(int pos, String name) implements Key {}

  /** {@code [value]}. */
  record Computed(int pos, Expr value) implements Key {}
}
