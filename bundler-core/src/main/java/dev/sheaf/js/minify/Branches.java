package dev.sheaf.js.minify;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rules for {@code if} and {@code try}. */
final class Branches {
  /** Engines parse nested expressions by recursion, so a long flat list must not become one. */
  private static final int DEEPEST_CHAIN = 100;

  private Branches() {}

  /** The shortest form of an {@code if} whose test and branches are simplified already. */
  static Stmt simplify(Pass pass, Expr test, Stmt yes, @Nullable Stmt otherwise) {
    Stmt no = otherwise instanceof Stmt.Empty ? null : otherwise;
    if (Exprs.last(test) instanceof Expr.Bool known) {
      Stmt taken = known.value() ? yes : no;
      return pass.join(
          Statements.of(Exprs.leading(test)),
          Statements.hoistedFrom(pass, known.value() ? no : yes),
          taken == null ? Statements.EMPTY : taken);
    }
    if (isExpression(yes) && (no == null || (isExpression(no) && !isDeep(no)))) {
      return Statements.of(
          Discarded.choose(pass, test, Heads.of(yes), no == null ? null : Heads.of(no)));
    }
    if (no == null) {
      return yes instanceof Stmt.If inner && inner.no() == null
          ? new Stmt.If(
              test.pos(), Exprs.logical(BinaryOp.AND, test, inner.test()), inner.yes(), null)
          : new Stmt.If(test.pos(), test, yes, null);
    }
    if (yes instanceof Stmt.Empty) {
      return simplify(pass, Conditions.negate(test), no, null);
    }
    Stmt merged = mergeExits(pass, test, yes, no);
    if (merged != null) {
      return merged;
    }
    if (Conditions.negationCost(test) < 0 && !(no instanceof Stmt.If)) {
      return new Stmt.If(test.pos(), Conditions.negate(test), no, yes);
    }
    return new Stmt.If(test.pos(), test, yes, no);
  }

  /** Whether the statement's value ends in a long chain of choices. */
  private static boolean isDeep(Stmt stmt) {
    Expr rest = Heads.of(stmt);
    for (int depth = 0; rest != null && depth < DEEPEST_CHAIN; depth++) {
      Expr last = Exprs.last(rest);
      if (last instanceof Expr.Conditional choice) {
        rest = choice.no();
      } else {
        rest = last instanceof Expr.Binary binary ? binary.right() : null;
      }
    }
    return rest != null;
  }

  private static boolean isExpression(Stmt stmt) {
    return stmt instanceof Stmt.Expression || stmt instanceof Stmt.Empty;
  }

  /** One {@code return} or {@code throw} for a choice between two, or null if they are others. */
  static @Nullable Stmt mergeExits(Pass pass, Expr test, Stmt yes, Stmt no) {
    if (isDeep(no)) {
      return null;
    }
    if (yes instanceof Stmt.Throw first && no instanceof Stmt.Throw second) {
      return new Stmt.Throw(
          yes.pos(), Conditions.choose(pass, test, first.value(), second.value()));
    }
    if (!(yes instanceof Stmt.Return first && no instanceof Stmt.Return second)) {
      return null;
    }
    Expr one = first.value();
    Expr other = second.value();
    // An async generator awaits what it returns, so "return" and "return void 0" differ there.
    if ((one == null && other == null)
        || ((one == null || other == null) && pass.inAsyncGenerator)) {
      return null;
    }
    Expr undefined = new Expr.Undefined(Expr.NO_POS);
    Expr value =
        Conditions.choose(
            pass, test, one == null ? undefined : one, other == null ? undefined : other);
    return new Stmt.Return(yes.pos(), value);
  }

  static Stmt attempt(Pass pass, Stmt.Try attempt) {
    Stmt.Catch handler = attempt.handler();
    List<Stmt> finalizer = attempt.finalizer();
    if (attempt.body().isEmpty()) {
      return pass.join(
          Statements.hoistedFrom(pass, handler == null ? null : Statements.block(handler.body())),
          finalizer == null ? Statements.EMPTY : Statements.block(finalizer),
          Statements.EMPTY);
    }
    if (finalizer != null && finalizer.isEmpty()) {
      if (handler == null) {
        return Statements.block(attempt.body());
      }
      finalizer = null;
    }
    if (handler != null
        && pass.mayUse(Feature.OPTIONAL_CATCH_BINDING)
        && handler.parameter() instanceof Pattern.Binding name
        && pass.usage.isUnused(name.symbol())
        && pass.usage.declarations[name.symbol()] == 1) {
      handler = new Stmt.Catch(handler.pos(), null, handler.body());
    }
    return new Stmt.Try(attempt.pos(), attempt.body(), handler, finalizer);
  }
}
