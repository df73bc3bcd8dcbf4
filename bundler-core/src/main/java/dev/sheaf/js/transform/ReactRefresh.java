package dev.sheaf.js.transform;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.ImportPhase;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.js.parser.RawFile;
import dev.sheaf.js.parser.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prepares a bound file for React Fast Refresh: it registers components, signs the functions that
 * call hooks, and lets the module accept its own updates. A file that the real Babel has signed
 * already only gets the two functions that its code calls.
 */
final class ReactRefresh extends Rewriter {
  private static final String SUPPORT_MODULE = "webpack/hot/react-refresh";
  private static final String REGISTER = "$RefreshReg$";
  private static final String CREATE_SIGNATURE = "$RefreshSig$";
  private static final int NO_POS = Expr.NO_POS;

  private final Symbols.Builder symbols;
  private final Words words;
  private final boolean forcesReset;
  private final int support;
  private final List<Stmt> header = new ArrayList<>();

  /** The calls that sign what the current statement declares. They follow it. */
  private List<Stmt> pending = new ArrayList<>();

  private ReactRefresh(Program program, RawFile file) {
    this.symbols = program.symbols().toBuilder();
    this.words = file.words();
    this.forcesReset = "reset".equals(file.pragmas().get("refresh"));
    this.support = declare("_refresh", program.isModule() ? SymbolKind.IMPORT : SymbolKind.VAR);
  }

  static Program apply(Program program, RawFile file) {
    return new ReactRefresh(program, file).rewrite(program);
  }

  private Program rewrite(Program program) {
    header.add(importSupport(program.isModule()));
    boolean isSigned = provide(REGISTER, callSupport("registrar", module()));
    isSigned |= provide(CREATE_SIGNATURE, new Expr.Member(NO_POS, use(support), "createSignature"));
    List<Stmt> body = new ArrayList<>(isSigned ? program.body() : statements(program.body()));
    if (!isSigned) {
      for (Stmt stmt : program.body()) {
        registerComponents(stmt, body);
      }
    }
    body.add(Generated.statement(callSupport("finish", module())));
    return program.with(Generated.afterDirectives(body, header), symbols.build());
  }

  private int declare(String wish, SymbolKind kind) {
    return symbols.add(words.unique(wish), kind, Symbols.TOP_SCOPE);
  }

  private Expr use(int symbol) {
    symbols.addUses(symbol, 1);
    return symbols.view().reference(NO_POS, symbol);
  }

  private Expr module() {
    return use(symbols.unbound("__webpack_module__"));
  }

  private Expr callSupport(String function, Expr... arguments) {
    return Generated.call(NO_POS, new Expr.Member(NO_POS, use(support), function), arguments);
  }

  private Stmt importSupport(boolean isModule) {
    Pattern.Binding name = symbols.view().binding(NO_POS, support);
    if (isModule) {
      return new Stmt.Import(
          0,
          Nodes.of(new Stmt.ImportName(0, null, name)),
          new Stmt.ModuleRequest(0, 0, SUPPORT_MODULE, Nodes.of()),
          ImportPhase.EVALUATION);
    }
    return new Stmt.Var(
        0,
        VarKind.VAR,
        name,
        Generated.call(0, use(symbols.unbound("require")), new Expr.Str(0, SUPPORT_MODULE)));
  }

  /** Makes a global a variable of the module, and says whether the file uses it. */
  private boolean provide(String global, Expr value) {
    int symbol = symbols.view().findUnbound(global);
    if (symbol != Symbols.NONE) {
      symbols.setKind(symbol, SymbolKind.VAR);
      symbols.setScope(symbol, Symbols.TOP_SCOPE);
      header.add(new Stmt.Var(NO_POS, VarKind.VAR, symbols.view().binding(NO_POS, symbol), value));
    }
    return symbol != Symbols.NONE;
  }

  /** Registers what has a capital initial. The runtime ignores values that are no components. */
  private void registerComponents(Stmt stmt, List<Stmt> body) {
    Stmt declaration =
        stmt instanceof Stmt.ExportDeclaration export
            ? export.declaration()
            : stmt instanceof Stmt.ExportDefault export ? export.value() : stmt;
    for (Pattern.Binding name : Bindings.declaredBy(declaration)) {
      if (Character.isUpperCase(name.name().charAt(0))) {
        body.add(
            Generated.statement(
                callSupport(
                    "register", module(), use(name.symbol()), new Expr.Str(NO_POS, name.name()))));
      }
    }
  }

