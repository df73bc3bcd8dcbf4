package dev.sheaf.js.transform;

import static java.util.Objects.requireNonNull;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.ClassDef;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Key;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.UnaryOp;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.js.parser.RawFile;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one walk over a raw tree. It keeps the scopes and binds names itself, and calls on the other
 * classes of the package for constants, JSX and TypeScript. Those two are first rewritten into raw
 * JavaScript, which is then bound like any other.
 */
final class Binder extends Rewriter {
  final Source source;
  final RawFile file;
  final TransformOptions options;
  final Scopes scopes;
  private final Hoister hoister;
  private final ScopedStatements scoped;
  private final Substitution substitution;
  private final @Nullable TsStatements typeScript;
  private @Nullable JsxCalls jsx;

  /** Generated statements that go before the file's own. */
  final List<Stmt> preamble = new ArrayList<>();

  Features features;
  boolean strict;
  private boolean inMethodHead;
  private int withDepth;

  /** Above zero in a dead branch, which TypeScript walks to see which imports it mentions. */
  private int deadDepth;

  Binder(Source source, RawFile file, TransformOptions options) {
    this.source = source;
    this.file = file;
    this.options = options;
    this.features =
        options.typeScript() == null
            ? file.features()
            : file.features().without(Feature.CLASS_FIELD).without(Feature.DECORATORS);
    this.scopes = new Scopes(source, options.typeScript());
    this.hoister = new Hoister(this, scopes);
    this.scoped = new ScopedStatements(this, hoister);
    this.substitution = new Substitution(this, options.defines());
    this.typeScript =
        options.typeScript() == null ? null : new TsStatements(this, options.typeScript());
  }

  Program run() {
    strict = file.isModule() || saysUseStrict(file.body());
    List<Stmt> body = body(file.body(), file.isModule());
    boolean isModule = file.isModule();
    if (typeScript != null) {
      body = typeScript.dropUnusedImports(body);
      isModule = typeScript.isModule(body);
      typeScript.decorators.addHelper();
    }
    if (jsx != null) {
      jsx.addImports(isModule);
    }
    if (!preamble.isEmpty()) {
      body = Generated.afterDirectives(body, preamble);
    }
    Symbols symbols = scopes.finish();
    if (typeScript != null) {
      TsExports.check(body, symbols, scopes);
    }
    return new Program(
        body, symbols, isModule, features, Nodes.copyOf(file.licenseComments()), file.hashbang());
  }

  boolean isTypeScript() {
    return typeScript != null;
  }

  TsStatements typeScript() {
    return requireNonNull(typeScript);
  }

  void note(Feature feature) {
    features = features.with(feature);
  }

  private static boolean saysUseStrict(List<Stmt> body) {
    for (int i = 0; i < body.size() && body.get(i) instanceof Stmt.Directive directive; i++) {
      if (directive.text().equals("use strict")) {
        return true;
      }
    }
    return false;
  }

  // Expressions

  @Override
  protected @Nullable Expr enter(Expr expr) {
    return switch (expr.kind()) {
      case IDENTIFIER -> reference((Expr.Identifier) expr, false);
      case STR, NUM, THIS -> expr;
      case MEMBER, INDEX, IMPORT_META -> constantFor(expr);
      case UNARY -> enterUnary((Expr.Unary) expr);
      case FUNCTION -> enterFunction((Expr.FunctionExpr) expr);
      case CLASS -> enterClass((Expr.ClassExpr) expr);
      case CALL -> enterCall((Expr.Call) expr);
      case JSX -> {
        jsx = jsx == null ? new JsxCalls(this, requireNonNull(options.jsx())) : jsx;
        yield expr(jsx.toCall((Expr.Jsx) expr));
      }
      default -> null;
    };
  }

  @Override
  protected Expr leave(Expr expr) {
    return options.fold() ? Constants.fold(expr) : expr;
  }

  private @Nullable Expr constantFor(Expr access) {
    Expr defined = substitution.replace(access);
    return defined != null || typeScript == null ? defined : typeScript.enums.inline(access);
  }

