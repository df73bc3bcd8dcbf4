package dev.sheaf.loaders.polyfill;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.loaders.rewrite.EditedFile;
import dev.sheaf.loaders.rewrite.Rewrite;

/**
 * {@code transform-runtime}'s help for code that an older Babel has compiled: the global {@code
 * regeneratorRuntime} that it expects is imported.
 */
public final class RegeneratorImport implements Rewrite {
  private static final String GLOBAL = "regeneratorRuntime";

  private final String request;

  public RegeneratorImport(String request) {
    this.request = request;
  }

  @Override
  public String cacheKey() {
    return request;
  }

  @Override
  public void apply(EditedFile file) {
    if (file.symbols().findUnbound(GLOBAL) == Symbols.NONE) {
      return;
    }
    file.rewrite(
        new Rewriter() {
          @Override
          protected Expr leave(Expr expr) {
            return file.isGlobal(expr, GLOBAL) ? file.importDefault(request, GLOBAL) : expr;
          }

          @Override
          protected Expr target(Expr target) {
            return children(target);
          }
        });
  }
}
