package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Stmt;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The head of a statement: the expression that it evaluates first, and exactly once. */
final class Heads {
  private Heads() {}

  static @Nullable Expr of(Stmt stmt) {
    return switch (stmt.kind()) {
      case EXPRESSION -> ((Stmt.Expression) stmt).value();
      case RETURN -> ((Stmt.Return) stmt).value();
      case THROW -> ((Stmt.Throw) stmt).value();
      case IF -> ((Stmt.If) stmt).test();
      case SWITCH -> ((Stmt.Switch) stmt).subject();
      case FOR_EACH -> ((Stmt.ForEach) stmt).subject();
      case VAR -> ((Stmt.Var) stmt).declarators().get(0).init();
      case FOR -> {
        Stmt init = ((Stmt.For) stmt).init();
        yield init == null ? null : of(init);
      }
      default -> null;
    };
  }

  /** Replaces the head of a statement that has one. */
  static Stmt with(Stmt stmt, Expr head) {
    int pos = stmt.pos();
    return switch (stmt.kind()) {
      case RETURN -> new Stmt.Return(pos, head);
      case THROW -> new Stmt.Throw(pos, head);
      case IF -> new Stmt.If(pos, head, ((Stmt.If) stmt).yes(), ((Stmt.If) stmt).no());
      case SWITCH -> new Stmt.Switch(pos, head, ((Stmt.Switch) stmt).cases());
      case FOR_EACH -> {
        Stmt.ForEach loop = (Stmt.ForEach) stmt;
        yield new Stmt.ForEach(
            pos, loop.iteration(), loop.declares(), loop.target(), head, loop.body());
      }
      case VAR -> {
        Stmt.Var declaration = (Stmt.Var) stmt;
        Stmt.Declarator first =
            new Stmt.Declarator(declaration.declarators().get(0).target(), head);
        yield new Stmt.Var(
            pos, declaration.varKind(), Exprs.with(declaration.declarators(), 0, first));
      }
      case FOR -> {
        Stmt.For loop = (Stmt.For) stmt;
        Stmt init = with(Objects.requireNonNull(loop.init()), head);
        yield new Stmt.For(pos, init, loop.test(), loop.update(), loop.body());
      }
      default -> new Stmt.Expression(pos, head);
    };
  }
}
