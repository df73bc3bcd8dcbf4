package dev.sheaf.scan;

import dev.sheaf.api.Value;
import dev.sheaf.config.Optimization;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes the top level of an ES module apart into imports, exports and the statements to keep. */
final class EsModuleScan {
  /** A constant whose text is longer than this is cheaper to refer to than to repeat. */
  private static final int LONGEST_INLINED = 6;

  /** An export of a variable, or of a {@link Use} if {@code symbol} is {@link Symbols#NONE}. */
  private record Named(String name, int symbol, int use) {}

  final List<Stmt> body = new ArrayList<>();
  final List<Integer> exportSymbols = new ArrayList<>();

  private final ModuleWalk walk;
  private final Findings found;
  private final Optimization optimization;
  private final boolean shakes;
  private final List<String> pureFunctions;
  private final List<Named> named = new ArrayList<>();
  private final List<Integer> stars = new ArrayList<>();
  private final Map<Integer, Value> constants = new HashMap<>();
  private boolean sideEffects;
  private int defaultPart = Parts.ROOT;
  private boolean isDefaultPure;

  EsModuleScan(ModuleWalk walk) {
    this.walk = walk;
    found = walk.found;
    optimization = walk.options.config().optimization();
    shakes = optimization.usedExports() && optimization.innerGraph();
    pureFunctions = walk.options.parser().get("pureFunctions").strings();
    sideEffects = !optimization.sideEffectsAnalysis();
  }

  ModuleSummary scan(Program program) {
    // Imports are hoisted: their names are bound before any statement is looked at.
    for (Stmt stmt : program.body()) {
      requestsOf(stmt);
    }
    for (Stmt stmt : program.body()) {
      statement(stmt);
    }
    found.part = Parts.ROOT;
    List<Export> exports = new ArrayList<>(named.size());
    for (Named export : named) {
      exports.add(
          export.symbol() == Symbols.NONE
              ? Export.forwarding(export.name(), export.use())
              : localExport(export));
      exportSymbols.add(export.symbol());
    }
    walk.imports.narrowRequests(exports);
    walk.held.finish();
    walk.links.finish(body.size());
    boolean hasEval = found.symbols().hasDirectEval(Symbols.TOP_SCOPE);
    return new ModuleSummary(
        ModuleSummary.Kind.ES_MODULE,
        ExportsType.NAMESPACE,
        false,
        exports,
        stars,
        found.uses,
        found.parts.build(shakes ? body.size() + 1 : 1),
        program.features().has(Feature.TOP_LEVEL_AWAIT),
        sideEffects,
        walk.options.format() == ModuleFormat.ESM,
        null,
        hoistBailout(hasEval));
  }

  private @Nullable String hoistBailout(boolean hasEval) {
    if (walk.options.parser().get("overrideStrict").string("").equals("non-strict")) {
      return "it is not in strict mode";
    }
    return hasEval ? "it calls eval" : found.hoistBailout;
  }

  private void requestsOf(Stmt stmt) {
    if (stmt instanceof Stmt.Import declaration) {
      walk.imports.declare(declaration);
    } else if (stmt instanceof Stmt.ExportFrom reexports) {
      reexport(reexports);
    } else if (stmt instanceof Stmt.ExportAll all) {
      int dependency =
          walk.imports.addDependency(all.from(), null, new Dependency.Forwarding(Map.of(), true));
      stars.add(found.indexOf(Use.read(dependency, Use.Via.IMPORT, List.of())));
    }
  }

  private void reexport(Stmt.ExportFrom stmt) {
    int dependency = found.dependencies.size();
    Map<String, String> forwarded = new LinkedHashMap<>();
    List<String> asked = new ArrayList<>();
    for (Stmt.Reexport name : stmt.names()) {
      String imported = name.imported();
      forwarded.put(name.exported(), imported == null ? "*" : imported);
      List<String> path = imported == null ? List.of() : List.of(imported);
      asked.addAll(path);
      int use = found.indexOf(Use.read(dependency, Use.Via.IMPORT, path));
      found.sites.add(new UseSite(use, name.pos(), found.endOf(name.pos()), true));
      named.add(new Named(name.exported(), Symbols.NONE, use));
    }
    boolean asksForAll = asked.size() < stmt.names().size();
    walk.imports.addDependency(
        stmt.from(), asksForAll ? null : asked, new Dependency.Forwarding(forwarded, false));
  }