  @Override
  public List<Stmt> statements(List<Stmt> list) {
    List<Stmt> outer = pending;
    List<Stmt> result = new ArrayList<>(list.size());
    pending = new ArrayList<>();
    for (Stmt stmt : list) {
      result.add(stmt(stmt));
      result.addAll(pending);
      pending.clear();
    }
    pending = outer;
    return Nodes.copyOf(result);
  }

  @Override
  protected Stmt leave(Stmt stmt) {
    if (stmt instanceof Stmt.ExportDeclaration export) {
      return new Stmt.ExportDeclaration(stmt.pos(), leave(export.declaration()));
    }
    if (stmt instanceof Stmt.ExportDefault export) {
      return new Stmt.ExportDefault(stmt.pos(), leave(export.value()));
    }
    if (!(stmt instanceof Stmt.FunctionDecl declaration)) {
      return stmt;
    }
    FunctionDef function = declaration.function();
    HookSignature hooks = new HookSignature(function, symbols.view());
    if (hooks.key.length() == 0) {
      return stmt;
    }
    Pattern.Binding name =
        function.name() != null
            ? function.name()
            : symbols.view().binding(NO_POS, declare("_default", SymbolKind.FUNCTION));
    int signature = newSignature();
    pending.add(Generated.statement(sign(signature, use(name.symbol()), hooks)));
    return new Stmt.FunctionDecl(stmt.pos(), reporting(function.withName(name), signature));
  }

  /** A function that is passed through a call would lose the name that its variable gives it. */
  @Override
  public Stmt.Declarator declarator(Stmt.Declarator declarator) {
    Expr init = declarator.init();
    if (init != null
        && functionOf(init) != null
        && declarator.target() instanceof Pattern.Binding name
        && symbols.view().isTopLevel(name.symbol())) {
      return new Stmt.Declarator(name, signed(children(init), name));
    }
    return super.declarator(declarator);
  }

  @Override
  protected Expr leave(Expr expr) {
    return signed(expr, null);
  }

  private static @Nullable FunctionDef functionOf(Expr expr) {
    return expr instanceof Expr.Arrow arrow
        ? arrow.function()
        : expr instanceof Expr.FunctionExpr plain ? plain.function() : null;
  }

  private Expr signed(Expr expr, Pattern.@Nullable Binding variable) {
    FunctionDef function = functionOf(expr);
    HookSignature hooks = function == null ? null : new HookSignature(function, symbols.view());
    if (function == null || hooks == null || hooks.key.length() == 0) {
      return expr;
    }
    int signature = newSignature();
    FunctionDef reporting = reporting(function, signature);
    Expr result =
        expr instanceof Expr.Arrow
            ? new Expr.Arrow(expr.pos(), reporting)
            : new Expr.FunctionExpr(expr.pos(), reporting);
    if (variable == null) {
      return sign(signature, result, hooks);
    }
    pending.add(Generated.statement(sign(signature, use(variable.symbol()), hooks)));
    return result;
  }

  private int newSignature() {
    int signature = declare("_s", SymbolKind.VAR);
    header.add(
        new Stmt.Var(
            NO_POS,
            VarKind.VAR,
            symbols.view().binding(NO_POS, signature),
            callSupport("createSignature")));
    return signature;
  }

  /** The runtime looks custom hooks up at the first render, when all of them are defined. */
  private FunctionDef reporting(FunctionDef function, int signature) {
    return function.withBody(
        Generated.afterDirectives(
            function.body(),
            Nodes.of(Generated.statement(Generated.call(NO_POS, use(signature))))));
  }

  private Expr sign(int signature, Expr function, HookSignature hooks) {
    Stmt listHooks =
        new Stmt.Return(NO_POS, new Expr.ArrayLiteral(NO_POS, Nodes.copyOf(hooks.customHooks)));
    for (Expr hook : hooks.customHooks) {
      Expr root = hook instanceof Expr.Member member ? member.object() : hook;
      symbols.addUses(((Expr.Identifier) root).symbol(), 1);
    }
    return Generated.call(
        NO_POS,
        use(signature),
        function,
        new Expr.Str(NO_POS, hooks.key.toString()),
        new Expr.Bool(NO_POS, forcesReset || hooks.callsLocalHook),
        new Expr.FunctionExpr(NO_POS, new FunctionDef(Nodes.of(), Nodes.of(listHooks))));
  }
}
