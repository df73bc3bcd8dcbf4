package dev.sheaf.js.lower;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.ImportPhase;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One file on its way through the passes: its tree, its growing symbol table and its helpers. */
final class LoweredFile {
  final Lowering lowering;
  final Symbols.Builder symbols;

  private final Program original;
  private final Source source;
  private final Map<Helper, Pattern.Binding> helpers = new TreeMap<>();
  private final int innerScope;
  private final Map<Integer, Expr> replacedClasses = new HashMap<>();
  private Features lacked;
  private Features present;
  private List<Stmt> body;
  private int numbers;

  LoweredFile(Program program, Source source, Lowering lowering) {
    this.source = source;
    this.original = program;
    this.lowering = lowering;
    symbols = program.symbols().toBuilder();
    innerScope = symbols.addScope(Symbols.TOP_SCOPE, true);
    lacked = lowering.unsupported();
    present = program.features();
    body = program.body();
  }

  BuildFailure failure(int pos, String message, String hint) {
    return new BuildFailure(
        Diagnostic.error(message).hint(hint).at(source.location(Math.max(pos, 0))));
  }

  boolean isStrict() {
    return original.isStrict();
  }

  boolean has(Feature feature) {
    return present.has(feature);
  }

  boolean lacks(Feature feature) {
    return lacked.has(feature);
  }

  boolean needs(Feature feature) {
    return has(feature) && lacks(feature);
  }

  boolean needsAny(Features features) {
    return !present.intersection(lacked).intersection(features).isEmpty();
  }

  /** Notes syntax that a pass has written, so that a later pass removes it if it must. */
  void uses(Feature... features) {
    present = present.union(Features.of(features));
  }

  /**
   * Notes that the static members of a class belong on what its decorators make of it. No syntax
   * can say that, so the file's fields and private names are lowered whatever the target.
   */
  void replaceClass(Pattern.Binding original, Expr replacement) {
    replacedClasses.put(original.symbol(), replacement);
    lacked = lacked.union(ClassFields.FEATURES);
  }

  @Nullable Expr replacementOf(ClassDef definition) {
    return definition.name() == null ? null : replacedClasses.get(definition.name().symbol());
  }

  void run(FeaturePass pass) {
    body = pass.file(body);
  }

  /** A new variable. Tree shaking looks at those of the top level. */
  Pattern.Binding variable(String name, SymbolKind kind, boolean topLevel) {
    int symbol = symbols.fresh(name, kind, topLevel ? Symbols.TOP_SCOPE : innerScope);
    symbols.addUses(symbol, 1);
    return new Pattern.Binding(Expr.NO_POS, name, symbol);
  }

  /** A number that this file has not handed out before. */
  int nextNumber() {
    return numbers++;
  }

  Pattern.Binding parameter(String name) {
    return variable(name, SymbolKind.PARAMETER, false);
  }

  Expr global(String name) {
    int symbol = symbols.unbound(name);
    symbols.addUses(symbol, 1);
    return new Expr.Identifier(Expr.NO_POS, name, symbol);
  }

  boolean isGlobal(@Nullable Expr expr) {
    return expr instanceof Expr.Identifier name
        && name.symbol() != Symbols.NONE
        && symbols.view().isUnbound(name.symbol())
        && !OwnCode.isArguments(name);
  }

  /** The {@code arguments} of whichever function it is put in. */
  Expr arguments() {
    return new Expr.Identifier(
        Expr.NO_POS, "arguments", symbols.add("arguments", SymbolKind.ARGUMENTS, innerScope));
  }

  /** Notes that a variable is no longer declared in a block or with its value. */
  void hoist(Pattern.Binding name, boolean topLevel) {
    if (symbols.view().kind(name.symbol()) != SymbolKind.PARAMETER) {
      symbols.setKind(name.symbol(), SymbolKind.VAR);
    }
    if (topLevel) {
      symbols.setScope(name.symbol(), Symbols.TOP_SCOPE);
    }
  }

  Expr.Call call(Helper helper, Expr... arguments) {
    return call(helper, List.of(arguments));
  }

  Expr.Call call(Helper helper, List<Expr> arguments) {
    Pattern.Binding name = helpers.get(helper);
    if (name == null) {
      name = variable("_" + helper.exportName(), SymbolKind.IMPORT, true);
      helpers.put(helper, name);
    }
    symbols.addUses(name.symbol(), 1);
    return Code.call(name.reference(), arguments);
  }

  /** What to assign to in place of a constant: it has the constant's value, and throws. */
  Expr constantTarget(String name, Expr value) {
    return Code.member(call(Helper.CONSTANT_SLOT, Code.string(name), value), "value");
  }

  /** What a loop, a pattern or a spread takes its elements from. */
  Expr iterable(Expr source) {
    return lowering.assumes("arrayLikeIsIterable") || lowering.assumes("allowArrayLike")
        ? call(Helper.FROM_ARRAY_LIKE, source)
        : source;
  }

  /** Keeps the name that a function or class gets from its place, when it is about to leave it. */
  Expr named(Expr value, Expr name) {
    return Code.isAnonymousFunction(value) ? call(Helper.NAMED, value, name).asPure() : value;
  }

  /** Adds the imports of the helpers, as {@code require} calls if the result is no ES module. */
  Program finish(boolean isModule) {
    List<Stmt> imports = new ArrayList<>();
    for (Map.Entry<Helper, Pattern.Binding> used : helpers.entrySet()) {
      Helper helper = used.getKey();
      Pattern.Binding name = used.getValue();
      if (isModule) {
        Stmt.ModuleRequest from = new Stmt.ModuleRequest(0, 0, helper.request(), List.of());
        Stmt.ImportName imported = new Stmt.ImportName(0, helper.exportName(), name);
        imports.add(new Stmt.Import(Expr.NO_POS, List.of(imported), from, ImportPhase.EVALUATION));
      } else {
        symbols.setKind(name.symbol(), SymbolKind.VAR);
        Expr module = Code.call(global("require"), Code.string(helper.request()));
        imports.add(Code.declare(VarKind.VAR, name, Code.member(module, helper.exportName())));
      }
    }
    return new Program(
        Code.prepend(imports, body),
        symbols.build(),
        isModule,
        present.minus(lacked.without(Feature.TOP_LEVEL_AWAIT)),
        original.licenseComments(),
        original.hashbang());
  }
}
