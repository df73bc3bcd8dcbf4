package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Property;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code {a, ...b, c}} becomes calls that add each part to one object. */
final class ObjectSpread extends FeaturePass {
  private final boolean assigns;

  ObjectSpread(LoweredFile file) {
    super(file);
    assigns = file.lowering.assumes("setSpreadProperties");
  }

  @Override
  protected Expr leave(Expr expr) {
    if (!(expr instanceof Expr.ObjectLiteral object) || !hasSpread(object.properties())) {
      return expr;
    }
    HomeObject home = new HomeObject(this);
    Expr result = null;
    List<Property> plain = new ArrayList<>();
    for (Property property : object.properties()) {
      if (property.kind() == Property.Kind.SPREAD) {
        Helper copier = assigns ? Helper.ASSIGN_INTO : Helper.SPREAD_INTO;
        result = file.call(copier, add(result, plain), property.value());
        plain = new ArrayList<>();
      } else if (result != null && ObjectLiterals.setsPrototype(property)) {
        result =
            Code.invoke(
                file.global("Object"), "setPrototypeOf", add(result, plain), property.value());
        plain = new ArrayList<>();
      } else {
        // After a spread, a method's own literal is not the object that it ends up in.
        plain.add(result == null ? property : home.adopt(property));
      }
    }
    return home.holding(add(result, plain));
  }

  private static boolean hasSpread(List<Property> properties) {
    for (int i = 0; i < properties.size(); i++) {
      if (properties.get(i).kind() == Property.Kind.SPREAD) {
        return true;
      }
    }
    return false;
  }

  private Expr add(@Nullable Expr object, List<Property> plain) {
    if (object == null) {
      return Code.object(plain);
    }
    return plain.isEmpty()
        ? object
        : file.call(assigns ? Helper.ASSIGN_INTO : Helper.MERGE_INTO, object, Code.object(plain));
  }
}
