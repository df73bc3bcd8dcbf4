package dev.sheaf.js.transform;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.SymbolKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the values of {@link Defines} where their keys are read. */
final class Substitution {
  private static final Set<String> INHERITED =
      Set.of(
          "__proto__",
          "constructor",
          "hasOwnProperty",
          "isPrototypeOf",
          "propertyIsEnumerable",
          "toLocaleString",
          "toString",
          "valueOf");

  private final Binder binder;
  private final Defines defines;

  /** A value may mention other keys, but not one that is being replaced. */
  private final List<String> replacing = new ArrayList<>();

  private final Map<String, String> comingAliases = new LinkedHashMap<>();

  Substitution(Binder binder, Defines defines) {
    this.binder = binder;
    this.defines = defines;
  }

  /** The bound value for a raw name or member access, or null if it is no key. */
  @Nullable Expr replace(Expr expr) {
    String key = keyOf(expr);
    Expr value = key == null ? null : valueAt(expr.pos(), key);
    return value == null && isMissingMember(expr) ? new Expr.Undefined(expr.pos()) : value;
  }

  /**
   * Reading {@code process.env.MISSING} must not copy all of {@code process.env} into the bundle.
   */
  private boolean isMissingMember(Expr access) {
    Expr object = objectOf(access);
    if (object == null || !defines.hasObjectEndingIn(lastName(object))) {
      return false;
    }
    String key = path(object, objectOf(object) != null);
    String name = lastName(access);
    if (key == null
        || name == null
        || replacing.contains(key)
        || INHERITED.contains(name)
        || !(parsed(access.pos(), key) instanceof Expr.ObjectLiteral literal)) {
      return false;
    }
    for (Property property : literal.properties()) {
      if (property.kind() == Property.Kind.SPREAD
          || !(property.key() instanceof Key.Name own)
          || own.name().equals(name)
          || own.name().equals("__proto__")) {
        return false;
      }
    }
    return true;
  }

  /**
   * For {@code const {A, B} = process.env}: a raw object of just those members, if each has a key
   * or is known to be missing. Otherwise the value as it was, as also for {@code import.meta}
   * itself, whose members the parser options may switch off.
   */
  Expr narrow(Pattern pattern, Expr value) {
    if (!(pattern instanceof Pattern.ObjectPattern object)
        || object.rest() != null
        || object.entries().isEmpty()
        || value instanceof Expr.ImportMeta) {
      return value;
    }
    String path = path(value);
    Map<String, Property> picked = new LinkedHashMap<>();
    for (Pattern.Entry entry : object.entries()) {
      String name = nameOf(entry.key());
      if (path == null || name.isEmpty()) {
        return value;
      }
      Expr member = Generated.property(value.pos(), value, name);
      if (!defines.has(path + "." + name) && !isMissingMember(member)) {
        return value;
      }
      picked.put(name, Property.own(name, member));
    }
    return new Expr.ObjectLiteral(value.pos(), new ArrayList<>(picked.values()));
  }

  /**
   * After {@code var env = process.env}, which is how compilers spell a pattern, {@code env.A} is
   * replaced as {@code process.env.A} would be.
   */
  void noteValue(String variable, Expr value) {
    Declaration declaration = binder.scopes.find(variable);
    if (declaration != null) {
      declaration.aliasOf = aliasFor(value);
    }
  }

  private @Nullable String aliasFor(Expr value) {
    String path = value instanceof Expr.ImportMeta ? null : path(value, true);
    // A key's own value is a fresh object, which the code may go on to change.
    return path == null || defines.has(path) ? null : path;
  }

  /**
   * The same goes for the parameters of a function that is called at once, as in {@code (function
   * (env) {...})(process.env)}. They are declared later, with the function.
   */
  void noteCall(Expr.Call call) {
    boolean hasReceiver =
        call.callee() instanceof Expr.Member method && method.name().equals("call");
    Expr callee = hasReceiver ? objectOf(call.callee()) : call.callee();
    FunctionDef function =
        callee instanceof Expr.FunctionExpr literal
            ? literal.function()
            : callee instanceof Expr.Arrow arrow ? arrow.function() : null;
    if (function == null) {
      return;
    }
    int at = hasReceiver ? -1 : 0;
    for (Expr argument : call.arguments()) {
      if (argument instanceof Expr.Spread || at == function.parameters().size()) {
        return;
      }
      String path = at < 0 ? null : aliasFor(argument);
      if (path != null && function.parameters().get(at) instanceof Pattern.Binding name) {
        comingAliases.put(name.name(), path);
      }
      at++;
    }
  }

  /** Tells the parameters that have just been declared what {@link #noteCall} found. */
  void noteParameters() {
    if (comingAliases.isEmpty()) {
      return;
    }
    for (Map.Entry<String, String> alias : comingAliases.entrySet()) {
      Objects.requireNonNull(binder.scopes.find(alias.getKey())).aliasOf = alias.getValue();
    }
    comingAliases.clear();
  }

  /** The name of a key that is fixed, or "". */
  private static String nameOf(Key key) {
    if (key instanceof Key.Computed computed && computed.value() instanceof Expr.Str text) {
      return text.value();
    }
    return key instanceof Key.Name name ? name.name() : "";
  }

