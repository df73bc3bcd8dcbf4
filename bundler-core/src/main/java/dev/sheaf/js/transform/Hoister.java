package dev.sheaf.js.transform;

import static java.util.Objects.requireNonNull;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Declares the names of a scope on entering it, since code may use a name before its declaration.
 */
final class Hoister {
  private final Binder binder;
  private final Scopes scopes;

  /** The functions in blocks of sloppy code that also are variables of their function. */
  private final IdentityHashMap<FunctionDef, Declaration> escaping = new IdentityHashMap<>(2);

  /** While variables are collected in sloppy code: the statements around the current one. */
  private final List<Stmt> around = new ArrayList<>();

  /** What those statements declare, so that each is searched once and not for each function. */
  private final IdentityHashMap<Stmt, Map<String, Boolean>> blockNames = new IdentityHashMap<>(2);

  Hoister(Binder binder, Scopes scopes) {
    this.binder = binder;
    this.scopes = scopes;
  }

  /** Declares everything that belongs to a function's body, or to the file. */
  void declareBody(List<Stmt> body, boolean functionsAreLexical) {
    for (int i = 0, size = body.size(); i < size; i++) {
      declareLexical(body.get(i), functionsAreLexical, false);
    }
    for (int i = 0, size = body.size(); i < size; i++) {
      declareVars(body.get(i));
    }
  }

  static boolean needsScope(List<Stmt> block) {
    for (int i = 0, size = block.size(); i < size; i++) {
      if (declaresInBlock(block.get(i))) {
        return true;
      }
    }
    return false;
  }

  static boolean declaresInBlock(Stmt stmt) {
    return isLexical(stmt) || stmt instanceof Stmt.FunctionDecl || stmt instanceof Stmt.TypeScript;
  }

  private static boolean isLexical(@Nullable Stmt stmt) {
    return stmt instanceof Stmt.Var variables
        ? variables.varKind() != VarKind.VAR
        : stmt instanceof Stmt.ClassDecl;
  }

  void declareBlock(List<Stmt> block) {
    for (int i = 0, size = block.size(); i < size; i++) {
      declareLexical(block.get(i), true, true);
    }
  }

  private void declareLexical(Stmt stmt, boolean functionsAreLexical, boolean inBlock) {
    switch (stmt.kind()) {
      case VAR -> {
        if (isLexical(stmt)) {
          declareVariables((Stmt.Var) stmt);
        }
      }
      case FUNCTION ->
          declareFunction(((Stmt.FunctionDecl) stmt).function(), functionsAreLexical, inBlock);
      case CLASS -> {
        Pattern.Binding name = ((Stmt.ClassDecl) stmt).definition().name();
        if (name != null) {
          scopes.declare(name, SymbolKind.CLASS, true);
        }
      }
      case IMPORT -> {
        for (Stmt.ImportName name : ((Stmt.Import) stmt).names()) {
          scopes.declare(name.local(), SymbolKind.IMPORT, true);
        }
      }
      case EXPORT_DECLARATION ->
          declareLexical(
              ((Stmt.ExportDeclaration) stmt).declaration(), functionsAreLexical, inBlock);
      case EXPORT_DEFAULT ->
          declareLexical(((Stmt.ExportDefault) stmt).value(), functionsAreLexical, inBlock);
      case TYPESCRIPT -> binder.typeScript().declare((Stmt.TypeScript) stmt);
      default -> {}
    }
  }

  private void declareFunction(FunctionDef function, boolean lexical, boolean inBlock) {
    Pattern.Binding name = function.name();
    if (name == null) {
      return;
    }
    boolean sloppy = inBlock && isSloppy(function);
    Declaration earlier = sloppy ? scopes.find(name.name()) : null;
    if (earlier != null && earlier.scope == scopes.current && earlier.sloppyFunction) {
      scopes.symbols.markReassigned(earlier.symbol);
      return;
    }
    Declaration variable = sloppy ? escaping.get(function) : null;
    Declaration declaration =
        variable == null
            ? scopes.declare(name, SymbolKind.FUNCTION, lexical)
            : scopes.show(variable.slot, variable.symbol);
    declaration.lexical = lexical;
    declaration.sloppyFunction = sloppy;
    if (function.noSideEffects()) {
      scopes.symbols.markNoSideEffects(declaration.symbol);
    }
  }

