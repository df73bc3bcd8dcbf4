package dev.sheaf.script.plain;

import dev.sheaf.api.Environment;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs statements and calls functions, and holds the parts that one evaluation shares. */
final class Interpreter {
  /** A script that works harder than this is better off on an engine. */
  private static final int MAX_STEPS = 200_000;

  private static final int MAX_DEPTH = 150;

  final Expressions expressions = new Expressions(this);
  final Modules modules;
  final NodeFunctions node;
  private int steps;
  private int depth;

  Interpreter(Environment environment, List<String> processArguments) {
    this.modules = new Modules(this, environment);
    this.node = new NodeFunctions(environment, processArguments);
  }

  /** Counts work, which bounds both time and memory. */
  void spend(int work) {
    steps += work;
    if (steps > MAX_STEPS) {
      throw new NeedsEngine("a long computation");
    }
  }

  void enter() {
    spend(1);
    if (++depth > MAX_DEPTH) {
      throw new NeedsEngine("deep nesting");
    }
  }

  void leave() {
    depth--;
  }

  Datum call(Datum callee, List<Datum> arguments) {
    if (callee instanceof Datum.Closure closure && !closure.definition().async()) {
      return resultOf(closure, arguments);
    }
    if (callee instanceof Datum.Native function) {
      return function.body().apply(arguments);
    }
    if (callee instanceof Datum.Require require) {
      return modules.require(Datum.at(arguments, 0).string(), require.file());
    }
    if (callee instanceof Datum.Provided provided) {
      return callProvided(provided.name(), arguments);
    }
    throw new NeedsEngine("a call of something other than a plain function");
  }

  private Datum callProvided(String name, List<Datum> arguments) {
    if (name.startsWith(WebpackMerge.PREFIX)) {
      return new WebpackMerge(this, name).call(arguments);
    }
    return NodeFunctions.provides(name)
        ? node.call(name, arguments)
        : GlobalFunctions.call(this, name, arguments);
  }

  /** Returns what the function returns. For an async one, that is what its promise would hold. */
  Datum resultOf(Datum.Closure closure, List<Datum> arguments) {
    FunctionDef definition = closure.definition();
    if (definition.generator()) {
      throw new NeedsEngine("a generator");
    }
    Scope scope = closure.scope().forCall();
    Patterns.bindAll(this, definition.parameters(), arguments, scope, scope);
    Datum returned = runBody(definition.body(), scope);
    return returned == null ? Datum.Primitive.UNDEFINED : returned;
  }

  /** Runs the statements of a file or a function. Gives null unless one of them returns. */
  @Nullable Datum runBody(List<Stmt> body, Scope scope) {
    List<Stmt> rest = new ArrayList<>();
    for (Stmt stmt : body) {
      if (stmt instanceof Stmt.FunctionDecl declaration) {
        Pattern.Binding name = declaration.function().name();
        if (name == null || kindOf(name, scope) != SymbolKind.FUNCTION) {
          throw new NeedsEngine("a function that shares its name");
        }
        scope.declare(name.symbol(), new Datum.Closure(declaration.function(), scope));
      } else {
        rest.add(stmt);
      }
    }
    return runAll(rest, scope);
  }

  private @Nullable Datum runAll(List<Stmt> body, Scope scope) {
    for (Stmt stmt : body) {
      enter();
      Datum returned = run(stmt, scope);
      leave();
      if (returned != null) {
        return returned;
      }
    }
    return null;
  }

  private @Nullable Datum run(Stmt stmt, Scope scope) {
    switch (stmt.kind()) {
      case EMPTY, DIRECTIVE -> {}
      case EXPRESSION -> expressions.valueOf(((Stmt.Expression) stmt).value(), scope);
      case VAR -> declare((Stmt.Var) stmt, scope);
      case RETURN -> {
        return expressions.valueOrUndefined(((Stmt.Return) stmt).value(), scope);
      }
      case BLOCK -> {
        return runAll(((Stmt.Block) stmt).body(), scope.forBlock());
      }
      case IF -> {
        Stmt.If choice = (Stmt.If) stmt;
        Stmt taken =
            expressions.valueOf(choice.test(), scope).isTruthy() ? choice.yes() : choice.no();
        return taken == null ? null : runAll(List.of(taken), scope);
      }
      case FOR_EACH -> {
        return loop((Stmt.ForEach) stmt, scope);
      }
      case TRY -> {
        return runTry((Stmt.Try) stmt, scope);
      }
      default -> throw new NeedsEngine("a statement that is not plain");
    }
    return null;
  }

  private void declare(Stmt.Var declaration, Scope scope) {
    Scope holder = holderFor(declaration.varKind(), scope);
    for (Stmt.Declarator declarator : declaration.declarators()) {
      if (declarator.init() == null
          && declarator.target() instanceof Pattern.Binding name
          && holder.has(name.symbol())) {
        continue;
      }
      Datum value = expressions.valueOrUndefined(declarator.init(), scope);
      Patterns.bind(this, declarator.target(), value, scope, holder);
    }
  }

  private static Scope holderFor(@Nullable VarKind kind, Scope scope) {
    if (kind == VarKind.LET || kind == VarKind.CONST) {
      return scope;
    }
    if (kind == VarKind.VAR) {
      return scope.function();
    }
    throw new NeedsEngine("a declaration that is not plain");
  }

  private @Nullable Datum loop(Stmt.ForEach loop, Scope scope) {
    if (loop.iteration() != Stmt.Iteration.OF) {
      throw new NeedsEngine("a loop other than 'for…of'");
    }
    List<Datum> items = expressions.valueOf(loop.subject(), scope).items();
    for (int i = 0; i < items.size(); i++) { // The body may add to the array.
      Scope round = scope.forBlock();
      Patterns.bind(this, loop.target(), items.get(i), round, holderFor(loop.declares(), round));
      Datum returned = runAll(List.of(loop.body()), round);
      if (returned != null) {
        return returned;
      }
    }
    return null;
  }

  /** Whatever would throw ends the evaluation, so a handler never runs. */
  private @Nullable Datum runTry(Stmt.Try attempt, Scope scope) {
    if (attempt.finalizer() != null) {
      throw new NeedsEngine("'finally'");
    }
    return runAll(attempt.body(), scope.forBlock());
  }

  static SymbolKind kindOf(Pattern.Binding name, Scope scope) {
    return scope.file.program.symbols().kind(name.symbol());
  }
}
