package dev.sheaf.js.lower;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Identifiers;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.UnaryOp;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builders for generated nodes. Each takes its position from its first part, if that has one. */
final class Code {
  static final Expr THIS = new Expr.This(Expr.NO_POS);
  static final Expr UNDEFINED = new Expr.Undefined(Expr.NO_POS);
  static final Stmt EMPTY = new Stmt.Empty(Expr.NO_POS);
  static final Stmt USE_STRICT = new Stmt.Directive(Expr.NO_POS, "use strict");

  private Code() {}

  static Expr string(String value) {
    return new Expr.Str(Expr.NO_POS, value);
  }

  static Expr number(int value) {
    return new Expr.Num(Expr.NO_POS, value);
  }

  static Expr bool(boolean value) {
    return new Expr.Bool(Expr.NO_POS, value);
  }

  static Expr array(List<Expr> elements) {
    return new Expr.ArrayLiteral(Expr.NO_POS, elements);
  }

  static Expr object(List<Property> properties) {
    return new Expr.ObjectLiteral(Expr.NO_POS, properties);
  }

  static Expr member(Expr object, String name) {
    return new Expr.Member(object.pos(), object, name);
  }

  /** {@code object[key]}, with a dot where the key allows one. */
  static Expr index(Expr object, Expr key) {
    return key instanceof Expr.Str name && Identifiers.isAsciiName(name.value())
        ? new Expr.Member(key.pos(), object, name.value(), key.pos(), Expr.Chain.NONE)
        : new Expr.Index(object.pos(), object, key);
  }

  /** The value of a key that is not private. */
  static Expr key(Key key) {
    return key instanceof Key.Computed computed
        ? computed.value()
        : new Expr.Str(key.pos(), ((Key.Name) key).name());
  }

  static Expr.Call call(Expr callee, Expr... arguments) {
    return call(callee, List.of(arguments));
  }

  static Expr.Call call(Expr callee, List<Expr> arguments) {
    return new Expr.Call(callee.pos(), callee, arguments);
  }

  static Expr.Call invoke(Expr object, String method, Expr... arguments) {
    return call(member(object, method), arguments);
  }

  /** {@code function.call(receiver, ...arguments)}. */
  static Expr.Call callOn(Expr function, Expr receiver, List<Expr> arguments) {
    return call(member(function, "call"), concat(List.of(receiver), arguments));
  }

  static Expr assign(Expr target, Expr value) {
    return new Expr.Assign(target.pos(), target, value);
  }

  static Expr binary(Expr left, BinaryOp op, Expr right) {
    return new Expr.Binary(left.pos(), op, left, right);
  }

  static Expr not(Expr operand) {
    return new Expr.Unary(operand.pos(), UnaryOp.NOT, operand);
  }

  static Expr isNullish(Expr value) {
    return binary(value, BinaryOp.LOOSE_EQ, new Expr.Null(Expr.NO_POS));
  }

  static Expr choose(Expr test, Expr yes, Expr no) {
    return new Expr.Conditional(test.pos(), test, yes, no);
  }

  static Expr sequence(List<Expr> parts) {
    return parts.size() == 1 ? parts.get(0) : new Expr.Sequence(parts.get(0).pos(), parts);
  }

  static Expr sequence(Expr first, Expr second) {
    return sequence(List.of(first, second));
  }

  static Expr function(List<Pattern> parameters, List<Stmt> body) {
    return new Expr.FunctionExpr(Expr.NO_POS, new FunctionDef(parameters, body));
  }

  static Expr generator(List<Pattern> parameters, List<Stmt> body) {
    FunctionDef function =
        new FunctionDef(null, parameters, body, false, true, false, Symbols.NONE);
    return new Expr.FunctionExpr(Expr.NO_POS, function);
  }

