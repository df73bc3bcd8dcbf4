package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Removes patterns from declarations, assignments, loops and {@code catch}. */
final class Destructuring extends FeaturePass {
  Destructuring(LoweredFile file) {
    super(file);
  }

  private boolean isUnsupported(@Nullable Pattern pattern) {
    return pattern != null && PatternSteps.isUnsupported(file, pattern);
  }

  @Override
  protected Expr leave(Expr expr) {
    if (!(expr instanceof Expr.Destructure assignment) || !isUnsupported(assignment.pattern())) {
      return expr;
    }
    PatternSteps steps = new PatternSteps(this, null);
    Expr value = steps.hold(assignment.value());
    steps.add(assignment.pattern(), value);
    return Code.sequence(Code.concat(steps.assignments(), List.of(value)));
  }

  /** Moves the pattern of a loop or a {@code catch} into the body, where it is an ordinary one. */
  @Override
  protected @Nullable Stmt enter(Stmt stmt) {
    if (stmt instanceof Stmt.ForEach loop && isUnsupported(loop.target())) {
      Pattern.Binding item = file.variable("_item", SymbolKind.VAR, isAtTop());
      Stmt body = ForOfLoops.body(loop, item.reference());
      return stmt(
          new Stmt.ForEach(loop.pos(), loop.iteration(), VarKind.VAR, item, loop.subject(), body));
    }
    if (stmt instanceof Stmt.Try attempt
        && attempt.handler() != null
        && isUnsupported(attempt.handler().parameter())) {
      Stmt.Catch old = attempt.handler();
      Pattern pattern = Objects.requireNonNull(old.parameter());
      Pattern.Binding error = file.variable("_error", SymbolKind.CATCH_PARAMETER, false);
      List<Stmt> body =
          Code.prepend(List.of(Code.declare(VarKind.LET, pattern, error.reference())), old.body());
      return stmt(
          new Stmt.Try(
              stmt.pos(),
              attempt.body(),
              new Stmt.Catch(old.pos(), error, body),
              attempt.finalizer()));
    }
    return null;
  }

  @Override
  protected Stmt leave(Stmt stmt) {
    if (stmt instanceof Stmt.Var declaration) {
      return declaration(declaration);
    }
    if (stmt instanceof Stmt.For loop && loop.init() instanceof Stmt.Var init) {
      return new Stmt.For(loop.pos(), declaration(init), loop.test(), loop.update(), loop.body());
    }
    if (stmt instanceof Stmt.ExportDeclaration export
        && export.declaration() instanceof Stmt.Var original) {
      Stmt lowered = declaration(original);
      if (lowered != original) {
        List<Stmt> parts = new ArrayList<>(List.of(lowered));
        for (Pattern.Binding name : Bindings.declaredBy(original)) {
          parts.add(Code.export(name, name.name()));
        }
        return group(parts);
      }
    }
    return stmt;
  }

  private Stmt declaration(Stmt.Var declaration) {
    boolean found = false;
    for (Stmt.Declarator declarator : declaration.declarators()) {
      found = found || isUnsupported(declarator.target());
    }
    if (!found) {
      return declaration;
    }
    PatternSteps steps = new PatternSteps(this, declaration.varKind());
    for (Stmt.Declarator declarator : declaration.declarators()) {
      if (declarator.init() != null && isUnsupported(declarator.target())) {
        steps.add(declarator.target(), declarator.init());
      } else {
        steps.add(declarator);
      }
    }
    return steps.declarators().isEmpty()
        ? declaration
        : new Stmt.Var(declaration.pos(), declaration.varKind(), steps.declarators());
  }
}