  private void statement(Stmt stmt) {
    switch (stmt.kind()) {
      case IMPORT, EXPORT_FROM, EXPORT_ALL, DIRECTIVE, EMPTY -> {}
      case EXPORT_NAMES -> exportNames((Stmt.ExportNames) stmt);
      case EXPORT_DEFAULT -> exportDefault(stmt.pos(), ((Stmt.ExportDefault) stmt).value());
      case EXPORT_DECLARATION -> {
        Stmt declaration = ((Stmt.ExportDeclaration) stmt).declaration();
        for (Pattern.Binding binding : Bindings.declaredBy(declaration)) {
          named.add(new Named(binding.name(), binding.symbol(), Export.NONE));
        }
        statement(declaration);
      }
      case VAR -> variables((Stmt.Var) stmt);
      default -> add(stmt);
    }
  }

  private void variables(Stmt.Var stmt) {
    for (Stmt.Declarator declarator : stmt.declarators()) {
      if (stmt.varKind() == VarKind.CONST
          && declarator.target() instanceof Pattern.Binding name
          && declarator.init() != null) {
        noteConstant(name.symbol(), declarator.init());
      }
      if (shakes && stmt.declarators().size() > 1) {
        add(new Stmt.Var(declarator.target().pos(), stmt.varKind(), Nodes.of(declarator)));
      }
    }
    if (!shakes || stmt.declarators().size() == 1) {
      add(stmt);
    }
  }

  private void noteConstant(int symbol, Expr init) {
    Value value = optimization.inlineExports() ? Constants.primitive(init) : null;
    String text = Constants.text(value);
    if (value != null && (text == null || text.length() <= LONGEST_INLINED)) {
      constants.put(symbol, value);
    }
  }

  private void add(Stmt stmt) {
    startPart();
    endPart(walk.stmt(stmt));
  }

  private void startPart() {
    found.part = shakes ? body.size() + 1 : Parts.ROOT;
  }

  private void endPart(Stmt scanned) {
    body.add(scanned);
    boolean isAnalysed = shakes || optimization.sideEffectsAnalysis();
    if (!isAnalysed || new StatementEffects(walk, pureFunctions).hasEffects(scanned)) {
      sideEffects = true;
      found.parts.markEffects(found.part);
    }
  }

  private void exportNames(Stmt.ExportNames stmt) {
    for (Stmt.ExportName name : stmt.names()) {
      int use = walk.imports.reexport(name.local());
      named.add(new Named(name.exported(), use < 0 ? name.local().symbol() : Symbols.NONE, use));
    }
  }

  private void exportDefault(int pos, Stmt value) {
    if (value instanceof Stmt.FunctionDecl declaration) {
      defaultFunction(declaration);
    } else if (!(value instanceof Stmt.ClassDecl declaration)) {
      defaultValue(pos, ((Stmt.Expression) value).value());
    } else if (declaration.definition().name() == null) {
      defaultValue(pos, new Expr.ClassExpr(value.pos(), declaration.definition()));
    } else {
      named.add(new Named("default", declaration.definition().name().symbol(), Export.NONE));
      add(value);
    }
  }

  private void defaultFunction(Stmt.FunctionDecl declaration) {
    FunctionDef function = declaration.function();
    isDefaultPure = function.noSideEffects();
    if (function.name() != null) {
      named.add(new Named("default", function.name().symbol(), Export.NONE));
      add(declaration);
      return;
    }
    Expr.Identifier variable = newDefault(SymbolKind.FUNCTION);
    endPart(
        new Stmt.FunctionDecl(
            declaration.pos(), walk.function(function).withName(Trees.binding(variable))));
    if (namesDefault()) {
      startPart();
      found.parts.link(defaultPart, Parts.Link.PART, found.part);
      body.add(Trees.statement(renaming(variable)));
    }
  }