  private Expr reference(Expr.Identifier name, boolean writes) {
    Scopes.Slot slot = scopes.slot(name.name());
    Declaration declaration = slot.visible;
    if (declaration != null) {
      declaration.mentioned = true;
      if (writes) {
        declaration.aliasOf = null;
      }
      if (declaration.owner != null) {
        return new Expr.Member(
            name.pos(),
            expr(Generated.name(name.pos(), declaration.owner)),
            name.name(),
            name.pos(),
            Expr.Chain.NONE);
      }
    } else if (!writes) {
      Expr constant =
          name.name().equals("undefined") && withDepth == 0
              ? new Expr.Undefined(name.pos())
              : substitution.replace(name);
      if (constant != null) {
        return constant;
      }
    }
    int symbol = scopes.symbol(slot, name.name());
    if (deadDepth == 0) {
      scopes.symbols.addUses(symbol, 1);
      if (writes) {
        scopes.symbols.markReassigned(symbol);
      }
      if (withDepth > 0) {
        scopes.symbols.pin(symbol);
      }
    }
    return new Expr.Identifier(name.pos(), name.name(), symbol);
  }

  @Override
  protected Expr target(Expr target) {
    return target instanceof Expr.Identifier name ? reference(name, true) : children(target);
  }

  @Override
  protected Pattern.Binding binding(Pattern.Binding name) {
    int symbol = scopes.symbol(scopes.slot(name.name()), name.name());
    if (withDepth > 0) {
      scopes.symbols.pin(symbol);
    }
    return new Pattern.Binding(name.pos(), name.name(), symbol);
  }

  @Override
  protected Expr callee(Expr callee) {
    Expr result = expr(callee);
    return result instanceof Expr.Identifier name && !name.name().equals("eval")
        ? result
        : Constants.asValue(callee, result);
  }

  private @Nullable Expr enterUnary(Expr.Unary unary) {
    if (unary.op() == UnaryOp.TYPEOF) {
      Expr defined = substitution.replaceTypeof(unary);
      if (defined != null) {
        return defined;
      }
    } else if (unary.op() != UnaryOp.DELETE) {
      return null;
    }
    Expr old = unary.operand();
    boolean deletesReference = unary.op() == UnaryOp.DELETE && Constants.isReference(old);
    Expr operand = deletesReference ? target(old) : Constants.asValue(old, expr(old));
    return leave(new Expr.Unary(unary.pos(), unary.op(), operand));
  }

  private @Nullable Expr enterCall(Expr.Call call) {
    if (call.callee() instanceof Expr.Identifier name
        && name.name().equals("eval")
        && call.chain() == Expr.Chain.NONE
        && deadDepth == 0) {
      scopes.symbols.markDirectEval(scopes.current);
    }
    substitution.noteCall(call);
    return null;
  }

  private @Nullable Expr enterFunction(Expr.FunctionExpr expr) {
    return expr.function().name() == null ? null : withOwnName(expr, expr.function().name());
  }

  private @Nullable Expr enterClass(Expr.ClassExpr expr) {
    return expr.definition().name() == null ? null : withOwnName(expr, expr.definition().name());
  }

  private Expr withOwnName(Expr expr, Pattern.Binding name) {
    scopes.enter(false);
    scopes.declare(name, SymbolKind.SELF, true);
    Expr result = children(expr);
    scopes.leave();
    return result;
  }

  // Dead branches

  private boolean isDead(Expr test, boolean when) {
    return options.fold() && Constants.isAlways(test, !when);
  }

  @Override
  protected Expr rightOperand(Expr.Binary binary, Expr left) {
    boolean dead =
        binary.op().isLogical() && options.fold() && Constants.shortCircuits(binary.op(), left);
    return dead ? skip(binary.right()) : expr(binary.right());
  }

  @Override
  protected Expr branch(Expr branch, Expr test, boolean when) {
    return isDead(test, when) ? skip(branch) : expr(branch);
  }

  private Expr skip(Expr dead) {
    if (typeScript != null) {
      deadDepth++;
      expr(dead);
      deadDepth--;
    }
    return new Expr.Num(dead.pos(), 0);
  }

  @Override
  protected boolean continuesChain(Expr test) {
    return !isDead(test, false);
  }

