package dev.sheaf.loaders.rewrite;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import java.util.function.UnaryOperator;

/** Changes the fixed requests of imports, exports and {@code require} calls. */
public final class RequestRewriter extends Rewriter {
  private final UnaryOperator<String> change;

  public RequestRewriter(UnaryOperator<String> change) {
    this.change = change;
  }

  @Override
  protected Stmt leave(Stmt stmt) {
    if (stmt instanceof Stmt.Import old) {
      return new Stmt.Import(old.pos(), old.names(), changed(old.from()), old.phase());
    }
    if (stmt instanceof Stmt.ExportFrom old) {
      return new Stmt.ExportFrom(old.pos(), old.names(), changed(old.from()));
    }
    return stmt instanceof Stmt.ExportAll old
        ? new Stmt.ExportAll(old.pos(), changed(old.from()))
        : stmt;
  }

  @Override
  protected Expr leave(Expr expr) {
    if (expr instanceof Expr.ImportCall call && call.specifier() instanceof Expr.Str request) {
      return new Expr.ImportCall(
          call.pos(), changed(request), call.options(), call.phase(), call.comments());
    }
    if (expr instanceof Expr.Call call
        && call.arguments().size() == 1
        && call.arguments().get(0) instanceof Expr.Str request
        && takesRequest(call.callee())) {
      return call.with(call.callee(), Nodes.of(changed(request)));
    }
    return expr;
  }

  private static boolean takesRequest(Expr callee) {
    if (callee instanceof Expr.Member member) {
      return (member.name().equals("resolve") && Shapes.isName(member.object(), "require"))
          || (member.name().equals("import") && Shapes.isName(member.object(), "System"));
    }
    return Shapes.isName(callee, "require");
  }

  private Stmt.ModuleRequest changed(Stmt.ModuleRequest old) {
    return new Stmt.ModuleRequest(
        old.pos(), old.end(), change.apply(old.specifier()), old.attributes());
  }

  private Expr changed(Expr.Str old) {
    return new Expr.Str(old.pos(), change.apply(old.value()));
  }
}
