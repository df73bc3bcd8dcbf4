package dev.sheaf.script.plain;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.UnaryOp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions. */
final class Expressions {
  private final Interpreter run;

  Expressions(Interpreter run) {
    this.run = run;
  }

  Datum valueOrUndefined(@Nullable Expr expr, Scope scope) {
    return expr == null ? Datum.Primitive.UNDEFINED : valueOf(expr, scope);
  }

  Datum valueOf(Expr expr, Scope scope) {
    Datum value = link(expr, scope);
    return value == null ? Datum.Primitive.UNDEFINED : value;
  }

  /** Gives null where an optional chain was cut short. */
  private @Nullable Datum link(Expr expr, Scope scope) {
    run.enter();
    Datum value = evaluate(expr, scope);
    if (value != null) {
      run.spend(weightOf(value));
    }
    run.leave();
    return value;
  }

  /** A value that doubles at each step must use up the budget before it uses up the heap. */
  private static int weightOf(Datum value) {
    if (value instanceof Datum.Array array) {
      return array.items().size() / 16;
    }
    return value.isString() ? value.string().length() / 256 : 0;
  }

  private @Nullable Datum evaluate(Expr expr, Scope scope) {
    return switch (expr.kind()) {
      case STR -> Datum.of(((Expr.Str) expr).value());
      case NUM -> Datum.of(((Expr.Num) expr).value());
      case BOOL -> Datum.of(((Expr.Bool) expr).value());
      case NULL -> new Datum.Primitive(Value.NULL);
      case UNDEFINED -> Datum.Primitive.UNDEFINED;
      case REGEX -> regex((Expr.Regex) expr);
      case TEMPLATE -> template((Expr.Template) expr, scope);
      case IDENTIFIER -> variable((Expr.Identifier) expr, scope);
      case IMPORT_META -> new Datum.Meta(scope.file);
      case ARRAY -> new Datum.Array(list(((Expr.ArrayLiteral) expr).elements(), scope));
      case OBJECT -> object((Expr.ObjectLiteral) expr, scope);
      case FUNCTION -> new Datum.Closure(((Expr.FunctionExpr) expr).function(), scope);
      case ARROW -> new Datum.Closure(((Expr.Arrow) expr).function(), scope);
      case MEMBER, INDEX -> property(expr, scope);
      case CALL -> call((Expr.Call) expr, scope);
      case NEW -> construct((Expr.New) expr, scope);
      case UNARY -> unary((Expr.Unary) expr, scope);
      case BINARY -> binary((Expr.Binary) expr, scope);
      case ASSIGN -> assign((Expr.Assign) expr, scope);
      case CONDITIONAL -> conditional((Expr.Conditional) expr, scope);
      default -> throw new NeedsEngine("an expression that is not plain");
    };
  }

  private static Datum regex(Expr.Regex literal) {
    StringBuilder flags = new StringBuilder();
    for (char flag : "dgimsuvy".toCharArray()) { // The order in which an engine reports them.
      if (literal.flags().indexOf(flag) >= 0) {
        flags.append(flag);
      }
    }
    return new Datum.Regex(new Value.Regex(literal.pattern(), flags.toString()));
  }

  private Datum template(Expr.Template template, Scope scope) {
    if (template.tag() != null) {
      throw new NeedsEngine("a tagged template");
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < template.texts().size(); i++) {
      text.append(template.texts().get(i).cooked());
      if (i < template.values().size()) {
        text.append(valueOf(template.values().get(i), scope).text());
      }
    }
    return Datum.of(text.toString());
  }

  private Datum variable(Expr.Identifier name, Scope scope) {
    if (!scope.file.program.symbols().isUnbound(name.symbol())) {
      return scope.read(name.symbol());
    }
    Datum own = scope.file.variable(name.name());
    return own != null ? own : GlobalFunctions.named(name.name());
  }

  private List<Datum> list(List<Expr> elements, Scope scope) {
    List<Datum> items = new ArrayList<>();
    for (Expr element : elements) {
      if (element instanceof Expr.Spread spread) {
        items.addAll(valueOf(spread.value(), scope).items());
      } else {
        items.add(valueOf(element, scope));
      }
    }
    return items;
  }

  private Datum object(Expr.ObjectLiteral literal, Scope scope) {
    Datum.Dict object = new Datum.Dict();
    for (Property property : literal.properties()) {
      switch (property.kind()) {
        case VALUE, METHOD ->
            object.put(keyOf(property.key(), scope), valueOf(property.value(), scope));
        case SPREAD -> Properties.copy(valueOf(property.value(), scope), object);
        case GETTER, SETTER -> throw new NeedsEngine("an accessor");
      }
    }
    return object;
  }