  /** Sets a function's name to "default", in engines where that is allowed. */
  private Expr renaming(Expr function) {
    Expr object = found.global(Expr.NO_POS, "Object");
    Expr descriptor =
        Trees.invoke(object, "getOwnPropertyDescriptor", function, Trees.string("name"));
    Expr name = Trees.object(List.of(Trees.property("value", Trees.string("default"))));
    return Trees.binary(
        Trees.member(
            Trees.binary(descriptor, BinaryOp.OR, Trees.object(List.of())), "configurable"),
        BinaryOp.AND,
        Trees.invoke(object, "defineProperty", function, Trees.string("name"), name));
  }

  private void defaultValue(int pos, Expr value) {
    if (value instanceof Expr.Identifier name && isSettled(name.symbol())) {
      named.add(new Named("default", name.symbol(), Export.NONE));
      return;
    }
    boolean isConst = walk.options.config().output().environment().constDeclaration();
    Expr.Identifier variable = newDefault(isConst ? SymbolKind.CONST : SymbolKind.VAR);
    noteConstant(variable.symbol(), value);
    FunctionDef function = Functions.functionOf(value);
    isDefaultPure = function != null && function.noSideEffects();
    VarKind kind = isConst ? VarKind.CONST : VarKind.VAR;
    Expr scanned = walk.expr(value);
    endPart(new Stmt.Var(pos, kind, Trees.binding(variable), scanned));
    boolean isAnonymous =
        function != null
            ? function.name() == null
            : value instanceof Expr.ClassExpr literal && literal.definition().name() == null;
    if (isAnonymous && namesDefault()) {
      // An anonymous function takes the name of the property that it is the value of.
      Expr holder = Trees.object(List.of(Trees.property("default", scanned)));
      body.set(
          body.size() - 1,
          new Stmt.Var(pos, kind, Trees.binding(variable), Trees.member(holder, "default")));
    }
  }

  /** Whether a variable has its last value by now, so that the default export can be just it. */
  private boolean isSettled(int symbol) {
    return walk.links.partOf(symbol) != Parts.ROOT
        && !found.symbols().isReassigned(symbol)
        && !found.symbols().isPinned(symbol);
  }

  /** Names do not survive minifying, so there it is not worth the bytes. */
  private boolean namesDefault() {
    return walk.options.allows("anonymousDefaultExportName") && !optimization.minimize();
  }

  private Expr.Identifier newDefault(SymbolKind kind) {
    Expr.Identifier variable = found.newVariable("defaultExport", kind);
    named.add(new Named("default", variable.symbol(), Export.NONE));
    startPart();
    defaultPart = found.part;
    return variable;
  }

  private Export localExport(Named export) {
    int symbol = export.symbol();
    walk.held.escape(symbol);
    int part = walk.links.partOf(symbol);
    if (part == Parts.ROOT && export.name().equals("default")) {
      part = defaultPart;
    }
    return new Export(
        export.name(),
        part,
        Export.NONE,
        constants.get(symbol),
        enumMembers(symbol),
        traitsOf(export));
  }

  private Set<Export.Trait> traitsOf(Named export) {
    Symbols symbols = found.symbols();
    int symbol = export.symbol();
    Set<Export.Trait> traits = EnumSet.noneOf(Export.Trait.class);
    if (symbols.kind(symbol) == SymbolKind.FUNCTION) {
      traits.add(Export.Trait.HOISTED);
    }
    if (symbols.isReassigned(symbol) || symbols.isPinned(symbol)) {
      traits.add(Export.Trait.MUTABLE);
    } else if (symbols.hasNoSideEffects(symbol)
        || (isDefaultPure && export.name().equals("default"))
        || pureFunctions.contains(symbols.name(symbol))
        || pureFunctions.contains(export.name())) {
      traits.add(Export.Trait.PURE);
    }
    return traits;
  }

  private Map<String, Value> enumMembers(int symbol) {
    Map<String, Expr> members = found.symbols().enumMembers(symbol);
    if (members.isEmpty() || !optimization.inlineExports()) {
      return Map.of();
    }
    Map<String, Value> values = new HashMap<>();
    for (Map.Entry<String, Expr> member : members.entrySet()) {
      Value value = Constants.primitive(member.getValue());
      if (value != null) {
        values.put(member.getKey(), value);
      }
    }
    return values;
  }
}
