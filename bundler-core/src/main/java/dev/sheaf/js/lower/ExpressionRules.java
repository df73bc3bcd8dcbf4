package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Stmt;
import org.jspecify.annotations.Nullable;

/** One walk for the features whose lowering looks at no more than one expression. */
final class ExpressionRules extends FeaturePass {
  private final @Nullable NewOperators operators;
  private final @Nullable Regexes regexes;
  private final @Nullable Templates templates;
  private final @Nullable ObjectLiterals objects;
  private boolean metLoop;

  ExpressionRules(LoweredFile file) {
    super(file);
    operators = file.needsAny(NewOperators.FEATURES) ? new NewOperators(this) : null;
    regexes = file.needsAny(Features.OF_REGEXES) ? new Regexes(file) : null;
    templates = file.needs(Feature.TEMPLATE) ? new Templates(this) : null;
    objects = ObjectLiterals.isNeeded(file) ? new ObjectLiterals(this) : null;
  }

  boolean hasWork() {
    return operators != null || regexes != null || templates != null || objects != null;
  }

  /** Saves files without a loop the walk that looks for closures in loops. */
  boolean mayHaveLoop() {
    return metLoop || !hasWork();
  }

  @Override
  protected Stmt leave(Stmt stmt) {
    metLoop |= Code.isLoop(stmt);
    return stmt;
  }

  @Override
  protected Expr leave(Expr expr) {
    return switch (expr.kind()) {
      case BINARY, ASSIGN -> operators == null ? expr : operators.lower(expr);
      case REGEX -> regexes == null ? expr : regexes.lower((Expr.Regex) expr);
      case TEMPLATE -> templates == null ? expr : templates.lower((Expr.Template) expr);
      case OBJECT -> objects == null ? expr : objects.lower((Expr.ObjectLiteral) expr);
      default -> expr;
    };
  }
}