  @Override
  protected Stmt branch(Stmt branch, Expr test, boolean when) {
    return isDead(test, when) ? skip(branch) : stmt(branch);
  }

  /** What is left of a statement that never runs: the variables that it declares. */
  private Stmt skip(Stmt branch) {
    if (typeScript != null) {
      deadDepth++;
      stmt(branch);
      deadDepth--;
    }
    List<Stmt.Declarator> kept = new ArrayList<>();
    for (Pattern.Binding name : hoister.hoistedNames(branch)) {
      kept.add(new Stmt.Declarator(binding(name), null));
    }
    return kept.isEmpty()
        ? new Stmt.Empty(branch.pos())
        : new Stmt.Var(branch.pos(), VarKind.VAR, Nodes.copyOf(kept));
  }

  // Functions and classes

  @Override
  public FunctionDef function(FunctionDef function) {
    int outerScope = scopes.argumentsScope;
    int outerSymbol = scopes.argumentsSymbol;
    FunctionDef result = bindFunction(function, false);
    scopes.argumentsScope = outerScope;
    scopes.argumentsSymbol = outerSymbol;
    return result;
  }

  @Override
  public FunctionDef arrow(FunctionDef function) {
    return bindFunction(function, true);
  }

  private FunctionDef bindFunction(FunctionDef function, boolean isArrow) {
    Pattern.Binding name = function.name() == null ? null : binding(function.name());
    boolean outerStrict = strict;
    int outerVarScope = scopes.varScope;
    strict |= saysUseStrict(function.body());
    scopes.enter(true);
    int scope = scopes.current;
    scopes.varScope = scope;
    if (!isArrow) {
      scopes.argumentsScope = scope;
      scopes.argumentsSymbol = Symbols.NONE;
    }
    declareParameters(function.parameters(), strict || isArrow || inMethodHead);
    substitution.noteParameters();
    inMethodHead = false;
    List<Pattern> parameters = patterns(function.parameters());
    List<Stmt> body = body(function.body(), false);
    scopes.leave();
    scopes.varScope = outerVarScope;
    strict = outerStrict;
    return new FunctionDef(
        name,
        parameters,
        body,
        function.async(),
        function.generator(),
        function.noSideEffects(),
        scope);
  }

  private void declareParameters(List<Pattern> parameters, boolean mustDiffer) {
    List<Pattern.Binding> names = new ArrayList<>(parameters.size());
    boolean simple = true;
    for (int i = 0, size = parameters.size(); i < size; i++) {
      simple &= parameters.get(i) instanceof Pattern.Binding;
      Bindings.collect(parameters.get(i), names);
    }
    for (int i = 0, size = names.size(); i < size; i++) {
      int known = scopes.symbols.view().size();
      if (scopes.declare(names.get(i), SymbolKind.PARAMETER, false).symbol < known
          && (mustDiffer || !simple)) {
        throw scopes.redeclared(names.get(i));
      }
    }
  }

  @Override
  public Property property(Property property) {
    if (property.kind() == Property.Kind.VALUE || property.kind() == Property.Kind.SPREAD) {
      return super.property(property);
    }
    Key key = key(property.key());
    inMethodHead = true;
    return property.with(key, children(property.value()));
  }

  @Override
  public ClassDef classDef(ClassDef definition) {
    boolean outerStrict = strict;
    strict = true;
    ClassDef result =
        super.classDef(
            typeScript == null ? definition : typeScript.classes.toJavaScript(definition));
    strict = outerStrict;
    return result;
  }

  // Statements

  private List<Stmt> body(List<Stmt> raw, boolean functionsAreLexical) {
    List<Stmt> body = prepare(raw);
    hoister.declareBody(body, functionsAreLexical);
    return bindList(body);
  }

  List<Stmt> prepare(List<Stmt> raw) {
    return typeScript == null ? raw : typeScript.decorators.expand(raw);
  }

