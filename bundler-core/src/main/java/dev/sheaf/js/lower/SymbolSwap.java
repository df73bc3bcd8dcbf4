package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Rewriter;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes references to some variables, and their declarations, refer to others. */
final class SymbolSwap extends Rewriter {
  private final Map<Integer, Pattern.Binding> replacements = new HashMap<>();

  SymbolSwap add(Pattern.Binding from, Pattern.Binding to) {
    replacements.put(from.symbol(), to);
    return this;
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    Pattern.Binding to =
        expr instanceof Expr.Identifier name ? replacements.get(name.symbol()) : null;
    return to == null ? null : new Expr.Identifier(expr.pos(), to.name(), to.symbol());
  }

  @Override
  protected Pattern.Binding binding(Pattern.Binding binding) {
    Pattern.Binding to = replacements.get(binding.symbol());
    return to == null ? binding : new Pattern.Binding(binding.pos(), to.name(), to.symbol());
  }
}