  private boolean isSloppy(FunctionDef function) {
    return !binder.strict && !function.async() && !function.generator();
  }

  void declareVariables(Stmt.Var variables) {
    List<Stmt.Declarator> declarators = variables.declarators();
    for (int i = 0, size = declarators.size(); i < size; i++) {
      Stmt.Declarator declarator = declarators.get(i);
      declare(declarator.target(), variables.varKind());
      if (binder.isTypeScript()
          && variables.varKind() == VarKind.CONST
          && declarator.target() instanceof Pattern.Binding name) {
        requireNonNull(scopes.find(name.name())).constant = declarator.init();
      }
    }
  }

  void declare(Pattern target, VarKind keyword) {
    SymbolKind kind =
        keyword == VarKind.VAR
            ? SymbolKind.VAR
            : keyword == VarKind.LET ? SymbolKind.LET : SymbolKind.CONST;
    if (target instanceof Pattern.Binding name) {
      declareVariable(name, kind);
      return;
    }
    for (Pattern.Binding name : Bindings.of(target)) {
      declareVariable(name, kind);
    }
  }

  private void declareVariable(Pattern.Binding name, SymbolKind kind) {
    if (kind != SymbolKind.VAR && name.name().equals("let")) {
      throw scopes.error(name.pos(), "A 'let' or 'const' cannot be named 'let'");
    }
    scopes.declare(name, kind, kind != SymbolKind.VAR);
  }

  private void declareVars(Stmt stmt) {
    switch (stmt.kind()) {
      case EXPRESSION, RETURN, CLASS, IMPORT, BREAK, THROW -> {}
      case VAR -> {
        if (!isLexical(stmt)) {
          declareVariables((Stmt.Var) stmt);
        }
      }
      case FUNCTION -> declareEscaping(((Stmt.FunctionDecl) stmt).function());
      case IF -> {
        Stmt next = stmt;
        for (; next instanceof Stmt.If link; next = link.no()) {
          declareVars(link.yes());
        }
        if (next != null) {
          declareVars(next);
        }
      }
      case EXPORT_DECLARATION -> declareVars(((Stmt.ExportDeclaration) stmt).declaration());
      default -> {
        if (stmt instanceof Stmt.ForEach loop && loop.declares() == VarKind.VAR) {
          declare(loop.target(), VarKind.VAR);
        }
        List<Stmt> inner = inner(stmt);
        around.add(stmt);
        for (int i = 0, size = inner.size(); i < size; i++) {
          declareVars(inner.get(i));
        }
        around.remove(around.size() - 1);
      }
    }
  }

  /**
   * The statements directly inside another, in the same function. Those of a try come as blocks.
   */
  private static List<Stmt> inner(Stmt stmt) {
    return switch (stmt.kind()) {
      case BLOCK -> ((Stmt.Block) stmt).body();
      case IF -> {
        Stmt.If choice = (Stmt.If) stmt;
        yield choice.no() == null ? Nodes.of(choice.yes()) : Nodes.of(choice.yes(), choice.no());
      }
      case FOR -> {
        Stmt.For loop = (Stmt.For) stmt;
        yield loop.init() == null ? Nodes.of(loop.body()) : Nodes.of(loop.init(), loop.body());
      }
      case FOR_EACH -> Nodes.of(((Stmt.ForEach) stmt).body());
      case WHILE -> Nodes.of(((Stmt.While) stmt).body());
      case DO_WHILE -> Nodes.of(((Stmt.DoWhile) stmt).body());
      case WITH -> Nodes.of(((Stmt.With) stmt).body());
      case LABELED -> Nodes.of(((Stmt.Labeled) stmt).body());
      case SWITCH -> {
        List<Stmt> all = new ArrayList<>();
        for (Stmt.Case next : ((Stmt.Switch) stmt).cases()) {
          all.addAll(next.body());
        }
        yield all;
      }
      case TRY -> blocksOf((Stmt.Try) stmt);
      default -> Nodes.of();
    };
  }