  @Nullable Expr replaceTypeof(Expr.Unary typeof) {
    String key = keyOf(typeof.operand());
    if (key == null) {
      return null;
    }
    Expr type = valueAt(typeof.pos(), Defines.TYPEOF.concat(key));
    Expr value = type == null ? parsed(typeof.pos(), key) : null;
    if (value instanceof Expr.ObjectLiteral
        || value instanceof Expr.ArrayLiteral
        || value instanceof Expr.Regex) {
      return new Expr.Str(typeof.pos(), "object");
    }
    return value instanceof Expr.FunctionExpr || value instanceof Expr.Arrow
        ? new Expr.Str(typeof.pos(), "function")
        : type;
  }

  private @Nullable String keyOf(Expr expr) {
    String last = lastName(expr);
    if (last == null || !defines.hasKeyEndingIn(last)) {
      return null;
    }
    // After 'import process from "process"', process.env.NODE_ENV is still meant to be replaced.
    return path(expr, objectOf(expr) != null);
  }

  /** The variable or fixed property that an expression reads. */
  static @Nullable String lastName(Expr expr) {
    if (expr instanceof Expr.Member member) {
      return member.name();
    }
    if (expr instanceof Expr.Identifier name) {
      return name.name();
    }
    if (expr instanceof Expr.Index index && index.index() instanceof Expr.Str name) {
      return name.value();
    }
    return expr instanceof Expr.ImportMeta ? "meta" : null;
  }

  static @Nullable Expr objectOf(Expr access) {
    return access instanceof Expr.Member member
        ? member.object()
        : access instanceof Expr.Index index ? index.object() : null;
  }

  /** The dotted path of an access that starts at a global or at {@code import.meta}. */
  private @Nullable String path(Expr expr) {
    return path(expr, false);
  }

  /** With {@code indirect}, it may also start at an import or at a variable that holds a path. */
  private @Nullable String path(Expr expr, boolean indirect) {
    if (expr instanceof Expr.Identifier name) {
      Declaration declaration = binder.scopes.find(name.name());
      if (declaration == null || (indirect && isImport(declaration))) {
        return name.name();
      }
      return indirect ? declaration.aliasOf : null;
    }
    Expr object = objectOf(expr);
    if (object == null) {
      return expr instanceof Expr.ImportMeta ? "import.meta" : null;
    }
    String name = lastName(expr);
    String start = name == null ? null : path(object, indirect);
    return start == null ? null : start + "." + name;
  }

  private boolean isImport(Declaration declaration) {
    return declaration.symbol >= 0
        && binder.scopes.symbols.view().kind(declaration.symbol) == SymbolKind.IMPORT;
  }

  private @Nullable Expr parsed(int pos, String key) {
    try {
      return defines.value(key);
    } catch (BuildFailure invalid) {
      throw new BuildFailure(
          Diagnostic.error(
                  "The value defined for '" + key + "' is not an expression: " + defines.code(key))
              .at(binder.source.location(pos))
              .hint(
                  "Defined values are code. To define a string, pass it through JSON.stringify."));
    }
  }

  private @Nullable Expr valueAt(int pos, String key) {
    Expr value = replacing.contains(key) ? null : parsed(pos, key);
    if (value == null) {
      return null;
    }
    replacing.add(key);
    Expr bound = binder.expr(new Relocation(pos).expr(value));
    replacing.remove(replacing.size() - 1);
    return bound;
  }

  /** Moves a value to where it is used, so that messages and source maps point there. */
  private static final class Relocation extends Rewriter {
    private final int pos;

    Relocation(int pos) {
      this.pos = pos;
    }

    @Override
    public Key key(Key key) {
      return key instanceof Key.Name name ? new Key.Name(pos, name.name()) : super.key(key);
    }

    @Override
    protected Expr leave(Expr e) {
      return switch (e.kind()) {
        case STR -> new Expr.Str(pos, ((Expr.Str) e).value());
        case NUM -> new Expr.Num(pos, ((Expr.Num) e).value());
        case BOOL -> new Expr.Bool(pos, ((Expr.Bool) e).value());
        case NULL -> new Expr.Null(pos);
        case IDENTIFIER -> Generated.name(pos, ((Expr.Identifier) e).name());
        case OBJECT -> new Expr.ObjectLiteral(pos, ((Expr.ObjectLiteral) e).properties());
        case ARRAY -> new Expr.ArrayLiteral(pos, ((Expr.ArrayLiteral) e).elements());
        case UNARY -> new Expr.Unary(pos, ((Expr.Unary) e).op(), ((Expr.Unary) e).operand());
        case MEMBER -> {
          Expr.Member member = (Expr.Member) e;
          yield new Expr.Member(pos, member.object(), member.name(), pos, member.chain());
        }
        case CALL -> {
          Expr.Call call = (Expr.Call) e;
          yield new Expr.Call(
              pos, call.callee(), call.arguments(), call.chain(), call.pure(), call.comments());
        }
        default -> e;
      };
    }
  }
}
