package dev.sheaf.js.ast;

/**
 * An entry of an object literal. The shorthand {@code {__proto__}} has a computed key, because it
 * does not set the prototype.
 *
 * @param key {@link #NO_KEY} for a spread
 * @param value an {@link Expr.FunctionExpr} for a method, getter or setter
 */
public record Property(Kind kind, Key key, Expr value) {
  public static final Key NO_KEY = new Key.Name(Expr.NO_POS, "");

  /** The forms of an entry. A shorthand is a {@code VALUE}: the printer finds those by itself. */
  public enum Kind {
    VALUE,
    METHOD,
    GETTER,
    SETTER,
    SPREAD
  }

  public static Property of(String name, Expr value) {
    return new Property(Kind.VALUE, new Key.Name(Expr.NO_POS, name), value);
  }

  /** Like {@link #of}, but also {@code __proto__} becomes a property, and not the prototype. */
  public static Property own(String name, Expr value) {
    Property plain = of(name, value);
    return name.equals("__proto__")
        ? new Property(
            plain.kind, new Key.Computed(Expr.NO_POS, new Expr.Str(Expr.NO_POS, name)), value)
        : plain;
  }

  public static Property spread(Expr value) {
    return new Property(Kind.SPREAD, NO_KEY, value);
  }

  public Property with(Key newKey, Expr newValue) {
    return newKey == key && newValue == value ? this : new Property(kind, newKey, newValue);
  }
}
