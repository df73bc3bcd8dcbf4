package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns imports and exports into {@code require} and {@code exports}, with Babel's interop. */
final class CommonJsModules extends FeaturePass {
  /** What each imported name becomes. */
  private final Map<Integer, Expr> imported = new HashMap<>();

  /** The names under which each variable that never changes is exported. */
  private final Map<Integer, List<String>> constantExports = new HashMap<>();

  private final List<Stmt> head = new ArrayList<>();
  private final List<Stmt> requires = new ArrayList<>();
  private final List<String> assignedNames = new ArrayList<>();

  /** The variables that a statement of the file itself declares, and not one in a block. */
  private final BitSet declaredAtTop = new BitSet();

  private boolean hasExports;

  CommonJsModules(LoweredFile file) {
    super(file);
  }

  @Override
  List<Stmt> file(List<Stmt> original) {
    if (file.has(Feature.TOP_LEVEL_AWAIT)) {
      throw file.failure(
          Leftovers.firstTopLevelAwait(original),
          "A module with top-level await cannot be converted to CommonJS",
          "Keep ES modules, which Sheaf bundles as they are: set Babel's 'modules' to false, or"
              + " TypeScript's 'module' to \"esnext\".");
    }
    for (Stmt stmt : original) {
      dependOn(stmt);
      noteDeclared(stmt);
    }
    List<Stmt> declarations = new ArrayList<>();
    for (Stmt stmt : original) {
      declarations.add(withoutExport(stmt));
    }
    List<Stmt> body = new ArrayList<>();
    for (Stmt stmt : new TopLevelThis().statements(statements(declarations))) {
      body.add(stmt);
      for (Pattern.Binding name : Bindings.declaredBy(stmt)) {
        for (String exported : constantExports.getOrDefault(name.symbol(), List.of())) {
          (stmt instanceof Stmt.FunctionDecl ? head : body).add(export(exported, name.reference()));
        }
      }
    }
    List<Stmt> start = new ArrayList<>();
    if (hasExports) {
      start.add(moduleFlag());
    }
    // With the names in place first, "export *" does not take them.
    for (String name : assignedNames) {
      start.add(export(name, Code.UNDEFINED));
    }
    start.addAll(head);
    start.addAll(requires);
    return Code.concat(List.of(Code.USE_STRICT), Code.prepend(start, body));
  }

  private void noteDeclared(Stmt stmt) {
    for (Pattern.Binding name : Bindings.declaredBy(stmt)) {
      declaredAtTop.set(name.symbol());
    }
  }

  private Stmt moduleFlag() {
    return file.lowering.assumes("enumerableModuleMeta")
        ? export("__esModule", Code.bool(true))
        : define("__esModule", List.of(Property.of("value", Code.bool(true))));
  }

  private Stmt export(String name, Expr value) {
    return Code.run(Code.assign(Code.index(file.global("exports"), Code.string(name)), value));
  }

  private Stmt define(String name, List<Property> descriptor) {
    return Code.run(
        Code.invoke(
            file.global("Object"),
            "defineProperty",
            file.global("exports"),
            Code.string(name),
            Code.object(descriptor)));
  }

  private void exportLive(String name, Expr value) {
    List<Property> descriptor = new ArrayList<>();
    descriptor.add(Property.of("enumerable", Code.bool(true)));
    descriptor.add(Property.of("get", Code.function(List.of(), List.of(Code.returns(value)))));
    // Babel and TypeScript export a variable as a plain property, which others may assign to.
    if (value instanceof Expr.Identifier variable
        && file.symbols.view().isReassigned(variable.symbol())) {
      Pattern.Binding given = file.parameter("value");
      Stmt store = Code.run(Code.assign(variable, given.reference()));
      descriptor.add(Property.of("set", Code.function(List.of(given), List.of(store))));
    }
    head.add(define(name, descriptor));
  }

  private Expr require(Stmt.ModuleRequest from) {
    return new Expr.Call(
        from.pos(), file.global("require"), List.of(new Expr.Str(from.pos(), from.specifier())));
  }

  /** Declares a variable for a module, wrapped as the names that are taken from it need. */
  private Expr load(Stmt.ModuleRequest from, List<@Nullable String> names) {
    Expr module = require(from);
    int defaults = Collections.frequency(names, "default");
    boolean wraps = !file.lowering.assumes("noInterop");
    if (wraps && (names.contains(null) || (defaults > 0 && defaults < names.size()))) {
      module = file.call(Helper.TO_NAMESPACE, module);
    } else if (wraps && defaults > 0) {
      module = file.call(Helper.WITH_DEFAULT, module);
    }
    Pattern.Binding variable = file.variable("_module", SymbolKind.VAR, true);
    requires.add(names.isEmpty() ? Code.run(module) : Code.declare(VarKind.VAR, variable, module));
    return variable.reference();
  }

