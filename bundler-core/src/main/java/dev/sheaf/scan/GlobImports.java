package dev.sheaf.scan;

import dev.sheaf.js.ast.Expr;
import java.util.List;

/** {@code import.meta.glob}. */
final class GlobImports {
  private final ModuleWalk walk;

  GlobImports(ModuleWalk walk) {
    this.walk = walk;
  }

  Expr rewrite(int pos, List<Expr> arguments) {
    walk.found.error(pos, "import.meta.glob is not supported", "Use import.meta.webpackContext.");
    return Trees.sequence(arguments.isEmpty() ? List.of(Trees.undefined()) : arguments);
  }
}
