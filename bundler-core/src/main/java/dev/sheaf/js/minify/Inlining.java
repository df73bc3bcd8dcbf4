package dev.sheaf.js.minify;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.UnaryOp;
import dev.sheaf.js.ast.Walker;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rules that replace a call by the expression that the function returns. */
final class Inlining {
  /** A body with at most this many nodes, beside those of the call, is no longer than the call. */
  private static final int FREE_NODES = 2;

  /** The most nodes in the body of a function that is called once. */
  private static final int MOST_NODES = 200;

  /** How many calls inside each other's bodies are inlined. It keeps a long chain linear. */
  private static final int DEEPEST = 8;

  private final Pass pass;
  private final Usage usage;

  /** Functions that are being inlined, or are known to be unfit. */
  private final boolean[] refused;

  /** The functions in whose own bodies the walk is, by the symbol of their first parameter. */
  private final boolean[] entered;

  private int depth;

  Inlining(Pass pass) {
    this.pass = pass;
    this.usage = pass.usage;
    // Clearing the highest bit of a BitSet takes as long as the set is wide.
    this.refused = new boolean[usage.symbols.size()];
    this.entered = new boolean[refused.length];
  }

  /** Notes that the walk enters or leaves a function. */
  void setInside(FunctionDef function, boolean inside) {
    int key = keyOf(function);
    if (key != Symbols.NONE) {
      entered[key] = inside;
    }
  }

  /** There the arguments may mention the very parameters that they would replace. */
  private boolean isInside(FunctionDef function) {
    int key = keyOf(function);
    return key != Symbols.NONE && entered[key];
  }

  private static int keyOf(FunctionDef function) {
    List<Pattern> parameters = function.parameters();
    return !parameters.isEmpty() && parameters.get(0) instanceof Pattern.Binding first
        ? first.symbol()
        : Symbols.NONE;
  }

  /** Whether calling it has no effect, because it is a function that only returns a constant. */
  boolean doesNothing(Expr callee) {
    FunctionDef function = plainFunction(pass.variables.knownValue(callee));
    Expr result = function == null ? null : result(function);
    return result != null && Exprs.isLiteral(result);
  }

  /** Rewrites a call of a named function if that can be inlined, and otherwise returns null. */
  @Nullable Expr call(Expr.Call call, int symbol) {
    if (symbol == Symbols.NONE || refused[symbol] || call.chain() != Expr.Chain.NONE) {
      return null;
    }
    FunctionDef function = plainFunction(pass.variables.knownValue(call.callee()));
    Expr result = function == null ? null : result(function);
    if (function == null || result == null || !usage.isStable(symbol)) {
      refused[symbol] = true;
      return null;
    }
    Body body = new Body(function, result);
    boolean last = usage.isPrivate(symbol) && usage.reads[symbol] == 1;
    if (!body.movable || body.hasFunctions || body.mentions(symbol)) {
      refused[symbol] = true;
      return null;
    }
    if ((!last && body.nodes > call.arguments().size() + FREE_NODES)
        || depth == DEEPEST
        || isInside(function)
        || usage.has(symbol, Usage.STRICT) != pass.strict
        || pass.variables.isMoved(symbol)
        || pass.effects.isPure(call)) {
      return null;
    }
    Expr inlined = bind(function, result, body, call.arguments());
    if (inlined == null) {
      return null;
    }
    body.countFreeVariables();
    usage.reads[symbol]--;
    refused[symbol] = true;
    depth++;
    Expr rewritten = pass.expr(inlined);
    depth--;
    refused[symbol] = false;
    return rewritten;
  }

  /** Simplifies a rewritten call of a function expression or arrow. */
  Expr immediateCall(Expr.Call call) {
    FunctionDef function = plainFunction(call.callee());
    Expr result = function == null || function.name() != null ? null : result(function);
    if (function == null || result == null || (call.pure() && !pass.effects.canDrop(result))) {
      return call;
    }
    if (function.parameters().isEmpty() && call.arguments().isEmpty()) {
      boolean movable =
          !usage.symbols.hasDirectEval(Symbols.TOP_SCOPE)
              && (call.callee() instanceof Expr.Arrow || !Search.forFunctionContext().in(result));
      return movable ? result : call;
    }
    Body body = new Body(function, result);
    Expr inlined =
        body.movable && !body.hasFunctions ? bind(function, result, body, call.arguments()) : null;
    return inlined == null ? call : inlined;
  }

  /** The function of an expression, if calling it just runs its body. */
  private static @Nullable FunctionDef plainFunction(Expr expr) {
    FunctionDef function =
        expr instanceof Expr.Arrow arrow
            ? arrow.function()
            : expr instanceof Expr.FunctionExpr value ? value.function() : null;
    if (function == null || function.async() || function.generator()) {
      return null;
    }
    for (int i = 0; i < function.parameters().size(); i++) {
      if (!(function.parameters().get(i) instanceof Pattern.Binding)) {
        return null;
      }
    }
    return function;
  }

  /** The whole body as one expression, or null if it is more than that. */
  private static @Nullable Expr result(FunctionDef function) {
    List<Stmt> body = function.body();
    if (body.size() != 1) {
      return body.isEmpty() ? new Expr.Undefined(Expr.NO_POS) : null;
    }
    if (body.get(0) instanceof Stmt.Expression effect) {
      return new Expr.Unary(effect.pos(), UnaryOp.VOID, effect.value());
    }
    return body.get(0) instanceof Stmt.Return exit ? exit.value() : null;
  }