  String keyOf(Key key, Scope scope) {
    if (key instanceof Key.Computed computed) {
      return valueOf(computed.value(), scope).text();
    }
    return ((Key.Name) key).name(); // Only a class has private ones.
  }

  /** A property of an object, both evaluated. */
  private record Place(Datum object, String key) {}

  /** Gives null where an optional chain was cut short. */
  private @Nullable Place placeOf(Expr access, Scope scope) {
    if (access instanceof Expr.Member member) {
      Datum object = subject(member.object(), member.chain(), scope);
      return object == null ? null : new Place(object, member.name());
    }
    if (access instanceof Expr.Index index) {
      Datum object = subject(index.object(), index.chain(), scope);
      return object == null ? null : new Place(object, valueOf(index.index(), scope).text());
    }
    throw new NeedsEngine("a target that is not a property");
  }

  private @Nullable Datum subject(Expr object, Expr.Chain chain, Scope scope) {
    if (chain == Expr.Chain.NONE) {
      return valueOf(object, scope);
    }
    Datum value = link(object, scope);
    return value != null && chain == Expr.Chain.START && value.isNullish() ? null : value;
  }

  private @Nullable Datum property(Expr access, Scope scope) {
    Place place = placeOf(access, scope);
    return place == null ? null : Properties.read(run, place.object(), place.key());
  }

  private @Nullable Datum call(Expr.Call call, Scope scope) {
    boolean isMethod = call.callee() instanceof Expr.Member || call.callee() instanceof Expr.Index;
    if (!isMethod || call.chain() == Expr.Chain.START) {
      Datum callee = subject(call.callee(), call.chain(), scope);
      return callee == null ? null : run.call(callee, list(call.arguments(), scope));
    }
    Place method = placeOf(call.callee(), scope);
    if (method == null) {
      if (call.chain() == Expr.Chain.NONE) {
        throw new NeedsEngine("a call of nothing");
      }
      return null;
    }
    Datum object = method.object();
    if (object instanceof Datum.Dict
        || object instanceof Datum.Provided
        || object instanceof Datum.Native) {
      return run.call(Properties.read(run, object, method.key()), list(call.arguments(), scope));
    }
    List<Datum> arguments = list(call.arguments(), scope);
    if (object instanceof Datum.Array array) {
      return ArrayMethods.call(run, array, method.key(), arguments);
    }
    if (object instanceof Datum.Require require && method.key().equals("resolve")) {
      return Datum.of(run.modules.resolve(arguments, require.file()));
    }
    return TextMethods.call(object, method.key(), arguments);
  }

  private Datum construct(Expr.New creation, Scope scope) {
    return PluginClasses.construct(
        valueOf(creation.callee(), scope), list(creation.arguments(), scope));
  }

  private Datum unary(Expr.Unary unary, Scope scope) {
    if (unary.op() != UnaryOp.DELETE) {
      return Operators.unary(unary.op(), valueOf(unary.operand(), scope));
    }
    Place place = placeOf(unary.operand(), scope);
    if (place != null) {
      place.object().fields().remove(place.key());
    }
    return Datum.of(true);
  }

  private Datum binary(Expr.Binary binary, Scope scope) {
    Datum left = valueOf(binary.left(), scope);
    if (binary.op().isLogical()) {
      return Operators.settles(binary.op(), left) ? left : valueOf(binary.right(), scope);
    }
    return Operators.binary(binary.op(), left, valueOf(binary.right(), scope));
  }

  private Datum assign(Expr.Assign assignment, Scope scope) {
    BinaryOp op = assignment.op();
    Expr target = assignment.target();
    Place place = target instanceof Expr.Identifier ? null : placeOf(target, scope);
    Datum value;
    if (op == null) {
      value = valueOf(assignment.value(), scope);
    } else {
      Datum old =
          place == null
              ? valueOf(target, scope)
              : Properties.read(run, place.object(), place.key());
      if (op.isLogical() && Operators.settles(op, old)) {
        return old;
      }
      Datum operand = valueOf(assignment.value(), scope);
      value = op.isLogical() ? operand : Operators.binary(op, old, operand);
    }
    if (place == null) {
      scope.write(((Expr.Identifier) target).symbol(), value);
    } else {
      Properties.write(run, place.object(), place.key(), value);
    }
    return value;
  }

  private Datum conditional(Expr.Conditional choice, Scope scope) {
    return valueOf(valueOf(choice.test(), scope).isTruthy() ? choice.yes() : choice.no(), scope);
  }
}
