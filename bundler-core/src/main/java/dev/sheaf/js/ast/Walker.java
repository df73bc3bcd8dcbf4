package dev.sheaf.js.ast;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a tree without changing it. It is a {@link Rewriter} that replaces nothing, so both visit
 * in one order, and a short build has only one walk to compile.
 *
 * <p>The {@code visit} hooks return whether to go into the children. To act after the children,
 * call {@code walkChildren} and return false.
 */
public abstract class Walker {
  private final Driver driver = new Driver();

  protected boolean visit(Expr expr) {
    return true;
  }

  /** Not called for the start of a {@code for} or for what follows {@code export}. */
  protected boolean visit(Stmt stmt) {
    return true;
  }

  /** Called for every function, arrow, method and static block. */
  protected boolean visitFunction(FunctionDef function, boolean isArrow) {
    return true;
  }

  protected boolean visitClass(ClassDef definition) {
    return true;
  }

  /** Called for each list of statements: a body, a block or a case. */
  protected boolean visitStatements(List<Stmt> statements) {
    return true;
  }

  /** Called for a declared name. */
  protected void visitBinding(Pattern.Binding binding) {}

  /** Called for what is assigned to, before it is visited as an expression. */
  protected void visitTarget(Expr target) {}

  public final void walk(Expr expr) {
    driver.expr(expr);
  }

  public final void walk(Stmt stmt) {
    driver.stmt(stmt);
  }

  public final void walk(Pattern pattern) {
    driver.pattern(pattern);
  }

  /** Walks each statement, without calling {@link #visitStatements} for the list itself. */
  public final void walk(List<Stmt> statements) {
    for (int i = 0, size = statements.size(); i < size; i++) {
      driver.stmt(statements.get(i));
    }
  }

  public final void walkChildren(Expr expr) {
    driver.children(expr);
  }

  public final void walkChildren(Stmt stmt) {
    driver.children(stmt);
  }

  public final void walkChildren(FunctionDef function) {
    if (function.name() != null) {
      visitBinding(function.name());
    }
    driver.patterns(function.parameters());
    driver.statements(function.body());
  }

  private final class Driver extends Rewriter {
    @Override
    protected @Nullable Expr enter(Expr expr) {
      return visit(expr) ? null : expr;
    }

    @Override
    protected @Nullable Stmt enter(Stmt stmt) {
      return visit(stmt) ? null : stmt;
    }

    @Override
    protected Expr target(Expr target) {
      visitTarget(target);
      return expr(target);
    }

    @Override
    protected Pattern.Binding binding(Pattern.Binding binding) {
      visitBinding(binding);
      return binding;
    }

    @Override
    public List<Stmt> statements(List<Stmt> list) {
      if (visitStatements(list)) {
        walk(list);
      }
      return list;
    }

    @Override
    public FunctionDef arrow(FunctionDef function) {
      if (visitFunction(function, true)) {
        walkChildren(function);
      }
      return function;
    }

    @Override
    public FunctionDef function(FunctionDef function) {
      if (visitFunction(function, false)) {
        walkChildren(function);
      }
      return function;
    }

    @Override
    public ClassDef classDef(ClassDef definition) {
      return visitClass(definition) ? super.classDef(definition) : definition;
    }
  }
}
