package dev.sheaf.scan;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the values that make a variable another name for {@code require} or {@code define}.
 */
final class Aliases {
  private final ModuleWalk walk;
  private final FreeNames names;

  Aliases(ModuleWalk walk) {
    this.walk = walk;
    this.names = walk.names;
  }

  /**
   * The free {@code require} or {@code define} that an expression surely evaluates to, as in {@code
   * typeof require === "function" && require}; null if it may be anything else.
   */
  @Nullable Expr chosenName(Expr expr) {
    FreeNames.Role role = names.roleOf(expr);
    if (role == FreeNames.Role.REQUIRE || role == FreeNames.Role.DEFINE) {
      return expr;
    }
    if (expr instanceof Expr.Conditional choice) {
      Expr yes = chosenName(choice.yes());
      return yes != null && isSurelyTrue(choice.test()) ? yes : null;
    }
    if (expr instanceof Expr.Binary both && both.op() == BinaryOp.AND) {
      Expr right = chosenName(both.right());
      return right != null && isSurelyTrue(both.left()) ? right : null;
    }
    return null;
  }

  /** Tries a test out, if it is one that names nothing but what the bundler supplies. */
  private boolean isSurelyTrue(Expr test) {
    return isAboutBundler(test) && Boolean.TRUE.equals(walk.branches.truth(walk.test(test)));
  }

  private boolean isAboutBundler(Expr test) {
    if (test instanceof Expr.Binary binary) {
      return isAboutBundler(binary.right()) && isAboutBundler(binary.left());
    }
    return test instanceof Expr.Unary unary
        ? isAboutBundler(unary.operand())
        : names.isBundlerName(test) || Constants.primitive(test) != null;
  }

  /**
   * The value for a variable whose calls are treated as those of {@code require} or {@code define}.
   */
  Expr aliasValue(Expr name) {
    return walk.found.runtime(
        name.pos(), names.roleOf(name) == FreeNames.Role.REQUIRE ? "" : "amdD");
  }

  /** {@code createRequire(import.meta.url)}, whose result loads what {@code require} would. */
  boolean isCreateRequire(Expr value) {
    return value instanceof Expr.Call call
        && call.arguments().size() == 1
        && UrlForms.isMetaUrl(call.arguments().get(0))
        && walk.options.parser().get("createRequire").isTruthy()
        && walk.imports.refersTo(call.callee(), "module", "createRequire");
  }
}