  private static List<Stmt> blocksOf(Stmt.Try stmt) {
    List<Stmt> blocks = new ArrayList<>(3);
    blocks.add(new Stmt.Block(stmt.pos(), stmt.body()));
    if (stmt.handler() != null) {
      blocks.add(new Stmt.Block(stmt.pos(), stmt.handler().body()));
    }
    if (stmt.finalizer() != null) {
      blocks.add(new Stmt.Block(stmt.pos(), stmt.finalizer()));
    }
    return blocks;
  }

  /** Gives a function in a block of sloppy code its variable, where a {@code var} could stand. */
  private void declareEscaping(FunctionDef function) {
    Pattern.Binding name = function.name();
    if (around.isEmpty() || name == null || !isSloppy(function)) {
      return;
    }
    Declaration earlier = scopes.find(name.name());
    if (earlier != null
        && earlier.scope == scopes.current
        && (earlier.lexical
            || scopes.symbols.view().kind(earlier.symbol) == SymbolKind.PARAMETER)) {
      return;
    }
    for (int i = 0; i < around.size(); i++) {
      if (blocks(around.get(i), function, name.name(), i == around.size() - 1)) {
        return;
      }
    }
    Declaration variable = scopes.declare(name, SymbolKind.VAR, false);
    scopes.symbols.markReassigned(variable.symbol);
    escaping.put(function, variable);
  }

  /**
   * Whether an enclosing statement declares the name in a way that keeps a function in its block.
   */
  private boolean blocks(Stmt enclosing, FunctionDef function, String name, boolean isOwnBlock) {
    if (enclosing instanceof Stmt.ForEach loop
        && loop.declares() != VarKind.VAR
        && declares(loop.target(), name)) {
      return true;
    }
    if (enclosing instanceof Stmt.Try attempt) {
      Stmt.Catch handler = attempt.handler();
      Pattern parameter = handler == null ? null : handler.parameter();
      return handler != null
          && parameter != null
          && declares(parameter, name)
          && (!(parameter instanceof Pattern.Binding) || holds(handler.body(), function));
    }
    Boolean onlySloppyFunctions = blockNames.computeIfAbsent(enclosing, this::namesIn).get(name);
    return onlySloppyFunctions != null && !(isOwnBlock && onlySloppyFunctions);
  }

  /** The names that a block declares, each with whether only sloppy functions have it. */
  private Map<String, Boolean> namesIn(Stmt block) {
    Map<String, Boolean> names = new HashMap<>();
    for (Stmt stmt : inner(block)) {
      if (isLexical(stmt) || stmt instanceof Stmt.FunctionDecl) {
        boolean sloppy = stmt instanceof Stmt.FunctionDecl other && isSloppy(other.function());
        for (Pattern.Binding name : Bindings.declaredBy(stmt)) {
          names.put(name.name(), sloppy && names.getOrDefault(name.name(), true));
        }
      }
    }
    return names;
  }

  private static boolean declares(Pattern pattern, String name) {
    for (Pattern.Binding binding : Bindings.of(pattern)) {
      if (binding.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  private static boolean holds(List<Stmt> body, FunctionDef function) {
    for (Stmt stmt : body) {
      if (stmt instanceof Stmt.FunctionDecl declaration && declaration.function() == function) {
        return true;
      }
    }
    return false;
  }

  /**
   * The variables that a raw statement declares for its whole function. They outlive a dead branch.
   */
  List<Pattern.Binding> hoistedNames(Stmt dead) {
    List<Pattern.Binding> names = new ArrayList<>();
    Deque<Stmt> pending = new ArrayDeque<>();
    pending.add(dead);
    while (!pending.isEmpty()) {
      Stmt stmt = pending.remove();
      if ((stmt instanceof Stmt.Var && !isLexical(stmt))
          || (stmt instanceof Stmt.FunctionDecl declaration
              && escaping.containsKey(declaration.function()))) {
        names.addAll(Bindings.declaredBy(stmt));
      } else if (stmt instanceof Stmt.ForEach loop && loop.declares() == VarKind.VAR) {
        Bindings.collect(loop.target(), names);
      }
      pending.addAll(inner(stmt));
    }
    return names;
  }
}
