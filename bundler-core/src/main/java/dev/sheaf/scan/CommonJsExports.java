package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Walker;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Learns the exports of a CommonJS module, for as long as it only assigns and reads properties with
 * fixed names. Once the exports object is replaced or handed on, nothing is known of it.
 */
final class CommonJsExports {
  private final ModuleWalk walk;
  private final Findings found;
  private final Map<String, Export> exports = new LinkedHashMap<>();
  private final List<Integer> stars = new ArrayList<>();
  private final List<Integer> ownUses = new ArrayList<>();
  private boolean gaveUp;
  private boolean flagged;
  private boolean flagIsUnclear;

  CommonJsExports(ModuleWalk walk) {
    this.walk = walk;
    this.found = walk.found;
  }

  void giveUp() {
    gaveUp = true;
  }

  /**
   * Whether the expression is {@code exports}, {@code module.exports} or the top-level {@code
   * this}.
   */
  boolean isExportsObject(Expr expr) {
    if (expr instanceof Expr.This) {
      return walk.isTopLevelThis() && !walk.isEsModule && walk.options.allowsCommonJs();
    }
    return walk.names.roleOf(expr) == FreeNames.Role.EXPORTS || isModuleExports(expr);
  }

  private boolean isModuleExports(Expr expr) {
    return !walk.isEsModule
        && "exports".equals(MemberPath.nameOf(expr))
        && walk.names.roleOf(Members.objectOf(expr)) == FreeNames.Role.MODULE;
  }

  /** The name in {@code exports.name}; null for any other expression. */
  @Nullable String exportNameOf(Expr expr) {
    String name = MemberPath.nameOf(expr);
    return name != null && isExportsObject(Members.objectOf(expr)) ? name : null;
  }

  /** Rewrites the exports object, without drawing conclusions. */
  Expr object(Expr object) {
    if (object instanceof Expr.This) {
      found.usesThis = true;
      return object;
    }
    Marker.Kind kind =
        object instanceof Expr.Identifier ? Marker.Kind.EXPORTS : Marker.Kind.MODULE_EXPORTS;
    return found.placeholder(object.pos(), Marker.of(kind, 0));
  }

  /** {@code exports.name}, read by the module itself. */
  Expr read(Expr access, String name, boolean called) {
    ownUses.add(
        found.indexOf(
            new Use(
                Use.SELF,
                Use.Via.REQUIRE,
                List.of(name),
                called ? Use.Action.CALL : Use.Action.READ,
                null)));
    return MemberPath.withObject(access, object(Members.objectOf(access)));
  }

  /** {@code exports.name} as the target of anything but a plain assignment. */
  Expr write(Expr access, String name) {
    declare(Export.named(name), null);
    return read(access, name, false);
  }

  /**
   * An assignment to the exports or to one of them; null if it is to something else.
   *
   * @param isStatement whether the value of the assignment goes unused
   */
  @Nullable Expr assign(Expr.Assign assign, boolean isStatement) {
    if (assign.op() != null) {
      return null;
    }
    if (isModuleExports(assign.target())) {
      int use = isStatement ? nextForward(assign.value()) : Export.NONE;
      if (use == Export.NONE) {
        return null;
      }
      stars.add(use);
      return new Expr.Assign(assign.pos(), object(assign.target()), forwarded(assign.value()));
    }
    String name = exportNameOf(assign.target());
    if (name == null) {
      return null;
    }
    int use = isStatement && !exports.containsKey(name) ? nextForward(assign.value()) : Export.NONE;
    declare(
        use == Export.NONE ? plainExport(name, assign.value()) : Export.forwarding(name, use),
        assign.value());
    Expr target = MemberPath.withObject(assign.target(), object(Members.objectOf(assign.target())));
    Expr value = use == Export.NONE ? walk.expr(assign.value()) : forwarded(assign.value());
    return ifNeeded(name, new Expr.Assign(assign.pos(), target, Trees.undefined()), value);
  }

  /**
   * The statement {@code Object.defineProperty(exports, "name", {...})}; null for any other call.
   */
  @Nullable Expr defineProperty(Expr.Call call) {
    List<Expr> arguments = call.arguments();
    if (arguments.size() != 3
        || !(call.callee() instanceof Expr.Member method)
        || !method.name().equals("defineProperty")
        || !walk.names.isGlobal(method.object(), "Object")
        || !isExportsObject(arguments.get(0))
        || !(arguments.get(1) instanceof Expr.Str name)
        || !(arguments.get(2) instanceof Expr.ObjectLiteral descriptor)) {
      return null;
    }
    Expr value = null;
    for (Property property : descriptor.properties()) {
      if ("value".equals(MemberPath.nameOf(property.key()))) {
        value = property.value();
      } else if (Functions.functionOf(property.value()) != null && mayUseThis(property.value())) {
        ownUses.add(found.indexOf(Use.read(Use.SELF, Use.Via.REQUIRE, List.of())));
      }
    }
    int use =
        value == null || exports.containsKey(name.value()) || descriptor.properties().size() > 2
            ? Export.NONE
            : nextForward(value);
    boolean forwards = use != Export.NONE && value == descriptor.properties().get(0).value();
    if (forwards) {
      declare(Export.forwarding(name.value(), use), value);
    } else {
      declare(value == null ? Export.named(name.value()) : plainExport(name.value(), value), value);
    }
    List<Property> properties = new ArrayList<>();
    for (Property property : descriptor.properties()) {
      boolean isForward = forwards && properties.isEmpty();
      properties.add(
          isForward
              ? property.with(property.key(), forwarded(property.value()))
              : walk.property(property));
    }
    Expr definition = call.with(method, List.of(object(arguments.get(0)), name, Trees.undefined()));
    return ifNeeded(name.value(), definition, new Expr.ObjectLiteral(descriptor.pos(), properties));
  }

