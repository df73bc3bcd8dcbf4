package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Property;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Removes methods, computed keys and {@code super} from object literals. */
final class ObjectLiterals extends FeaturePass {
  ObjectLiterals(LoweredFile file) {
    super(file);
  }

  @Override
  protected Expr leave(Expr expr) {
    if (!(expr instanceof Expr.ObjectLiteral object)) {
      return expr;
    }
    Expr home = null;
    List<Property> properties = new ArrayList<>(object.properties());
    for (int i = 0; i < properties.size(); i++) {
      Property property = properties.get(i);
      if (property.kind() == Property.Kind.VALUE
          || !(property.value() instanceof Expr.FunctionExpr method)) {
        continue;
      }
      if (file.has(Feature.OBJECT_SUPER) && ContextUses.of(method.function()).usesSuper) {
        home = home == null ? temporary("_home") : home;
        FunctionDef function = new SuperProperties(file, home).inside(method.function());
        property = property.with(property.key(), new Expr.FunctionExpr(method.pos(), function));
      }
      properties.set(i, withoutShorthand(property));
    }
    Expr result = withoutComputedKeys(object.pos(), properties);
    return home == null ? result : Code.assign(home, result);
  }

  private Property withoutShorthand(Property property) {
    if (property.kind() != Property.Kind.METHOD || !file.lacks(Feature.SHORTHAND_PROPERTY)) {
      return property;
    }
    Key key =
        isPrototypeKey(property.key())
            ? new Key.Computed(property.key().pos(), Code.key(property.key()))
            : property.key();
    return new Property(Property.Kind.VALUE, key, property.value());
  }

  private static boolean isPrototypeKey(Key key) {
    return key instanceof Key.Name name && name.name().equals("__proto__");
  }

  /** Keeps the properties before the first that ES5 forbids, and adds the others one by one. */
  private Expr withoutComputedKeys(int pos, List<Property> properties) {
    int plain = file.lacks(Feature.COMPUTED_PROPERTY) ? countPlain(properties) : properties.size();
    Expr result = new Expr.ObjectLiteral(pos, Nodes.copyOf(properties.subList(0, plain)));
    for (Property property : properties.subList(plain, properties.size())) {
      Expr key = Code.key(property.key());
      Expr value = property.value();
      result =
          switch (property.kind()) {
            case GETTER ->
                file.call(Helper.DEFINE_ACCESSOR, result, key, Code.string("get"), value);
            case SETTER ->
                file.call(Helper.DEFINE_ACCESSOR, result, key, Code.string("set"), value);
            case SPREAD -> file.call(Helper.SPREAD_INTO, result, value);
            case VALUE, METHOD ->
                isPrototypeKey(property.key())
                    ? Code.invoke(file.global("Object"), "setPrototypeOf", result, value)
                    : file.call(Helper.DEFINE_FIELD, result, key, value).asPure();
          };
    }
    return result;
  }

  /** Strict ES5 refuses a repeated key as well as a computed one. */
  private static int countPlain(List<Property> properties) {
    Map<String, Property.Kind> seen = new HashMap<>();
    for (int i = 0; i < properties.size(); i++) {
      Property property = properties.get(i);
      if (!(property.key() instanceof Key.Name key)) {
        return i;
      }
      Property.Kind earlier = seen.put(key.name(), property.kind());
      boolean pairs =
          earlier != property.kind()
              && earlier != Property.Kind.VALUE
              && property.kind() != Property.Kind.VALUE;
      if (earlier != null && !pairs) {
        return i;
      }
    }
    return properties.size();
  }
}
