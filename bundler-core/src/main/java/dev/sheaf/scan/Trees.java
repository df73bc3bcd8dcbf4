package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.UnaryOp;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Short ways to build the generated parts of a tree. */
public final class Trees {
  private static final int NO_POS = Expr.NO_POS;

  private Trees() {}

  public static Expr string(String value) {
    return new Expr.Str(NO_POS, value);
  }

  public static Expr number(double value) {
    return new Expr.Num(NO_POS, value);
  }

  public static Expr undefined() {
    return new Expr.Undefined(NO_POS);
  }

  public static Expr nullValue() {
    return new Expr.Null(NO_POS);
  }

  /** {@code object.name}, or {@code object["name"]} where the name is no identifier. */
  public static Expr member(Expr object, String name) {
    return member(object, name, NO_POS);
  }

  public static Expr member(Expr object, String name, int namePos) {
    return Identifiers.isAsciiName(name)
        ? new Expr.Member(object.pos(), object, name, namePos, Expr.Chain.NONE)
        : new Expr.Index(object.pos(), object, new Expr.Str(namePos, name));
  }

  public static Expr members(Expr object, List<String> names) {
    Expr result = object;
    for (String name : names) {
      result = member(result, name);
    }
    return result;
  }

  public static Expr index(Expr object, Expr key) {
    return new Expr.Index(object.pos(), object, key);
  }

  public static Expr.Call call(Expr callee, Expr... arguments) {
    return new Expr.Call(callee.pos(), callee, Nodes.copyOfRange(arguments, 0, arguments.length));
  }

  public static Expr.Call invoke(Expr object, String method, Expr... arguments) {
    return call(member(object, method), arguments);
  }

  public static Expr.New construct(Expr callee, Expr... arguments) {
    return new Expr.New(callee.pos(), callee, List.of(arguments));
  }

  public static Expr assign(Expr target, Expr value) {
    return new Expr.Assign(target.pos(), target, value);
  }

  public static Expr binary(Expr left, BinaryOp op, Expr right) {
    return new Expr.Binary(left.pos(), op, left, right);
  }

  public static Expr conditional(Expr test, Expr yes, Expr no) {
    return new Expr.Conditional(test.pos(), test, yes, no);
  }

  public static Expr hasType(Expr value, String type) {
    return binary(new Expr.Unary(NO_POS, UnaryOp.TYPEOF, value), BinaryOp.STRICT_EQ, string(type));
  }

  public static Expr sequence(List<Expr> expressions) {
    return expressions.size() == 1
        ? expressions.get(0)
        : new Expr.Sequence(expressions.get(0).pos(), expressions);
  }

  public static Expr array(List<Expr> elements) {
    return new Expr.ArrayLiteral(NO_POS, elements);
  }

  public static Expr object(List<Property> properties) {
    return new Expr.ObjectLiteral(NO_POS, properties);
  }

  /** An own property, even if it is named {@code __proto__}. */
  public static Property property(String name, Expr value) {
    return name.equals("__proto__")
        ? new Property(Property.Kind.VALUE, new Key.Computed(NO_POS, string(name)), value)
        : Property.of(name, value);
  }

  public static Expr function(boolean arrow, List<Pattern> parameters, List<Stmt> body) {
    FunctionDef function = new FunctionDef(parameters, body);
    return arrow ? new Expr.Arrow(NO_POS, function) : new Expr.FunctionExpr(NO_POS, function);
  }

  /** A function without parameters that returns the value. */
  public static Expr thunk(boolean arrow, Expr value) {
    return function(arrow, Nodes.of(), Nodes.of(returning(value)));
  }

  public static Stmt returning(Expr value) {
    return new Stmt.Return(NO_POS, value);
  }

  public static Stmt statement(Expr value) {
    return new Stmt.Expression(value.pos(), value);
  }

  public static Stmt variable(Expr.Identifier name, @Nullable Expr init) {
    return new Stmt.Var(NO_POS, VarKind.VAR, binding(name), init);
  }

  public static Pattern.Binding binding(Expr.Identifier name) {
    return new Pattern.Binding(name.pos(), name.name(), name.symbol());
  }

  /** An expression that throws an error, with a {@code code} unless that is null. */
  public static Expr throwing(int pos, String message, @Nullable String code) {
    String error = "new Error(" + Json.quote(message) + ")";
    String body =
        code == null
            ? "throw " + error
            : "var e=" + error + ";e.code=" + Json.quote(code) + ";throw e";
    return new Expr.Verbatim(pos, "(function(){" + body.replace("</", "<\\/") + "}())");
  }

  /** The literal for plain data. Any other value becomes {@code undefined}. */
  public static Expr literal(int pos, Value value) {
    if (value instanceof Value.Str string) {
      return new Expr.Str(pos, string.value());
    }
    if (value instanceof Value.Num number) {
      return new Expr.Num(pos, number.value());
    }
    if (value instanceof Value.Bool bool) {
      return new Expr.Bool(pos, bool.value());
    }
    if (value instanceof Value.Array array) {
      List<Expr> elements = new ArrayList<>();
      for (Value item : array.items()) {
        elements.add(literal(NO_POS, item));
      }
      return new Expr.ArrayLiteral(pos, elements);
    }
    if (value instanceof Value.Dict dict) {
      List<Property> properties = new ArrayList<>();
      for (Map.Entry<String, Value> entry : dict.entries().entrySet()) {
        properties.add(property(entry.getKey(), literal(NO_POS, entry.getValue())));
      }
      return new Expr.ObjectLiteral(pos, properties);
    }
    return value.equals(Value.NULL) ? new Expr.Null(pos) : new Expr.Undefined(pos);
  }
}
