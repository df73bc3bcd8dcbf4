package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Property;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code {a, ...b, c}} becomes calls that add each part to one object. */
final class ObjectSpread extends FeaturePass {
  ObjectSpread(LoweredFile file) {
    super(file);
  }

  @Override
  protected Expr leave(Expr expr) {
    if (!(expr instanceof Expr.ObjectLiteral object)) {
      return expr;
    }
    boolean assigns = file.lowering.assumes("setSpreadProperties");
    Expr result = null;
    List<Property> plain = new ArrayList<>();
    for (Property property : object.properties()) {
      if (property.kind() != Property.Kind.SPREAD) {
        plain.add(property);
        continue;
      }
      result = add(result, plain, assigns);
      result =
          file.call(assigns ? Helper.ASSIGN_INTO : Helper.SPREAD_INTO, result, property.value());
      plain = new ArrayList<>();
    }
    return result == null ? expr : add(result, plain, assigns);
  }

  private Expr add(@Nullable Expr object, List<Property> plain, boolean assigns) {
    if (object == null) {
      return Code.object(plain);
    }
    return plain.isEmpty()
        ? object
        : file.call(assigns ? Helper.ASSIGN_INTO : Helper.MERGE_INTO, object, Code.object(plain));
  }
}
