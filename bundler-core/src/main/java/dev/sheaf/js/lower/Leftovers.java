package dev.sheaf.js.lower;

import dev.sheaf.api.Diagnostic.Location;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.js.ast.Walker;
import dev.sheaf.source.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the syntax that has no older form. Like Babel, the passes leave it as it is. */
public final class Leftovers {
  private Leftovers() {}

  /**
   * A line for the log that names a file's first BigInt literal, if the target may lack those.
   *
   * @param context the folder that the file's name is given from
   */
  public static @Nullable String bigIntNotice(
      Program program, Source source, Features lacked, String context) {
    // No Babel plugin stands for BigInt, but every engine got it after optional catch bindings.
    boolean mayLack = lacked.has(Feature.BIG_INT) || lacked.has(Feature.OPTIONAL_CATCH_BINDING);
    if (!mayLack || !program.features().has(Feature.BIG_INT)) {
      return null;
    }
    Finder finder = new Finder(Expr.Kind.BIG_INT);
    finder.walk(program.body());
    if (finder.pos == Expr.NO_POS) {
      return null;
    }
    Location place = source.location(finder.pos);
    return FilePaths.relative(context, place.file())
        + ":"
        + place.line()
        + ":"
        + place.column()
        + ": a BigInt literal has no older form, so an engine without BigInt cannot parse the"
        + " output. Write BigInt(\"…\") where only some engines need to run the code.";
  }

  /** Where a module first awaits outside a function. */
  public static int firstTopLevelAwait(List<Stmt> body) {
    Finder finder = new Finder(Expr.Kind.AWAIT);
    finder.walk(body);
    return Math.max(finder.pos, 0);
  }

  private static final class Finder extends Walker {
    private final Expr.Kind kind;
    int pos = Expr.NO_POS;

    Finder(Expr.Kind kind) {
      this.kind = kind;
    }

    @Override
    protected boolean visit(Expr expr) {
      return search(expr.kind() == kind, expr.pos());
    }

    @Override
    protected boolean visit(Stmt stmt) {
      boolean awaits =
          (stmt instanceof Stmt.ForEach loop && loop.iteration() == Stmt.Iteration.AWAIT_OF)
              || (stmt instanceof Stmt.Var names && names.varKind() == VarKind.AWAIT_USING);
      return search(awaits && kind == Expr.Kind.AWAIT, stmt.pos());
    }

    @Override
    protected boolean visitFunction(FunctionDef function, boolean isArrow) {
      return kind != Expr.Kind.AWAIT;
    }

    private boolean search(boolean found, int at) {
      pos = found && pos == Expr.NO_POS ? at : pos;
      return pos == Expr.NO_POS;
    }
  }
}
