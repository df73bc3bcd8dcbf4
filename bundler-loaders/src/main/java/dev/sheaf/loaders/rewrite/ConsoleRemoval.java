package dev.sheaf.loaders.rewrite;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Rewriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code transform-remove-console}: drops calls of the console, arguments and all. */
public final class ConsoleRemoval implements Rewrite {
  private final List<String> keptMethods;

  public ConsoleRemoval(List<String> keptMethods) {
    this.keptMethods = keptMethods;
  }

  @Override
  public void apply(EditedFile file) {
    if (file.mentions("console")) {
      file.rewrite(new Removal(file));
    }
  }

  @Override
  public String cacheKey() {
    return "remove-console".concat(keptMethods.toString());
  }

  private final class Removal extends Rewriter {
    private final EditedFile file;

    Removal(EditedFile file) {
      this.file = file;
    }

    @Override
    protected @Nullable Expr enter(Expr expr) {
      if (expr instanceof Expr.Call call) {
        if (isMethod(call.callee())
            || uses(call.callee(), "call")
            || uses(call.callee(), "apply")) {
          return new Expr.Undefined(expr.pos());
        }
        return uses(call.callee(), "bind") ? doNothing(expr.pos()) : null;
      }
      if (expr instanceof Expr.Assign assignment && isMethod(assignment.target())) {
        return new Expr.Assign(expr.pos(), assignment.target(), doNothing(expr.pos()));
      }
      if (expr instanceof Expr.Member member && isMethod(member.object())) {
        return expr;
      }
      return isMethod(expr) ? doNothing(expr.pos()) : null;
    }

    @Override
    protected Expr target(Expr target) {
      return isMethod(target) ? target : expr(target);
    }

    private boolean isMethod(Expr expr) {
      return expr instanceof Expr.Member member
          ? file.isGlobal(member.object(), "console") && !keptMethods.contains(member.name())
          : expr instanceof Expr.Index index && file.isGlobal(index.object(), "console");
    }

    /** Whether it is {@code console.log.call} or the like. */
    private boolean uses(Expr callee, String name) {
      return callee instanceof Expr.Member member
          && member.name().equals(name)
          && isMethod(member.object());
    }

    private static Expr doNothing(int pos) {
      return new Expr.FunctionExpr(pos, new FunctionDef(Nodes.of(), Nodes.of()));
    }
  }
}
