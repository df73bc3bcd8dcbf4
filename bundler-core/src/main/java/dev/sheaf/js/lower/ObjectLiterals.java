package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Property;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Removes methods, computed keys and {@code super} from object literals. */
final class ObjectLiterals {
  // What an entry defines of its property.
  private static final int READING = 1;
  private static final int WRITING = 2;

  private final FeaturePass pass;
  private final LoweredFile file;

  ObjectLiterals(FeaturePass pass) {
    this.pass = pass;
    this.file = pass.file;
  }

  static boolean isNeeded(LoweredFile file) {
    // No feature tells whether a file repeats a key.
    return file.lacks(Feature.COMPUTED_PROPERTY)
        || file.needs(Feature.SHORTHAND_PROPERTY)
        || file.needs(Feature.OBJECT_SUPER);
  }

  Expr lower(Expr.ObjectLiteral object) {
    if (isPlainData(object.properties())) {
      return object;
    }
    HomeObject home = new HomeObject(pass);
    List<Property> properties = new ArrayList<>();
    for (Property property : object.properties()) {
      properties.add(withoutShorthand(home.adopt(property)));
    }
    return home.holding(withoutComputedKeys(object.pos(), properties));
  }

  static boolean setsPrototype(Property property) {
    return property.kind() == Property.Kind.VALUE && isPrototypeKey(property.key());
  }

  private static boolean isPlainData(List<Property> properties) {
    for (int i = 0; i < properties.size(); i++) {
      if (properties.get(i).kind() != Property.Kind.VALUE) {
        return false;
      }
    }
    return countPlain(properties) == properties.size();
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
                    : file.call(adderOf(value), result, key, value).asPure();
          };
    }
    return result;
  }

  private Helper adderOf(Expr value) {
    if (file.lowering.assumes("setComputedProperties")) {
      return Helper.ASSIGN_FIELD;
    }
    return Code.isAnonymousFunction(value) ? Helper.DEFINE_METHOD : Helper.DEFINE_FIELD;
  }

  /** Strict ES5 refuses a repeated key as well as a computed one. */
  private static int countPlain(List<Property> properties) {
    Map<String, Integer> taken = new HashMap<>();
    for (int i = 0; i < properties.size(); i++) {
      Property property = properties.get(i);
      if (!(property.key() instanceof Key.Name key)) {
        return i;
      }
      int parts =
          switch (property.kind()) {
            case GETTER -> READING;
            case SETTER -> WRITING;
            default -> READING | WRITING;
          };
      int before = taken.getOrDefault(key.name(), 0);
      if ((before & parts) != 0) {
        return i;
      }
      taken.put(key.name(), before | parts);
    }
    return properties.size();
  }
}