  private Expr ifNeeded(String name, Expr definition, Expr value) {
    return found.placeholder(
        definition.pos(),
        Marker.named(Marker.Kind.COMMONJS_EXPORT, name),
        Nodes.of(definition, value));
  }

  /**
   * If the value is {@code require("x")} or one property of that, the use that it makes of the
   * dependency that is about to be added.
   */
  private int nextForward(Expr value) {
    Expr root = MemberPath.root(value);
    List<String> path = MemberPath.names(value);
    if (path.size() > 1 || !walk.requires().isPlainCall(root)) {
      return Export.NONE;
    }
    Expr.Call call = (Expr.Call) root;
    String request = walk.freeVariables().constantRequest(call.arguments().get(0));
    if (request == null || !call.comments().isEmpty() || walk.localModule(request) != null) {
      return Export.NONE;
    }
    return found.indexOf(Use.read(found.dependencies.size(), Use.Via.REQUIRE, path));
  }

  /** Rewrites such a value. What is used of the dependency follows from what is used of us. */
  private Expr forwarded(Expr value) {
    return MemberPath.withRoot(
        value, walk.requires().plainCall((Expr.Call) MemberPath.root(value), walk.held.nothing()));
  }

  private Export plainExport(String name, Expr value) {
    return walk.options.tracksUsage() && !mayUseThis(value)
        ? new Export(
            name, Export.NONE, Export.NONE, null, Map.of(), Set.of(Export.Trait.IGNORES_THIS))
        : Export.named(name);
  }

  private void declare(Export export, @Nullable Expr value) {
    if (export.name().equals("__esModule")) {
      boolean isSet =
          value != null
              && walk.isTopLevelStatement()
              && Value.TRUE.equals(Constants.primitive(value));
      flagged |= isSet;
      flagIsUnclear |= !isSet;
    }
    gaveUp |= export.name().equals("__proto__");
    Export earlier = exports.get(export.name());
    if (earlier == null || earlier.is(Export.Trait.IGNORES_THIS)) {
      exports.put(export.name(), export);
    }
  }

  /** Whether calling the value as a method may read the object that it is called on. */
  private boolean mayUseThis(Expr value) {
    FunctionDef function =
        value instanceof Expr.FunctionExpr literal
            ? literal.function()
            : walk.functions.declaredFunction(value);
    if (function == null) {
      return switch (value.kind()) {
        case ARROW, CLASS, OBJECT, ARRAY -> false;
        case ASSIGN -> mayUseThis(((Expr.Assign) value).value());
        default -> Constants.primitive(value) == null;
      };
    }
    ThisFinder finder = new ThisFinder();
    finder.walkChildren(function);
    return finder.found;
  }

  private static final class ThisFinder extends Walker {
    boolean found;

    @Override
    protected boolean visit(Expr expr) {
      found |= expr instanceof Expr.This;
      return !found;
    }

    @Override
    protected boolean visitFunction(FunctionDef function, boolean isArrow) {
      return isArrow;
    }

    @Override
    protected boolean visitClass(ClassDef definition) {
      if (definition.superClass() != null) {
        walk(definition.superClass());
      }
      return false;
    }
  }

  /** Notes what the module needs of itself and of its forwards, and describes it. */
  ModuleSummary summarize(boolean sideEffects, boolean strict) {
    // What is added to an object that another module made may be meant for that module.
    boolean known =
        !gaveUp && !found.symbols().hasDirectEval(0) && exports.isEmpty() != stars.isEmpty();
    if (known) {
      for (int use : ownUses) {
        found.keep(use);
      }
    } else {
      keepForwards();
    }
    ExportsType type = flagged ? ExportsType.FLAGGED : ExportsType.DEFAULT_WITH_NAMED;
    return new ModuleSummary(
        ModuleSummary.Kind.COMMONJS,
        !known || flagIsUnclear || !stars.isEmpty() ? ExportsType.DYNAMIC : type,
        !known || !stars.isEmpty(),
        known ? List.copyOf(exports.values()) : List.of(),
        known ? stars : List.of(),
        found.uses,
        found.parts.build(1),
        false,
        sideEffects,
        false,
        null,
        hoistBailout(known, strict));
  }

  private @Nullable String hoistBailout(boolean known, boolean strict) {
    if (!walk.options.config().optimization().concatenateCommonJs()) {
      return "it is not an ES module";
    }
    if (!known || flagIsUnclear || !stars.isEmpty()) {
      return "it is CommonJS whose exports are known only at run time";
    }
    if (!strict) {
      return "it is CommonJS that is not in strict mode";
    }
    return found.usesThis ? "it reads 'this' or 'arguments' at its top level" : found.hoistBailout;
  }

  private void keepForwards() {
    for (int use : stars) {
      found.keep(use);
    }
    for (Export export : exports.values()) {
      if (export.use() != Export.NONE) {
        found.keep(export.use());
      }
    }
  }
}
