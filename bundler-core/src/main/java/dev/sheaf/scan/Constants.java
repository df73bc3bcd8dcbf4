package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Numbers;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.UnaryOp;
import dev.sheaf.value.JsRegex;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Evaluates the expressions that requests and their options may be written as. */
final class Constants {
  private Constants() {}

  /** The value of a literal that is no object; null for anything else. */
  static @Nullable Value primitive(Expr expr) {
    return switch (expr.kind()) {
      case STR -> new Value.Str(((Expr.Str) expr).value());
      case NUM -> Value.of(((Expr.Num) expr).value());
      case BOOL -> Value.of(((Expr.Bool) expr).value());
      case NULL -> Value.NULL;
      case UNDEFINED -> Value.UNDEFINED;
      case UNARY -> unary((Expr.Unary) expr);
      default -> null;
    };
  }

  private static @Nullable Value unary(Expr.Unary unary) {
    Value operand = primitive(unary.operand());
    if (operand == null) {
      return null;
    }
    if (unary.op() == UnaryOp.NEGATE && operand instanceof Value.Num number) {
      return Value.of(-number.value());
    }
    return unary.op() == UnaryOp.NOT ? Value.of(!operand.isTruthy()) : null;
  }

  /** The value of an expression that has no effects and names no variable; otherwise null. */
  static @Nullable Value of(Expr expr) {
    return switch (expr.kind()) {
      case REGEX -> new Value.Regex(((Expr.Regex) expr).pattern(), ((Expr.Regex) expr).flags());
      case ARRAY -> array(((Expr.ArrayLiteral) expr).elements());
      case OBJECT -> object((Expr.ObjectLiteral) expr);
      case BINARY, TEMPLATE, CALL -> computed(expr);
      default -> primitive(expr);
    };
  }

  static @Nullable String string(Expr expr) {
    Value value = of(expr);
    return value == null ? null : value.stringOrNull();
  }

  /** What a primitive becomes in a string; null for other values. */
  static @Nullable String text(@Nullable Value value) {
    if (value instanceof Value.Num number) {
      return Numbers.toString(number.value());
    }
    if (value instanceof Value.Bool bool) {
      return Boolean.toString(bool.value());
    }
    return value == null ? null : value.stringOrNull();
  }

  private static @Nullable Value computed(Expr expr) {
    if (RequestPieces.isJoin(expr)) {
      String text = RequestPieces.of(expr).constant();
      return text == null ? null : new Value.Str(text);
    }
    return expr instanceof Expr.Call call ? stringMethod(call) : null;
  }

  private static Value.@Nullable Array array(List<Expr> elements) {
    List<Value> items = new ArrayList<>();
    for (Expr element : elements) {
      Value item = of(element);
      if (item == null) {
        return null;
      }
      items.add(item);
    }
    return new Value.Array(items);
  }

  private static @Nullable Value object(Expr.ObjectLiteral object) {
    Map<String, Value> entries = new LinkedHashMap<>();
    for (Property property : object.properties()) {
      String name =
          property.key() instanceof Key.Computed key
              ? text(of(key.value()))
              : MemberPath.nameOf(property.key());
      Value value = property.kind() == Property.Kind.VALUE ? of(property.value()) : null;
      if (name == null || value == null) {
        return null;
      }
      entries.put(name, value);
    }
    return new Value.Dict(entries);
  }

  /** The result of one of the string methods that requests are cut and tested with. */
  static @Nullable Value stringMethod(Expr.Call call) {
    if (!(call.callee() instanceof Expr.Member method) || call.arguments().isEmpty()) {
      return null;
    }
    String text = string(method.object());
    Value.Array arguments = text == null ? null : array(call.arguments());
    if (text == null || arguments == null) {
      return null;
    }
    Value first = arguments.items().get(0);
    Value second = arguments.items().size() > 1 ? arguments.items().get(1) : Value.UNDEFINED;
    if (first instanceof Value.Num start && (!second.isPresent() || second instanceof Value.Num)) {
      return cut(text, method.name(), (int) start.value(), (int) second.number(text.length()));
    }
    if (method.name().equals("replace") && second instanceof Value.Str with) {
      return replace(text, first, with.value());
    }
    return first instanceof Value.Str part && !second.isPresent()
        ? search(text, method.name(), part.value())
        : null;
  }

  private static @Nullable Value cut(String text, String method, int first, int second) {
    int length = text.length();
    int start = Math.min(length, first < 0 ? Math.max(0, length + first) : first);
    int end = Math.min(length, second < 0 ? Math.max(0, length + second) : second);
    return switch (method) {
      case "slice" -> Value.of(text.substring(start, Math.max(start, end)));
      case "substr" ->
          Value.of(text.substring(start, start + Math.max(0, Math.min(second, length - start))));
      case "substring" -> first < 0 || second < first ? null : Value.of(text.substring(start, end));
      default -> null;
    };
  }

  private static @Nullable Value replace(String text, Value pattern, String with) {
    if (with.indexOf('$') >= 0) {
      return null;
    }
    if (pattern instanceof Value.Regex regex) {
      Matcher matcher = JsRegex.of(regex).pattern().matcher(text);
      String quoted = Matcher.quoteReplacement(with);
      return Value.of(
          regex.flags().contains("g") ? matcher.replaceAll(quoted) : matcher.replaceFirst(quoted));
    }
    if (!(pattern instanceof Value.Str part)) {
      return null;
    }
    int at = text.indexOf(part.value());
    return Value.of(
        at < 0 ? text : text.substring(0, at) + with + text.substring(at + part.value().length()));
  }

  private static @Nullable Value search(String text, String method, String part) {
    return switch (method) {
      case "indexOf" -> Value.of(text.indexOf(part));
      case "includes" -> Value.of(text.contains(part));
      case "startsWith" -> Value.of(text.startsWith(part));
      case "endsWith" -> Value.of(text.endsWith(part));
      case "split" ->
          part.isEmpty()
              ? null
              : Value.ofStrings(List.of(text.split(java.util.regex.Pattern.quote(part), -1)));
      default -> null;
    };
  }

  /** The result of comparing two primitives; null for another operator or for a conversion. */
  static @Nullable Boolean compare(Value left, BinaryOp op, Value right) {
    if (left instanceof Value.Num a && right instanceof Value.Num b) {
      return switch (op) {
        case STRICT_EQ, LOOSE_EQ -> a.value() == b.value();
        case STRICT_NE, LOOSE_NE -> a.value() != b.value();
        case LT -> a.value() < b.value();
        case LE -> a.value() <= b.value();
        case GT -> a.value() > b.value();
        case GE -> a.value() >= b.value();
        default -> null;
      };
    }
    if (left instanceof Value.Str a && right instanceof Value.Str b) {
      int order = a.value().compareTo(b.value());
      return compare(Value.of(order), op, Value.of(0));
    }
    boolean absent = !left.isPresent() || !right.isPresent();
    return switch (op) {
      case STRICT_EQ -> left.equals(right);
      case STRICT_NE -> !left.equals(right);
      case LOOSE_EQ -> absent ? Boolean.valueOf(left.isPresent() == right.isPresent()) : null;
      case LOOSE_NE -> absent ? Boolean.valueOf(left.isPresent() != right.isPresent()) : null;
      default -> null;
    };
  }
}
