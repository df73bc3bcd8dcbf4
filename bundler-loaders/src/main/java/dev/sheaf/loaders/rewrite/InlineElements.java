package dev.sheaf.loaders.rewrite;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Rewriter;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code transform-react-inline-elements}: elements are made by a small helper that takes their
 * props as they are, where React's own function would copy and check them.
 */
public final class InlineElements implements Rewrite {
  @Override
  public void apply(EditedFile file) {
    if (!file.mentions("</") && !file.mentions("/>")) {
      return;
    }
    file.rewrite(
        new Rewriter() {
          @Override
          protected Expr leave(Expr expr) {
            JsxElement element = JsxElement.plain(expr, file);
            if (element == null) {
              return expr;
            }
            List<Expr> arguments = new ArrayList<>();
            arguments.add(element.tag());
            arguments.add(new Expr.ObjectLiteral(expr.pos(), Nodes.copyOf(element.props())));
            if (element.key() != null) {
              arguments.add(element.key());
            }
            Expr helper = file.importHelper("react.mjs", "inlineElement");
            return new Expr.Call(expr.pos(), helper, Nodes.copyOf(arguments)).asPure();
          }
        });
  }

  @Override
  public String cacheKey() {
    return "inline-elements";
  }
}
