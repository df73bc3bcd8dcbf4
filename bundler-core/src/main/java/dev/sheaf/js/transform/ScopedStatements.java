package dev.sheaf.js.transform;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds the statements whose head declares names: loops, {@code switch} and {@code catch}. */
final class ScopedStatements {
  private final Binder binder;
  private final Scopes scopes;
  private final Hoister hoister;

  ScopedStatements(Binder binder, Hoister hoister) {
    this.binder = binder;
    this.scopes = binder.scopes;
    this.hoister = hoister;
  }

  void checkVarPaths(@Nullable Stmt stmt) {
    if (scopes.current != scopes.varScope
        && stmt instanceof Stmt.Var variables
        && variables.varKind() == VarKind.VAR) {
      for (Pattern.Binding name : Bindings.declaredBy(variables)) {
        scopes.checkVarPath(name);
      }
    }
  }

  @Nullable Stmt forLoop(Stmt.For loop) {
    if (!(loop.init() instanceof Stmt.Var variables) || variables.varKind() == VarKind.VAR) {
      checkVarPaths(loop.init());
      return null;
    }
    scopes.enter(false);
    hoister.declareVariables(variables);
    Stmt result = binder.children(loop);
    scopes.leave();
    return result;
  }

  @Nullable Stmt forEach(Stmt.ForEach loop) {
    VarKind declares = loop.declares();
    if (declares == null) {
      return null;
    }
    if (declares == VarKind.VAR) {
      for (Pattern.Binding name : Bindings.of(loop.target())) {
        scopes.checkVarPath(name);
        int symbol = binder.binding(name).symbol();
        if (loop.iteration() != Stmt.Iteration.IN
            && scopes.symbols.view().kind(symbol) == SymbolKind.CATCH_PARAMETER) {
          throw scopes.redeclared(name);
        }
        scopes.symbols.markReassigned(symbol);
      }
      return null;
    }
    scopes.enter(false);
    hoister.declare(loop.target(), declares);
    Stmt result = binder.children(loop);
    scopes.leave();
    return result;
  }

  Stmt switchStmt(Stmt.Switch stmt) {
    Expr subject = binder.expr(stmt.subject());
    scopes.enter(false);
    List<List<Stmt>> bodies = new ArrayList<>();
    for (Stmt.Case next : stmt.cases()) {
      List<Stmt> body = binder.prepare(next.body());
      hoister.declareBlock(body);
      bodies.add(body);
    }
    List<Stmt.Case> cases = new ArrayList<>();
    for (Stmt.Case next : stmt.cases()) {
      cases.add(
          new Stmt.Case(
              next.pos(), binder.optional(next.test()), binder.bindList(bodies.get(cases.size()))));
    }
    scopes.leave();
    return new Stmt.Switch(stmt.pos(), subject, Nodes.copyOf(cases));
  }

  Stmt tryStmt(Stmt.Try stmt) {
    List<Stmt> body = binder.statements(stmt.body());
    Stmt.Catch handler = stmt.handler() == null ? null : handler(stmt.handler());
    return new Stmt.Try(
        stmt.pos(),
        body,
        handler,
        stmt.finalizer() == null ? null : binder.statements(stmt.finalizer()));
  }

  private Stmt.Catch handler(Stmt.Catch handler) {
    Pattern parameter = handler.parameter();
    scopes.enter(false);
    if (parameter != null) {
      for (Pattern.Binding name : Bindings.of(parameter)) {
        scopes.declare(name, SymbolKind.CATCH_PARAMETER, name != parameter);
      }
      parameter = binder.pattern(parameter);
    }
    return new Stmt.Catch(handler.pos(), parameter, binder.finishBlock(handler.body()));
  }
}
