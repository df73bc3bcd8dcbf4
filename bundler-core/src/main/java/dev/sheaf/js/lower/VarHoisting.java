package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns the {@code var}s of some statements into assignments, so that the statements can move into
 * an inner function while the variables stay. Patterns must be gone already.
 */
final class VarHoisting extends Rewriter {
  private final LoweredFile file;
  private final List<Pattern.Binding> names = new ArrayList<>();
  private final Set<Integer> seen = new HashSet<>();

  VarHoisting(LoweredFile file) {
    this.file = file;
  }

  /** The variables that now need a declaration outside. */
  List<Pattern.Binding> names() {
    return names;
  }

  Expr hoist(Pattern.Binding name) {
    if (!seen.contains(name.symbol())) {
      seen.add(name.symbol());
      names.add(name);
      file.symbols.markReassigned(name.symbol());
    }
    return name.reference();
  }

  @Override
  protected Expr enter(Expr expr) {
    return expr;
  }

  @Override
  public FunctionDef function(FunctionDef function) {
    return function;
  }

  @Override
  protected Stmt leave(Stmt stmt) {
    if (stmt instanceof Stmt.Var declaration && declaration.varKind() == VarKind.VAR) {
      Stmt assignments = assignments(declaration);
      return assignments == null ? Code.EMPTY : assignments;
    }
    if (stmt instanceof Stmt.For loop
        && loop.init() instanceof Stmt.Var init
        && init.varKind() == VarKind.VAR) {
      return new Stmt.For(loop.pos(), assignments(init), loop.test(), loop.update(), loop.body());
    }
    if (stmt instanceof Stmt.ForEach loop && loop.declares() == VarKind.VAR) {
      Pattern target =
          new Pattern.Target(loop.target().pos(), hoist((Pattern.Binding) loop.target()));
      return new Stmt.ForEach(
          loop.pos(), loop.iteration(), null, target, loop.subject(), loop.body());
    }
    return stmt;
  }

  private @Nullable Stmt assignments(Stmt.Var declaration) {
    List<Expr> effects = new ArrayList<>();
    for (Stmt.Declarator declarator : declaration.declarators()) {
      Expr variable = hoist((Pattern.Binding) declarator.target());
      if (declarator.init() != null) {
        effects.add(Code.assign(variable, declarator.init()));
      }
    }
    return effects.isEmpty() ? null : Code.run(Code.sequence(effects));
  }
}
