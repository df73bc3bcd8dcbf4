package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rewrites the jumps by which control leaves a statement. */
abstract class Exits extends Rewriter {
  private final List<String> labels = new ArrayList<>();
  private int loops;
  private int switches;

  /** Gets a {@code return}, or a {@code break} or {@code continue} whose target is outside. */
  abstract Stmt exit(Stmt jump);

  @Override
  protected final Expr enter(Expr expr) {
    return expr;
  }

  @Override
  public final FunctionDef function(FunctionDef function) {
    return function;
  }

  @Override
  protected final @Nullable Stmt enter(Stmt stmt) {
    switch (stmt.kind()) {
      case FOR, FOR_EACH, WHILE, DO_WHILE -> loops++;
      case SWITCH -> switches++;
      case LABELED -> labels.add(((Stmt.Labeled) stmt).label());
      default -> {}
    }
    return null;
  }

  @Override
  protected final Stmt leave(Stmt stmt) {
    switch (stmt.kind()) {
      case FOR, FOR_EACH, WHILE, DO_WHILE -> loops--;
      case SWITCH -> switches--;
      case LABELED -> labels.remove(labels.size() - 1);
      case RETURN -> {
        return exit(stmt);
      }
      case BREAK, CONTINUE -> {
        String label = labelOf(stmt);
        int targets = loops + (stmt instanceof Stmt.Break ? switches : 0);
        return (label == null ? targets > 0 : labels.contains(label)) ? stmt : exit(stmt);
      }
      default -> {}
    }
    return stmt;
  }

  static @Nullable String labelOf(Stmt jump) {
    return jump instanceof Stmt.Break exit ? exit.label() : ((Stmt.Continue) jump).label();
  }
}
