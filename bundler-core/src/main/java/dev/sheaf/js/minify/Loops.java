package dev.sheaf.js.minify;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rules for loops and {@code switch}. */
final class Loops {
  private static final Stmt BREAK = new Stmt.Break(Expr.NO_POS, null);
  private static final Stmt CONTINUE = new Stmt.Continue(Expr.NO_POS, null);

  private Loops() {}

  private static Stmt body(Pass pass, Stmt body) {
    return new Tails(pass, CONTINUE).simplify(body);
  }

  static Stmt counted(Pass pass, Stmt.For loop) {
    Stmt init = loop.init();
    if (init instanceof Stmt.Expression start) {
      Expr effect = Discarded.simplify(pass, start.value());
      init = effect == null ? null : Statements.of(effect);
    } else if (init instanceof Stmt.Var declaration) {
      init = withoutDeadVariables(pass, declaration);
    }
    Expr test = loop.test() == null ? null : Conditions.test(pass, loop.test());
    if (test != null && Exprs.isBool(test, false)) {
      Stmt start = init == null ? Statements.EMPTY : Statements.block(Nodes.of(init));
      return pass.join(start, Statements.hoistedFrom(pass, loop.body()), Statements.EMPTY);
    }
    test = test != null && Exprs.isBool(test, true) ? null : test;
    Stmt body = loop.body();
    List<Stmt> statements = Statements.unblock(body);
    if (!statements.isEmpty()
        && statements.get(0) instanceof Stmt.If guard
        && guard.no() == null
        && Statements.same(guard.yes(), BREAK)
        && !seesBody(guard.test(), statements)) {
      Expr goesOn = Conditions.negate(guard.test());
      test = test == null ? goesOn : Exprs.logical(BinaryOp.AND, test, goesOn);
      body = Statements.block(Nodes.copyOf(statements.subList(1, statements.size())));
    }
    Expr update = loop.update() == null ? null : Discarded.simplify(pass, loop.update());
    return new Stmt.For(loop.pos(), init, test, update, body(pass, body));
  }

  private static @Nullable Stmt withoutDeadVariables(Pass pass, Stmt.Var declaration) {
    List<Stmt.Declarator> kept = new ArrayList<>();
    for (Stmt.Declarator declarator : declaration.declarators()) {
      boolean dead =
          declarator.target() instanceof Pattern.Binding name
              && (pass.variables.isMoved(name.symbol())
                  || (pass.usage.isUnused(name.symbol()) && pass.effects.canDrop(declarator)));
      if (!dead) {
        kept.add(declarator);
      }
    }
    return kept.isEmpty()
        ? null
        : new Stmt.Var(declaration.pos(), declaration.varKind(), Nodes.copyOf(kept));
  }

  /** Whether an expression refers to a name that is scoped to these statements. */
  private static boolean seesBody(Expr expr, List<Stmt> statements) {
    List<Pattern.Binding> names = new ArrayList<>();
    for (Stmt stmt : statements) {
      if (Statements.isScoped(stmt)) {
        names.addAll(Bindings.declaredBy(stmt));
      }
    }
    Set<Integer> symbols = new HashSet<>();
    for (Pattern.Binding name : names) {
      symbols.add(name.symbol());
    }
    return !names.isEmpty() && Search.forSymbols(symbols).in(expr);
  }

  static Stmt each(Pass pass, Stmt.ForEach loop) {
    VarKind kind = loop.declares();
    if (kind == VarKind.CONST && pass.isNeverAssigned(loop.target())) {
      kind = VarKind.LET;
    }
    return new Stmt.ForEach(
        loop.pos(), loop.iteration(), kind, loop.target(), loop.subject(), body(pass, loop.body()));
  }

  static Stmt doWhile(Pass pass, Stmt.DoWhile loop) {
    Expr test = Conditions.test(pass, loop.test());
    Stmt body = body(pass, loop.body());
    return Exprs.isBool(test, true)
        ? new Stmt.For(loop.pos(), null, null, null, body)
        : new Stmt.DoWhile(loop.pos(), body, test);
  }

  static Stmt selection(Pass pass, Stmt.Switch selection) {
    List<Stmt.Case> cases = new ArrayList<>(selection.cases());
    for (int i = 0; i + 1 < cases.size(); i++) {
      List<Stmt> body = cases.get(i).body();
      if (!body.isEmpty()
          && Statements.isJump(body.get(body.size() - 1))
          && Statements.same(body, nextBody(cases, i))) {
        cases.set(i, withBody(cases.get(i), Nodes.of()));
      }
    }
    boolean hasDefault = hasDefault(cases);
    while (!cases.isEmpty()) {
      int index = cases.size() - 1;
      Stmt.Case last = withoutBreak(cases.get(index));
      cases.set(index, last);
      Expr test = last.test();
      if (!last.body().isEmpty() || (test != null && (hasDefault || !Exprs.isLiteral(test)))) {
        break;
      }
      hasDefault = false;
      cases.remove(index);
    }
    dropCasesOfDefault(cases);
    if (cases.isEmpty()) {
      return Statements.of(Discarded.simplify(pass, selection.subject()));
    }
    return new Stmt.Switch(selection.pos(), selection.subject(), Nodes.copyOf(cases));
  }

  private static List<Stmt> nextBody(List<Stmt.Case> cases, int index) {
    int next = index + 1;
    while (next + 1 < cases.size() && cases.get(next).body().isEmpty()) {
      next++;
    }
    return cases.get(next).body();
  }

  private static boolean hasDefault(List<Stmt.Case> cases) {
    for (int i = cases.size() - 1; i >= 0; i--) {
      if (cases.get(i).test() == null) {
        return true;
      }
    }
    return false;
  }

  /** Drops the literal cases that only fall into a last {@code default}. */
  private static void dropCasesOfDefault(List<Stmt.Case> cases) {
    if (cases.isEmpty() || cases.get(cases.size() - 1).test() != null) {
      return;
    }
    for (int i = cases.size() - 2; i >= 0; i--) {
      Expr test = cases.get(i).test();
      if (test == null || !Exprs.isLiteral(test) || !cases.get(i).body().isEmpty()) {
        return;
      }
      cases.remove(i);
    }
  }

  private static Stmt.Case withoutBreak(Stmt.Case option) {
    List<Stmt> body = option.body();
    return !body.isEmpty() && Statements.same(body.get(body.size() - 1), BREAK)
        ? withBody(option, Nodes.copyOf(body.subList(0, body.size() - 1)))
        : option;
  }

  private static Stmt.Case withBody(Stmt.Case option, List<Stmt> body) {
    return new Stmt.Case(option.pos(), option.test(), body);
  }
}