  private static Expr select(Expr module, @Nullable String name) {
    return name == null ? module : Code.index(module, Code.string(name));
  }

  private void dependOn(Stmt stmt) {
    List<@Nullable String> names = new ArrayList<>();
    if (stmt instanceof Stmt.Import declaration) {
      declaration.names().forEach(name -> names.add(name.imported()));
      Expr module = load(declaration.from(), names);
      for (Stmt.ImportName name : declaration.names()) {
        imported.put(name.local().symbol(), select(module, name.imported()));
      }
    } else if (stmt instanceof Stmt.ExportFrom export) {
      export.names().forEach(name -> names.add(name.imported()));
      Expr module = load(export.from(), names);
      for (Stmt.Reexport name : export.names()) {
        exportLive(name.exported(), select(module, name.imported()));
      }
    } else if (stmt instanceof Stmt.ExportAll export) {
      requires.add(
          Code.run(file.call(Helper.EXPORT_ALL, file.global("exports"), require(export.from()))));
    }
  }

  private Stmt withoutExport(Stmt stmt) {
    Stmt rest = Code.EMPTY;
    switch (stmt.kind()) {
      case EXPORT_FROM, EXPORT_ALL -> {}
      case EXPORT_NAMES -> {
        for (Stmt.ExportName name : ((Stmt.ExportNames) stmt).names()) {
          exportVariable(name.exported(), name.local());
        }
      }
      case EXPORT_DECLARATION -> {
        rest = ((Stmt.ExportDeclaration) stmt).declaration();
        noteDeclared(rest);
        for (Pattern.Binding name : Bindings.declaredBy(rest)) {
          exportVariable(name.name(), name.reference());
        }
      }
      case EXPORT_DEFAULT -> {
        rest = withName(file, ((Stmt.ExportDefault) stmt).value());
        noteDeclared(rest);
        exportVariable("default", Bindings.declaredBy(rest).get(0).reference());
      }
      default -> {
        return stmt instanceof Stmt.Import ? rest : stmt;
      }
    }
    hasExports = true;
    return rest;
  }

  /** What follows {@code export default}, as the declaration of a name. */
  static Stmt withName(LoweredFile file, Stmt value) {
    if (!Bindings.declaredBy(value).isEmpty()) {
      return value;
    }
    if (value instanceof Stmt.FunctionDecl declaration) {
      return new Stmt.FunctionDecl(
          value.pos(),
          declaration.function().withName(file.variable("_default", SymbolKind.FUNCTION, true)));
    }
    if (value instanceof Stmt.ClassDecl declaration) {
      return new Stmt.ClassDecl(
          value.pos(),
          declaration.definition().withName(file.variable("_default", SymbolKind.CLASS, true)));
    }
    return Code.declare(
        VarKind.VAR,
        file.variable("_default", SymbolKind.VAR, true),
        ((Stmt.Expression) value).value());
  }

  private void exportVariable(String exported, Expr.Identifier local) {
    if (!isRepeatable(local) || !declaredAtTop.get(local.symbol())) {
      exportLive(exported, expr(local));
      return;
    }
    constantExports.computeIfAbsent(local.symbol(), symbol -> new ArrayList<>()).add(exported);
    assignedNames.add(exported);
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    return expr instanceof Expr.Identifier name ? imported.get(name.symbol()) : null;
  }

  @Override
  protected Expr target(Expr target) {
    return target instanceof Expr.Identifier name && imported.containsKey(name.symbol())
        ? file.constantTarget(name.name(), expr(name))
        : expr(target);
  }

  @Override
  protected Expr callee(Expr callee) {
    Expr rewritten = expr(callee);
    return callee instanceof Expr.Identifier && Members.isAccess(rewritten)
        ? Code.sequence(Code.number(0), rewritten)
        : rewritten;
  }

  /** In a module it was undefined, but in CommonJS it would be the exports. */
  private static final class TopLevelThis extends OwnCode {
    @Override
    protected Expr leave(Expr expr) {
      return expr instanceof Expr.This ? new Expr.Undefined(expr.pos()) : expr;
    }
  }
}