  List<Stmt> bindList(List<Stmt> list) {
    if (typeScript != null && TsStatements.occurIn(list)) {
      return typeScript.bind(list);
    }
    List<Stmt> bound = new ArrayList<>(list.size());
    boolean mayPrune = options.fold() && scopes.varScope != Symbols.TOP_SCOPE;
    boolean reachable = true;
    for (int i = 0, size = list.size(); i < size; i++) {
      Stmt raw = list.get(i);
      Stmt stmt = reachable || Hoister.declaresInBlock(raw) ? stmt(raw) : skip(raw);
      if (!(stmt instanceof Stmt.Empty)) {
        bound.add(stmt);
        reachable &= !(mayPrune && Constants.neverCompletes(stmt));
      }
    }
    return Nodes.copyOf(bound);
  }

  @Override
  public List<Stmt> statements(List<Stmt> raw) {
    if (!Hoister.needsScope(raw)) {
      return bindList(raw);
    }
    scopes.enter(false);
    return finishBlock(raw);
  }

  /** Binds a block whose scope has been entered, and leaves that. */
  List<Stmt> finishBlock(List<Stmt> raw) {
    List<Stmt> block = prepare(raw);
    hoister.declareBlock(block);
    List<Stmt> result = bindList(block);
    scopes.leave();
    return result;
  }

  @Override
  protected @Nullable Stmt enter(Stmt stmt) {
    return switch (stmt.kind()) {
      case VAR -> {
        scoped.checkVarPaths(stmt);
        yield null;
      }
      case FOR -> scoped.forLoop((Stmt.For) stmt);
      case FOR_EACH -> scoped.forEach((Stmt.ForEach) stmt);
      case SWITCH -> scoped.switchStmt((Stmt.Switch) stmt);
      case TRY -> scoped.tryStmt((Stmt.Try) stmt);
      case WITH -> with((Stmt.With) stmt);
      case EXPORT_NAMES -> exportNames((Stmt.ExportNames) stmt);
      case EXPORT_DEFAULT, EXPORT_FROM ->
          typeScript != null && typeScript.exportsOnlyTypes(stmt)
              ? new Stmt.Empty(stmt.pos())
              : null;
      case TYPESCRIPT -> new Stmt.Block(stmt.pos(), statements(Nodes.of(stmt)));
      default -> null;
    };
  }

  @Override
  protected Stmt leave(Stmt stmt) {
    return options.fold() && stmt instanceof Stmt.If choice ? Constants.fold(choice) : stmt;
  }

  @Override
  public Stmt.Declarator declarator(Stmt.Declarator declarator) {
    Expr raw = declarator.init();

    Stmt.Declarator bound =
        super.declarator(
            raw != null && declarator.target() instanceof Pattern.ObjectPattern
                ? new Stmt.Declarator(
                    declarator.target(), substitution.narrow(declarator.target(), raw))
                : declarator);
    if (raw != null && declarator.target() instanceof Pattern.Binding variable) {
      substitution.noteValue(variable.name(), raw);
    }
    Expr init = bound.init();
    FunctionDef function =
        init instanceof Expr.Arrow arrow
            ? arrow.function()
            : init instanceof Expr.FunctionExpr expr ? expr.function() : null;
    if (function != null
        && function.noSideEffects()
        && bound.target() instanceof Pattern.Binding name) {
      scopes.symbols.markNoSideEffects(name.symbol());
    }
    return bound;
  }

  private Stmt with(Stmt.With stmt) {
    Expr object = expr(stmt.object());
    scopes.symbols.markWith();
    withDepth++;
    Stmt body = stmt(stmt.body());
    withDepth--;
    return new Stmt.With(stmt.pos(), object, body);
  }

  /** In TypeScript, a name that no value has is a type, and exports nothing. */
  private Stmt exportNames(Stmt.ExportNames stmt) {
    List<Stmt.ExportName> names = new ArrayList<>();
    for (Stmt.ExportName name : stmt.names()) {
      Declaration declaration = scopes.find(name.local().name());
      if (declaration == null && typeScript == null) {
        throw scopes.error(
            name.local().pos(), "'" + name.local().name() + "' is exported but not declared");
      }
      if (declaration != null && !TsEnums.isAmbient(declaration)) {
        names.add(
            new Stmt.ExportName((Expr.Identifier) reference(name.local(), false), name.exported()));
      }
    }
    return new Stmt.ExportNames(stmt.pos(), Nodes.copyOf(names));
  }
}