  /** Puts the arguments in the places of the parameters, or returns null if they do not fit. */
  private @Nullable Expr bind(FunctionDef function, Expr result, Body body, List<Expr> arguments) {
    List<Pattern> parameters = function.parameters();
    if (arguments.size() > parameters.size()) {
      return null;
    }
    boolean allSimple = true;
    for (Expr argument : arguments) {
      if (argument instanceof Expr.Spread) {
        return null;
      }
      allSimple &= isSimple(argument);
    }
    Expr bound = result;
    Ints copied = new Ints();
    // The last goes in first, so that each earlier one is checked against all that follow it.
    for (int i = parameters.size() - 1; i >= 0 && bound != null; i--) {
      int parameter = ((Pattern.Binding) parameters.get(i)).symbol();
      Expr argument = i < arguments.size() ? arguments.get(i) : new Expr.Undefined(Expr.NO_POS);
      int reads = body.count(parameter);
      if (!usage.isPrivate(parameter) || usage.has(parameter, Usage.REASSIGNED)) {
        return null;
      }
      if (allSimple || Exprs.isLiteral(argument)) {
        bound = replace(bound, parameter, argument);
        for (int copy = 1; copy < reads && argument instanceof Expr.Identifier name; copy++) {
          copied.add(name.symbol());
        }
      } else if (reads == 1) {
        bound = new Substitution(pass, parameter, argument).into(bound);
      } else if (reads > 1 || Motion.of(pass, argument) == Motion.EFFECTFUL) {
        return null;
      }
    }
    for (int i = 0; bound != null && i < copied.size(); i++) {
      usage.reads[copied.get(i)]++;
    }
    if (bound != null) {
      pass.noteProgress();
    }
    return bound;
  }

  /** Whether it can be copied to any place in a body that assigns to no variable. */
  private boolean isSimple(Expr argument) {
    if (!(argument instanceof Expr.Identifier name)) {
      return Exprs.isLiteral(argument) && Exprs.literalLength(argument) <= "void 0".length();
    }
    return !pass.effects.isGlobal(name)
        && !pass.variables.isMoved(name.symbol())
        && Motion.of(pass, name).compareTo(Motion.LOCAL) <= 0;
  }

  private static Expr replace(Expr body, int parameter, Expr argument) {
    return new Rewriter() {
      @Override
      protected Expr leave(Expr expr) {
        return expr instanceof Expr.Identifier name && name.symbol() == parameter ? argument : expr;
      }
    }.expr(body);
  }

  /** What a function's result is made of. */
  private final class Body extends Walker {
    private final FunctionDef function;
    private final Ints mentioned = new Ints();
    int nodes;
    boolean movable = true;
    boolean hasFunctions;

    Body(FunctionDef function, Expr result) {
      this.function = function;
      walk(result);
      movable &= function.name() == null || !mentions(function.name().symbol());
    }

    int count(int symbol) {
      int count = 0;
      for (int i = 0; i < mentioned.size(); i++) {
        count += mentioned.get(i) == symbol ? 1 : 0;
      }
      return count;
    }

    boolean mentions(int symbol) {
      return count(symbol) > 0;
    }

    /** Counts the reads that a copy of the body adds. */
    void countFreeVariables() {
      for (int i = 0; i < mentioned.size(); i++) {
        if (!isParameter(mentioned.get(i))) {
          usage.reads[mentioned.get(i)]++;
        }
      }
    }

    private boolean isParameter(int symbol) {
      for (Pattern parameter : function.parameters()) {
        if (((Pattern.Binding) parameter).symbol() == symbol) {
          return true;
        }
      }
      return false;
    }

    @Override
    protected void visitTarget(Expr target) {
      movable &= !(target instanceof Expr.Identifier);
    }

    @Override
    protected boolean visit(Expr expr) {
      switch (expr.kind()) {
        case THIS, SUPER, NEW_TARGET, PRIVATE_IN, CLASS, VERBATIM, PLACEHOLDER -> movable = false;
        case FUNCTION, ARROW -> hasFunctions = true;
        case OBJECT -> nodes += ((Expr.ObjectLiteral) expr).properties().size() * FREE_NODES;
        case STR, NUM -> nodes += Exprs.literalLength(expr) / FREE_NODES;
        case TEMPLATE -> {
          movable &= ((Expr.Template) expr).tag() == null;
          nodes += MOST_NODES / 10;
        }
        case REGEX -> nodes += MOST_NODES / 10;
        case MEMBER -> {
          movable &= !((Expr.Member) expr).isPrivate();
          nodes += ((Expr.Member) expr).name().length() / FREE_NODES;
        }
        case IDENTIFIER -> name((Expr.Identifier) expr);
        default -> {}
      }
      movable &= ++nodes <= MOST_NODES;
      return movable && !hasFunctions;
    }

    @Override
    protected boolean visitFunction(FunctionDef method, boolean isArrow) {
      hasFunctions = true;
      return false;
    }

    private void name(Expr.Identifier name) {
      int symbol = name.symbol();
      if (pass.effects.isGlobal(name)) {
        nodes += name.name().length() / FREE_NODES;
        // Under eval or with, a name can mean something else at the call.
        movable &= !usage.symbols.hasDirectEval(Symbols.TOP_SCOPE) && !usage.symbols.hasWith();
      } else {
        movable &= !usage.symbols.isPinned(symbol);
        mentioned.add(symbol);
      }
    }
  }
}
