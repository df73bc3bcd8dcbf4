package dev.sheaf.loaders.rewrite;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Stmt;

/** Small questions about nodes that several rewrites ask. */
final class Shapes {
  private Shapes() {}

  /** The statement without its {@code export} or {@code export default}. */
  static Stmt unexported(Stmt stmt) {
    if (stmt instanceof Stmt.ExportDeclaration export) {
      return export.declaration();
    }
    return stmt instanceof Stmt.ExportDefault export ? export.value() : stmt;
  }

  static boolean isName(Expr expr, String name) {
    return expr instanceof Expr.Identifier identifier && identifier.name().equals(name);
  }

  /** Whether it is written {@code React.name}. */
  static boolean isOfReact(Expr expr, String name) {
    return expr instanceof Expr.Member member
        && member.name().equals(name)
        && isName(member.object(), "React");
  }
}
