package dev.sheaf.scan;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the function that an expression stands for. */
final class Functions {
  private final Program program;
  private @Nullable Map<Integer, FunctionDef> declaredFunctions;

  Functions(Program program) {
    this.program = program;
  }

  /** The top-level function that a name always stands for; null if there is none. */
  @Nullable FunctionDef declaredFunction(Expr expr) {
    if (!(expr instanceof Expr.Identifier name)
        || name.symbol() < 0
        || program.symbols().isReassigned(name.symbol())) {
      return null;
    }
    if (declaredFunctions == null) {
      declaredFunctions = new HashMap<>();
      for (Stmt stmt : program.body()) {
        if (stmt instanceof Stmt.FunctionDecl declaration
            && declaration.function().name() != null) {
          declaredFunctions.put(declaration.function().name().symbol(), declaration.function());
        }
      }
    }
    return declaredFunctions.get(name.symbol());
  }

  static @Nullable FunctionDef functionOf(Expr expr) {
    if (expr instanceof Expr.Arrow arrow) {
      return arrow.function();
    }
    return expr instanceof Expr.FunctionExpr literal ? literal.function() : null;
  }

  /**
   * The parameters that a callback's caller fills, also behind {@code .bind(this, first)} or a
   * wrapper that returns it. Null if the function is written elsewhere.
   */
  static @Nullable List<Pattern> parametersOf(Expr callback) {
    FunctionDef function = callbackOf(callback);
    if (function == null) {
      return null;
    }
    int bound = callback instanceof Expr.Call call ? call.arguments().size() - 1 : 0;
    List<Pattern> parameters = function.parameters();
    return parameters.subList(Math.min(bound, parameters.size()), parameters.size());
  }

  private static @Nullable FunctionDef callbackOf(Expr expr) {
    if (!(expr instanceof Expr.Call call)
        || call.arguments().isEmpty()
        || RequestPieces.hasSpread(call.arguments())) {
      return functionOf(expr);
    }
    if ("bind".equals(MemberPath.nameOf(call.callee()))) {
      return functionOf(Members.objectOf(call.callee()));
    }
    FunctionDef wrapper = call.arguments().size() == 1 ? functionOf(call.callee()) : null;
    return wrapper != null
            && wrapper.body().size() == 1
            && wrapper.body().get(0) instanceof Stmt.Return result
            && result.value() != null
        ? functionOf(result.value())
        : null;
  }
}
