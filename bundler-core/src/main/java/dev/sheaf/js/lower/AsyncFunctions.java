package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.ArrayList;
import java.util.List;

/** Turns the body of an async function into a generator that a helper drives. */
final class AsyncFunctions extends FeaturePass {
  // What an async generator's yields mean to its helper.
  private static final int AWAIT = 0;
  private static final int YIELD = 1;
  private static final int DELEGATE = 2;

  AsyncFunctions(LoweredFile file) {
    super(file);
  }

  @Override
  FunctionDef lowerFunction(FunctionDef function, boolean isArrow) {
    Feature feature = function.generator() ? Feature.ASYNC_GENERATOR : Feature.ASYNC_FUNCTION;
    if (!function.async() || !file.lacks(feature)) {
      return function;
    }
    file.uses(Feature.GENERATOR);
    List<Stmt> outer = new ArrayList<>();
    List<Stmt> body = function.body();
    while (!body.isEmpty() && body.get(0) instanceof Stmt.Directive directive) {
      outer.add(directive);
      body = body.subList(1, body.size());
    }
    ContextUses uses = ContextUses.of(function);
    FunctionDef inner = function.withBody(new Suspensions(function.generator()).statements(body));
    inner = MethodContext.leave(this, inner, outer, uses);
    if (isArrow && uses.usesArguments) {
      Pattern.Binding captured = file.variable("_arguments", SymbolKind.VAR, false);
      outer.add(Code.declare(VarKind.VAR, captured, file.arguments()));
      inner = OwnCode.replacingArguments(captured.reference()).inside(inner);
    }
    List<Pattern> parameters = inner.parameters();
    Expr values = uses.usesArguments && !isArrow ? file.arguments() : null;
    List<Pattern> moved = List.of();
    // An exception from a parameter has to reject the promise, so those that can throw move in.
    // So do those that "arguments" may be an alias of.
    boolean mayBeAliased = values != null && !file.isStrict();
    if (!Bindings.arePlain(parameters) || mayBeAliased || Parameters.redeclaresOne(inner)) {
      moved = parameters;
      parameters = placeholders(moved);
      values = isArrow ? forward(parameters) : file.arguments();
    }
    List<Expr> arguments = new ArrayList<>();
    arguments.add(Code.generator(moved, inner.body()));
    if (uses.usesThis || uses.usesSuper || values != null) {
      arguments.add((uses.usesThis || uses.usesSuper) ? Code.THIS : Code.UNDEFINED);
    }
    if (values != null) {
      arguments.add(values);
    }
    Helper driver = function.generator() ? Helper.RUN_ASYNC_GENERATOR : Helper.RUN_ASYNC;
    outer.add(Code.returns(file.call(driver, arguments)));
    return Code.plain(function, parameters, outer);
  }

  /** Parameters that only keep the function's {@code length}. */
  private List<Pattern> placeholders(List<Pattern> parameters) {
    List<Pattern> names = new ArrayList<>();
    for (int i = 0; i < Parameters.requiredCount(parameters); i++) {
      names.add(file.parameter("_x"));
    }
    return names;
  }

  /** Adds a rest parameter to an arrow's placeholders, and returns all that they receive. */
  private Expr forward(List<Pattern> placeholders) {
    file.uses(Feature.REST_PARAMETER);
    List<Expr> first = new ArrayList<>();
    for (Pattern name : placeholders) {
      first.add(((Pattern.Binding) name).reference());
    }
    Pattern.Binding rest = file.parameter("_rest");
    placeholders.add(new Pattern.Rest(Expr.NO_POS, rest));
    return first.isEmpty()
        ? rest.reference()
        : Code.invoke(Code.array(first), "concat", rest.reference());
  }

  /** Turns one function's {@code await}s into {@code yield}s. */
  private final class Suspensions extends OwnCode {
    private final boolean tagged;

    Suspensions(boolean tagged) {
      this.tagged = tagged;
    }

    @Override
    public FunctionDef arrow(FunctionDef function) {
      return function;
    }

    @Override
    protected Pattern.Binding binding(Pattern.Binding name) {
      checkName(name.pos(), name.name(), name.symbol());
      return name;
    }

    /** Any other variable of this name is renamed. */
    private void checkName(int pos, String name, int symbol) {
      if (name.equals("yield")
          && !file.lacks(Feature.GENERATOR)
          && file.symbols.view().isPinned(symbol)) {
        throw file.failure(
            pos,
            "'yield' cannot be a name here, since the target needs a generator",
            "Rename the variable.");
      }
    }

    @Override
    protected Expr leave(Expr expr) {
      if (expr instanceof Expr.Identifier name) {
        checkName(name.pos(), name.name(), name.symbol());
      }
      if (expr instanceof Expr.Await wait) {
        return suspend(expr.pos(), AWAIT, wait.value());
      }
      if (expr instanceof Expr.Yield give) {
        Expr value = give.value() == null ? Code.UNDEFINED : give.value();
        return suspend(expr.pos(), give.delegate() ? DELEGATE : YIELD, value);
      }
      return expr;
    }

    @Override
    protected Stmt leave(Stmt stmt) {
      return tagged && stmt instanceof Stmt.Return exit && exit.value() != null
          ? new Stmt.Return(stmt.pos(), suspend(stmt.pos(), AWAIT, exit.value()))
          : stmt;
    }

    private Expr suspend(int pos, int meaning, Expr value) {
      return new Expr.Yield(
          pos, tagged ? Code.array(List.of(Code.number(meaning), value)) : value, false);
    }
  }
}
