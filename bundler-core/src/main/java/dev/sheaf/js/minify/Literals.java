package dev.sheaf.js.minify;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Property;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Makes literal nodes. */
final class Literals {
  private Literals() {}

  /** A copy of a literal at another position, so that source maps lead to where it is used. */
  static Expr at(int pos, Expr literal) {
    return switch (literal.kind()) {
      case STR -> new Expr.Str(pos, ((Expr.Str) literal).value());
      case NUM -> new Expr.Num(pos, ((Expr.Num) literal).value());
      case BOOL -> new Expr.Bool(pos, ((Expr.Bool) literal).value());
      case NULL -> new Expr.Null(pos);
      default -> new Expr.Undefined(pos);
    };
  }

  /** The expression for a value from the options. */
  static Expr of(int pos, Value value) {
    if (value instanceof Value.Str text) {
      return new Expr.Str(pos, text.value());
    }
    if (value instanceof Value.Num number) {
      return new Expr.Num(pos, number.value());
    }
    if (value instanceof Value.Bool bool) {
      return new Expr.Bool(pos, bool.value());
    }
    if (value instanceof Value.Regex regex) {
      return new Expr.Regex(pos, regex.source(), regex.flags());
    }
    if (value instanceof Value.Array array) {
      List<Expr> elements = new ArrayList<>();
      for (Value item : array.items()) {
        elements.add(of(pos, item));
      }
      return new Expr.ArrayLiteral(pos, elements);
    }
    if (value instanceof Value.Dict dict) {
      List<Property> properties = new ArrayList<>();
      for (Map.Entry<String, Value> entry : dict.entries().entrySet()) {
        properties.add(Property.of(entry.getKey(), of(pos, entry.getValue())));
      }
      return new Expr.ObjectLiteral(pos, properties);
    }
    return value == Value.NULL ? new Expr.Null(pos) : new Expr.Undefined(pos);
  }
}
