package dev.sheaf.js.ast;

/** What the two ways to read a property, {@code a.b} and {@code a[b]}, have in common. */
public final class Members {
  private Members() {}

  public static boolean isAccess(Expr expr) {
    return expr instanceof Expr.Member || expr instanceof Expr.Index;
  }

  /** The object of an expression for which {@link #isAccess} holds. */
  public static Expr objectOf(Expr access) {
    return access instanceof Expr.Member member ? member.object() : ((Expr.Index) access).object();
  }

  /** The place of an access or a call in an optional chain. Anything else is in none. */
  public static Expr.Chain chainOf(Expr expr) {
    return switch (expr.kind()) {
      case MEMBER -> ((Expr.Member) expr).chain();
      case INDEX -> ((Expr.Index) expr).chain();
      case CALL -> ((Expr.Call) expr).chain();
      default -> Expr.Chain.NONE;
    };
  }
}
