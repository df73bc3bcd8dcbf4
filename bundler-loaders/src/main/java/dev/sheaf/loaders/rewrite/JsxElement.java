package dev.sheaf.loaders.rewrite;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Property;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An element, read back from the call that the transform made of it for either runtime.
 *
 * @param props with {@code children}, and without {@code key}
 */
record JsxElement(Expr tag, List<Property> props, @Nullable Expr key) {
  /** The callee of a generated call lies where its element opens, as no written one can. */
  static boolean isElement(Expr expr, EditedFile file) {
    if (!(expr instanceof Expr.Call call) || call.pos() < 0 || call.arguments().size() < 2) {
      return false;
    }
    Expr name = call.callee();
    while (name instanceof Expr.Member member) {
      name = member.object();
    }
    return name instanceof Expr.Identifier
        && name.pos() == call.pos()
        && file.source().bytes()[call.pos()] == '<';
  }

  /** Null unless it is an element without {@code ref} and spreads, which need React's own call. */
  static @Nullable JsxElement plain(Expr expr, EditedFile file) {
    if (!isElement(expr, file)) {
      return null;
    }
    Expr.Call call = (Expr.Call) expr;
    List<Expr> arguments = call.arguments();
    List<Property> props = new ArrayList<>();
    Expr key = null;
    if (arguments.get(1) instanceof Expr.ObjectLiteral attributes) {
      for (Property attribute : attributes.properties()) {
        if (attribute.kind() == Property.Kind.SPREAD || isNamed(attribute, "ref")) {
          return null;
        } else if (isNamed(attribute, "key")) {
          key = attribute.value();
        } else {
          props.add(attribute);
        }
      }
    }
    List<Expr> rest = arguments.subList(2, arguments.size());
    if (call.callee() instanceof Expr.Identifier callee && callee.name().startsWith("_jsx")) {
      return rest.size() > 1
          ? null // The development runtime wants to see each element.
          : new JsxElement(arguments.get(0), props, rest.isEmpty() ? null : rest.get(0));
    }
    if (!rest.isEmpty()) {
      boolean single = rest.size() == 1 && !(rest.get(0) instanceof Expr.Spread);
      Expr children = single ? rest.get(0) : new Expr.ArrayLiteral(call.pos(), Nodes.copyOf(rest));
      props.add(Property.of("children", children));
    }
    return new JsxElement(arguments.get(0), props, key);
  }

  static boolean isNamed(Property property, String name) {
    return property.key() instanceof Key.Name key && key.name().equals(name);
  }
}
