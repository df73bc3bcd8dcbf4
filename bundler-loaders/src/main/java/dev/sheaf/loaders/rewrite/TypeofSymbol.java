package dev.sheaf.loaders.rewrite;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.UnaryOp;
import org.jspecify.annotations.Nullable;

/** {@code transform-typeof-symbol}: a polyfilled symbol has the type "symbol". */
public final class TypeofSymbol implements Rewrite {
  @Override
  public void apply(EditedFile file) {
    if (file.mentions("typeof")) {
      file.rewrite(new Wrapping(file));
    }
  }

  @Override
  public String cacheKey() {
    return "typeof-symbol";
  }

  private static final class Wrapping extends Rewriter {
    private final EditedFile file;

    Wrapping(EditedFile file) {
      this.file = file;
    }

    /** A comparison with a type other than "object" and "symbol" comes out the same. */
    @Override
    protected @Nullable Expr enter(Expr expr) {
      if (expr instanceof Expr.Binary test && isEquality(test)) {
        if (isTypeof(test.left()) && isOtherType(test.right())) {
          return test.with(children(test.left()), test.right());
        }
        if (isTypeof(test.right()) && isOtherType(test.left())) {
          return test.with(test.left(), children(test.right()));
        }
      }
      return null;
    }

    /** A global may not exist, and the bundler must still see {@code typeof module}. */
    @Override
    protected Expr leave(Expr expr) {
      if (!isTypeof(expr)) {
        return expr;
      }
      Expr operand = ((Expr.Unary) expr).operand();
      return isOfGlobal(operand)
          ? expr
          : new Expr.Call(
              expr.pos(), file.importHelper("symbols.mjs", "typeOf"), Nodes.of(operand));
    }

    private boolean isOfGlobal(Expr operand) {
      if (operand instanceof Expr.Member member) {
        return member.object() instanceof Expr.ImportMeta
            || file.isGlobal(member.object(), "module")
            || file.isGlobal(member.object(), "define")
            || file.isGlobal(member.object(), "require");
      }
      return operand instanceof Expr.ImportMeta
          || (operand instanceof Expr.Identifier name && file.symbols().isUnbound(name.symbol()));
    }

    private static boolean isEquality(Expr.Binary test) {
      return switch (test.op()) {
        case LOOSE_EQ, LOOSE_NE, STRICT_EQ, STRICT_NE -> true;
        default -> false;
      };
    }

    private static boolean isTypeof(Expr expr) {
      return expr instanceof Expr.Unary unary && unary.op() == UnaryOp.TYPEOF;
    }

    private static boolean isOtherType(Expr expr) {
      return expr instanceof Expr.Str type
          && !type.value().equals("object")
          && !type.value().equals("symbol");
    }
  }
}
