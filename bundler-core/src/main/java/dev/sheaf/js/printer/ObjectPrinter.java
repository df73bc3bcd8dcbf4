package dev.sheaf.js.printer;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import java.util.List;

/** Prints object literals, property keys and patterns. */
final class ObjectPrinter {
  private ObjectPrinter() {}

  static void object(Output out, Expr.ObjectLiteral object) {
    boolean wrap =
        ExprPrinter.open(out, out.size == out.statementStart || out.size == out.arrowBodyStart);
    List<Property> properties = object.properties();
    if (properties.isEmpty()) {
      out.put("{}");
    } else {
      out.openBrace();
      for (int i = 0, size = properties.size(); i < size; i++) {
        out.startLine();
        property(out, properties.get(i));
        if (i + 1 < size) {
          out.put(',');
        }
        out.newline();
      }
      out.closeBrace();
    }
    ExprPrinter.close(out, wrap);
  }

  private static void property(Output out, Property property) {
    Key key = property.key();
    Expr value = property.value();
    switch (property.kind()) {
      case SPREAD -> ExprPrinter.spread(out, value);
      case METHOD -> FunctionPrinter.method(out, "", key, ((Expr.FunctionExpr) value).function());
      case GETTER ->
          FunctionPrinter.method(out, "get", key, ((Expr.FunctionExpr) value).function());
      case SETTER ->
          FunctionPrinter.method(out, "set", key, ((Expr.FunctionExpr) value).function());
      case VALUE -> {
        boolean mayAbbreviate = out.minify && !out.unsupported.has(Feature.SHORTHAND_PROPERTY);
        if (!mayAbbreviate
            || !(value instanceof Expr.Identifier name
                && spells(out, key, name.symbol(), name.name()))) {
          keyAndColon(out, key);
        }
        ExprPrinter.item(out, value);
      }
    }
  }

  /** Whether a variable's printed name can stand for the key too. */
  private static boolean spells(Output out, Key key, int symbol, String sourceName) {
    if (out.slots != null && key instanceof Key.Name named) {
      out.slots.compared(symbol, named.name());
    }
    return key instanceof Key.Name named
        && named.name().equals(out.nameOf(symbol, sourceName))
        && !named.name().equals("__proto__");
  }

  private static void keyAndColon(Output out, Key key) {
    key(out, key);
    out.put(':');
    out.space();
  }

  static void key(Output out, Key key) {
    out.mark(key.pos());
    if (key instanceof Key.Name named) {
      Literals.propertyName(out, named.name());
    } else if (key instanceof Key.Private named) {
      out.name(named.name());
    } else {
      out.put('[');
      ExprPrinter.item(out, ((Key.Computed) key).value());
      out.put(']');
    }
  }

  static void pattern(Output out, Pattern pattern) {
    out.mark(pattern.pos());
    switch (pattern.kind()) {
      case BINDING -> {
        Pattern.Binding name = (Pattern.Binding) pattern;
        out.variable(name.pos(), name.symbol(), name.name());
      }
      case TARGET -> ExprPrinter.item(out, ((Pattern.Target) pattern).target());
      case HOLE -> {}
      case REST -> rest(out, ((Pattern.Rest) pattern).target());
      case DEFAULT -> {
        pattern(out, ((Pattern.Default) pattern).target());
        ExprPrinter.infix(out, "=");
        ExprPrinter.item(out, ((Pattern.Default) pattern).value());
      }
      case ARRAY -> arrayPattern(out, ((Pattern.ArrayPattern) pattern).elements());
      case OBJECT -> objectPattern(out, (Pattern.ObjectPattern) pattern);
    }
  }

  static void patterns(Output out, List<Pattern> patterns) {
    for (int i = 0, size = patterns.size(); i < size; i++) {
      if (i > 0) {
        out.comma();
      }
      pattern(out, patterns.get(i));
    }
  }

  private static void rest(Output out, Pattern target) {
    out.put("...");
    pattern(out, target);
  }

  private static void arrayPattern(Output out, List<Pattern> elements) {
    out.put('[');
    patterns(out, elements);
    if (!elements.isEmpty() && elements.get(elements.size() - 1) instanceof Pattern.Hole) {
      out.put(',');
    }
    out.put(']');
  }

  private static void objectPattern(Output out, Pattern.ObjectPattern object) {
    out.put('{');
    List<Pattern.Entry> entries = object.entries();
    for (int i = 0; i < entries.size(); i++) {
      Pattern.Entry entry = entries.get(i);
      if (!isShorthand(out, entry)) {
        keyAndColon(out, entry.key());
      }
      pattern(out, entry.value());
      if (i + 1 < entries.size() || object.rest() != null) {
        out.comma();
      }
    }
    if (object.rest() != null) {
      rest(out, object.rest());
    }
    out.put('}');
  }

  private static boolean isShorthand(Output out, Pattern.Entry entry) {
    Pattern leaf =
        entry.value() instanceof Pattern.Default withDefault ? withDefault.target() : entry.value();
    if (leaf instanceof Pattern.Binding name) {
      return spells(out, entry.key(), name.symbol(), name.name());
    }
    return leaf instanceof Pattern.Target target
        && target.target() instanceof Expr.Identifier name
        && spells(out, entry.key(), name.symbol(), name.name());
  }
}
