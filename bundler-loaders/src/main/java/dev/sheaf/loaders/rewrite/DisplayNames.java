package dev.sheaf.loaders.rewrite;

import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * {@code transform-react-display-name}: a component from {@code createReactClass} is named after
 * what it is stored in, or after its file.
 */
public final class DisplayNames implements Rewrite {
  @Override
  public void apply(EditedFile file) {
    if (file.mentions("Class")
        && (file.mentions("createClass") || file.mentions("createReactClass"))) {
      file.rewrite(new Naming(file.source().name()));
    }
  }

  @Override
  public String cacheKey() {
    return "display-name";
  }

  private static final class Naming extends Rewriter {
    private final String path;

    /** The name of what the expression at hand is stored in. */
    private @Nullable String owner;

    Naming(String path) {
      this.path = path;
    }

    private <T> T within(@Nullable String name, Supplier<T> rewrite) {
      String outer = owner;
      owner = name;
      T result = rewrite.get();
      owner = outer;
      return result;
    }

    @Override
    protected Stmt enter(Stmt stmt) {
      boolean isExport =
          stmt instanceof Stmt.ExportDefault export
              && export.value() instanceof Stmt.Expression value
              && createsClass(value.value());
      return within(isExport ? nameOfFile() : null, () -> children(stmt));
    }

    private String nameOfFile() {
      String name = FilePaths.name(path);
      String stem = name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
      return stem.equals("index") ? FilePaths.name(FilePaths.parent(path)) : stem;
    }

    @Override
    public Stmt.Declarator declarator(Stmt.Declarator declarator) {
      return within(
          declarator.target() instanceof Pattern.Binding name ? name.name() : null,
          () -> super.declarator(declarator));
    }

    @Override
    public Property property(Property property) {
      return within(
          property.key() instanceof Key.Name key ? key.name() : null,
          () -> super.property(property));
    }

    @Override
    protected @Nullable Expr enter(Expr expr) {
      if (!(expr instanceof Expr.Assign assignment)) {
        return null;
      }
      String name =
          assignment.target() instanceof Expr.Member member
              ? member.name()
              : assignment.target() instanceof Expr.Identifier variable ? variable.name() : null;
      return within(name, () -> children(expr));
    }

    @Override
    protected Expr leave(Expr expr) {
      if (owner == null || !createsClass(expr)) {
        return expr;
      }
      Expr.Call call = (Expr.Call) expr;
      Expr.ObjectLiteral spec = (Expr.ObjectLiteral) call.arguments().get(0);
      List<Property> properties = new ArrayList<>();
      properties.add(Property.of("displayName", new Expr.Str(Expr.NO_POS, owner)));
      for (Property property : spec.properties()) {
        if (JsxElement.isNamed(property, "displayName")) {
          return expr;
        }
        properties.add(property);
      }
      return call.with(
          call.callee(), Nodes.of(new Expr.ObjectLiteral(spec.pos(), Nodes.copyOf(properties))));
    }

    private static boolean createsClass(Expr expr) {
      return expr instanceof Expr.Call call
          && call.arguments().size() == 1
          && call.arguments().get(0) instanceof Expr.ObjectLiteral
          && (Shapes.isName(call.callee(), "createReactClass")
              || Shapes.isOfReact(call.callee(), "createClass"));
    }
  }
}
