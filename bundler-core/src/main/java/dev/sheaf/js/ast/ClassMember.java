package dev.sheaf.js.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A member of a class.
 *
 * @param key {@link Property#NO_KEY} for a static block
 * @param value a field's initializer, if it has one; for all other kinds an {@link
 *     Expr.FunctionExpr}, a static block's too
 */
public record ClassMember(
    int pos, Kind kind, boolean isStatic, Key key, @Nullable Expr value, List<Expr> decorators) {

  /** The forms of a member. */
  public enum Kind {
    CONSTRUCTOR,
    METHOD,
    GETTER,
    SETTER,
    FIELD,
    /** {@code accessor name = value}. */
    AUTO_ACCESSOR,
    STATIC_BLOCK,
    /** TypeScript's {@code constructor(private name)}. Only the parser's raw tree holds one. */
    PARAMETER_PROPERTY,
    /** A decorated {@code declare} or abstract field. Only the parser's raw tree holds one. */
    DECLARED_FIELD
  }

  /** The function of a member that is not a field. */
  public FunctionDef function() {
    if (value instanceof Expr.FunctionExpr expr) {
      return expr.function();
    }
    throw new IllegalStateException(kind + " has no function");
  }

  public ClassMember with(Key newKey, @Nullable Expr newValue) {
    return newKey == key && newValue == value
        ? this
        : new ClassMember(pos, kind, isStatic, newKey, newValue, decorators);
  }
}