  /** The same function, neither async nor a generator, with other parameters and another body. */
  static FunctionDef plain(FunctionDef function, List<Pattern> parameters, List<Stmt> body) {
    return new FunctionDef(
        function.name(),
        parameters,
        body,
        false,
        false,
        function.noSideEffects(),
        function.scope());
  }

  static Stmt run(Expr effect) {
    return new Stmt.Expression(effect.pos(), effect);
  }

  static Stmt returns(Expr value) {
    return new Stmt.Return(value.pos(), value);
  }

  static Stmt when(Expr test, Stmt then) {
    return new Stmt.If(test.pos(), test, then, null);
  }

  static Stmt block(List<Stmt> body) {
    return new Stmt.Block(Expr.NO_POS, body);
  }

  static Stmt declare(VarKind kind, Pattern target, @Nullable Expr value) {
    return new Stmt.Var(target.pos(), kind, target, value);
  }

  /** One {@code var} statement for the names, or none if there are none. */
  static List<Stmt> declareAll(List<Pattern.Binding> names) {
    List<Stmt.Declarator> declarators = new ArrayList<>();
    for (Pattern.Binding name : names) {
      declarators.add(new Stmt.Declarator(name, null));
    }
    return names.isEmpty()
        ? List.of()
        : List.of(new Stmt.Var(Expr.NO_POS, VarKind.VAR, declarators));
  }

  /** {@code export { local as exported }} for one name. */
  static Stmt export(Pattern.Binding local, String exported) {
    return new Stmt.ExportNames(
        local.pos(), List.of(new Stmt.ExportName(local.reference(), exported)));
  }

  /** Puts statements at the start of a body, after its directives. */
  static List<Stmt> prepend(List<Stmt> first, List<Stmt> body) {
    if (first.isEmpty()) {
      return body;
    }
    int start = 0;
    while (start < body.size() && body.get(start) instanceof Stmt.Directive) {
      start++;
    }
    List<Stmt> joined = new ArrayList<>(body);
    joined.addAll(start, first);
    return Nodes.copyOf(joined);
  }

  static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    List<T> joined = new ArrayList<>(first);
    joined.addAll(second);
    return Nodes.copyOf(joined);
  }

  static boolean isLoop(Stmt stmt) {
    return switch (stmt.kind()) {
      case FOR, FOR_EACH, WHILE, DO_WHILE -> true;
      default -> false;
    };
  }

  /** The key of a property access that is not private. */
  static Expr keyOf(Expr access) {
    return access instanceof Expr.Member member
        ? new Expr.Str(member.namePos(), member.name())
        : ((Expr.Index) access).index();
  }

  /** The same property of another object, as an access that is not optional. */
  static Expr withObject(Expr access, Expr object) {
    return access instanceof Expr.Member member
        ? new Expr.Member(access.pos(), object, member.name(), member.namePos(), Expr.Chain.NONE)
        : new Expr.Index(access.pos(), object, ((Expr.Index) access).index());
  }

  static boolean isLiteral(Expr expr) {
    return switch (expr.kind()) {
      case STR, NUM, BIG_INT, BOOL, NULL, UNDEFINED -> true;
      default -> false;
    };
  }

  /** The name of the variable that a pattern is, if it is one. */
  static @Nullable String variableName(Pattern pattern) {
    if (pattern instanceof Pattern.Target place && place.target() instanceof Expr.Identifier name) {
      return name.name();
    }
    return pattern instanceof Pattern.Binding name ? name.name() : null;
  }

  static boolean canNameFunction(String name) {
    return Identifiers.isAsciiName(name)
        && !Identifiers.isReserved(name)
        && !name.equals("arguments")
        && !name.equals("eval")
        && !name.equals("__proto__");
  }

  static boolean isAnonymousFunction(Expr expr) {
    return expr instanceof Expr.Arrow
        || (expr instanceof Expr.FunctionExpr value && value.function().name() == null)
        || (expr instanceof Expr.ClassExpr type && type.definition().name() == null);
  }
}
