package dev.sheaf.js.lower;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Bindings;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.js.ast.VarKind;
import dev.sheaf.js.ast.Walker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Moves the body of a loop into a function if a closure captures one of its block-scoped variables,
 * so that each iteration still has its own once they are {@code var}s.
 */
final class LoopClosures extends FeaturePass {
  /** The labels of the loop that the walk is about to enter. */
  private List<String> labels = List.of();

  LoopClosures(LoweredFile file) {
    super(file);
  }

  @Override
  protected @Nullable Stmt enter(Stmt stmt) {
    List<String> own = labels;
    labels =
        stmt instanceof Stmt.Labeled labeled
            ? Code.concat(own, List.of(labeled.label()))
            : List.of();
    if (bodyOf(stmt) == null) {
      return null;
    }
    Stmt loop = children(stmt);
    Captures captures = new Captures();
    captures.walk(loop);
    if (!captures.capturesOwnVariable()) {
      return loop;
    }
    if (loop instanceof Stmt.For counted && capturesInHead(counted)) {
      loop = withHeadInBody(counted);
      captures.walk(loop);
    }
    return wrap(loop, own, captures);
  }

  private boolean capturesInHead(Stmt.For loop) {
    Captures inHead = new Captures();
    inHead.walk(withBody(loop, Code.EMPTY));
    return inHead.capturesOwnVariable();
  }

  /**
   * The update and the test belong to the iteration that follows them, so they move into the body.
   * The initializers belong to none, so they get variables of their own.
   */
  private Stmt withHeadInBody(Stmt.For loop) {
    SymbolSwap initial = new SymbolSwap();
    List<Stmt.Declarator> copies = new ArrayList<>();
    for (Pattern.Binding name : headVariables(loop)) {
      Pattern.Binding first = file.variable("_" + name.name(), SymbolKind.LET, false);
      file.symbols.markReassigned(first.symbol());
      initial.add(name, first);
      copies.add(new Stmt.Declarator(name, first.reference()));
    }
    List<Stmt> body = new ArrayList<>();
    if (loop.update() != null) {
      Pattern.Binding started = file.variable("_started", SymbolKind.LET, false);
      file.symbols.markReassigned(started.symbol());
      copies.add(new Stmt.Declarator(started, Code.bool(false)));
      body.add(Code.when(started.reference(), Code.run(loop.update())));
      body.add(Code.run(Code.assign(started.reference(), Code.bool(true))));
    }
    if (loop.test() != null) {
      body.add(Code.when(Code.not(loop.test()), new Stmt.Break(Expr.NO_POS, null)));
    }
    body.add(loop.body());
    Stmt.Var init = (Stmt.Var) initial.stmt(Objects.requireNonNull(loop.init()));
    Stmt all = new Stmt.Var(init.pos(), VarKind.LET, Code.concat(init.declarators(), copies));
    return new Stmt.For(loop.pos(), all, null, null, Code.block(body));
  }

  private static @Nullable Stmt bodyOf(Stmt stmt) {
    return switch (stmt.kind()) {
      case FOR -> ((Stmt.For) stmt).body();
      case FOR_EACH -> ((Stmt.ForEach) stmt).body();
      case WHILE -> ((Stmt.While) stmt).body();
      case DO_WHILE -> ((Stmt.DoWhile) stmt).body();
      default -> null;
    };
  }

  private static Stmt withBody(Stmt stmt, Stmt body) {
    if (stmt instanceof Stmt.For loop) {
      return new Stmt.For(loop.pos(), loop.init(), loop.test(), loop.update(), body);
    }
    if (stmt instanceof Stmt.ForEach loop) {
      return new Stmt.ForEach(
          loop.pos(), loop.iteration(), loop.declares(), loop.target(), loop.subject(), body);
    }
    return stmt instanceof Stmt.While loop
        ? new Stmt.While(loop.pos(), loop.test(), body)
        : new Stmt.DoWhile(stmt.pos(), body, ((Stmt.DoWhile) stmt).test());
  }

  /** The block-scoped variables that a loop declares before its body. */
  private static List<Pattern.Binding> headVariables(Stmt stmt) {
    if (stmt instanceof Stmt.For loop
        && loop.init() instanceof Stmt.Var init
        && init.varKind() != VarKind.VAR) {
      return Bindings.declaredBy(init);
    }
    return stmt instanceof Stmt.ForEach loop
            && loop.declares() != null
            && loop.declares() != VarKind.VAR
        ? Bindings.of(loop.target())
        : List.of();
  }

  private Stmt wrap(Stmt loop, List<String> ownLabels, Captures captures) {
    VarHoisting hoisting = new VarHoisting(file);
    Outcomes outcomes = new Outcomes(ownLabels);
    Stmt original = new LeakingFunctions().stmt(Objects.requireNonNull(bodyOf(loop)));
    List<Stmt> body = List.of(outcomes.stmt(hoisting.stmt(original)));
    for (Pattern.Binding name : hoisting.names()) {
      declareInFunction(name);
    }
    // The body keeps the variables as its parameters, and the head gets new ones.
    SymbolSwap head = new SymbolSwap();
    List<Pattern> parameters = new ArrayList<>();
    List<Expr> arguments = new ArrayList<>();
    List<Stmt> copyBack = new ArrayList<>();
    Captures inBody = new Captures();
    inBody.walk(body);
    for (Pattern.Binding name : headVariables(loop)) {
      if (captures.captured.contains(name.symbol())) {
        Pattern.Binding outer = file.variable("_" + name.name(), SymbolKind.LET, false);
        file.symbols.markReassigned(outer.symbol());
        head.add(name, outer);
        parameters.add(name);
        arguments.add(outer.reference());
        if (loop instanceof Stmt.For && inBody.assigned.contains(name.symbol())) {
          copyBack.add(Code.run(Code.assign(outer.reference(), name.reference())));
        }
      }
    }
    if (!copyBack.isEmpty()) {
      body = List.of(new Stmt.Try(Expr.NO_POS, body, null, copyBack));
    }
    Expr call = call(parameters, body, arguments, inBody);
    return withBody(head.stmt(withBody(loop, Code.EMPTY)), outcomes.dispatch(call));
  }

  private Expr call(
      List<Pattern> parameters, List<Stmt> body, List<Expr> arguments, Captures inBody) {
    if (inBody.awaits) {
      FunctionDef function =
          new FunctionDef(null, parameters, body, true, false, false, Symbols.NONE);
      file.uses(Feature.ARROW);
      return new Expr.Await(
          Expr.NO_POS, Code.call(new Expr.Arrow(Expr.NO_POS, function), arguments));
    }
    if (!inBody.yields) {
      return Code.call(arrowOf(parameters, body), arguments);
    }
    Pattern.Binding outerArguments = file.parameter("_arguments");
    List<Stmt> moved = OwnCode.replacingArguments(outerArguments.reference()).statements(body);
    if (!Nodes.same(moved, body)) {
      parameters.add(outerArguments);
      arguments.add(file.arguments());
    }
    return new Expr.Yield(
        Expr.NO_POS, Code.callOn(Code.generator(parameters, moved), Code.THIS, arguments), true);
  }

  /** In sloppy code a function in a block is in sight after the loop too, so it becomes a var. */
  private final class LeakingFunctions extends Rewriter {
    @Override
    protected Expr enter(Expr expr) {
      return expr;
    }

    @Override
    public FunctionDef function(FunctionDef function) {
      return function;
    }

    @Override
    public List<Stmt> statements(List<Stmt> list) {
      Symbols symbols = file.symbols.view();
      List<Stmt> functions = new ArrayList<>(0);
      List<Stmt> rest = new ArrayList<>();
      for (Stmt stmt : super.statements(list)) {
        Pattern.Binding name = stmt instanceof Stmt.FunctionDecl own ? own.function().name() : null;
        if (name != null && symbols.isFunctionScope(symbols.scope(name.symbol()))) {
          functions.add(BlockScoping.asVariable((Stmt.FunctionDecl) stmt));
        } else {
          rest.add(stmt);
        }
      }
      return Code.concat(functions, rest);
    }
  }

  /** Makes the body return a number for each jump out of it, and an array for a {@code return}. */
  private final class Outcomes extends Exits {
    private final List<String> ownLabels;
    private final List<Stmt> jumps = new ArrayList<>();
    private boolean returns;

    Outcomes(List<String> ownLabels) {
      this.ownLabels = ownLabels;
    }

    @Override
    Stmt exit(Stmt jump) {
      if (jump instanceof Stmt.Return exit) {
        returns = true;
        return new Stmt.Return(
            jump.pos(), Code.array(exit.value() == null ? List.of() : List.of(exit.value())));
      }
      if (jump instanceof Stmt.Continue next
          && (next.label() == null || ownLabels.contains(next.label()))) {
        return new Stmt.Return(jump.pos(), null);
      }
      jumps.add(jump);
      return new Stmt.Return(jump.pos(), Code.number(jumps.size()));
    }

    Stmt dispatch(Expr call) {
      if (jumps.isEmpty() && !returns) {
        return Code.run(call);
      }
      Expr outcome = temporary("_outcome");
      List<Stmt> statements = new ArrayList<>(List.of(Code.run(Code.assign(outcome, call))));
      for (int i = 0; i < jumps.size(); i++) {
        statements.add(
            Code.when(Code.binary(outcome, BinaryOp.STRICT_EQ, Code.number(i + 1)), jumps.get(i)));
      }
      if (returns) {
        statements.add(Code.when(outcome, Code.returns(Code.index(outcome, Code.number(0)))));
      }
      return Code.block(statements);
    }
  }

  /** What a loop declares outside its functions, and what those functions refer to. */
  private final class Captures extends Walker {
    // A BitSet for each loop would be as wide as the whole file's table of symbols.
    final Set<Integer> scoped = new HashSet<>();
    final Set<Integer> captured = new HashSet<>();
    final Set<Integer> assigned = new HashSet<>();
    boolean yields;
    boolean awaits;
    private int depth;

    @Override
    protected boolean visit(Expr expr) {
      if (depth == 0) {
        yields |= expr instanceof Expr.Yield;
        awaits |= expr instanceof Expr.Await;
      } else if (expr instanceof Expr.Identifier name && name.symbol() != Symbols.NONE) {
        captured.add(name.symbol());
      }
      return true;
    }

    @Override
    protected boolean visit(Stmt stmt) {
      if (depth == 0
          && stmt instanceof Stmt.FunctionDecl declaration
          && declaration.function().name() != null) {
        note(declaration.function().name().symbol());
      }
      return true;
    }

    @Override
    protected void visitBinding(Pattern.Binding binding) {
      if (depth == 0) {
        note(binding.symbol());
      }
    }

    private void note(int symbol) {
      Symbols symbols = file.symbols.view();
      boolean perIteration =
          switch (symbols.kind(symbol)) {
            case VAR, PARAMETER -> false;
            // A generator's catch parameters are about to become variables of the whole function.
            case CATCH_PARAMETER -> file.needs(Feature.GENERATOR);
            case FUNCTION -> !symbols.isReassigned(symbol);
            default -> true;
          };
      if (perIteration) {
        scoped.add(symbol);
      }
    }

    boolean capturesOwnVariable() {
      return !Collections.disjoint(captured, scoped);
    }

    @Override
    protected void visitTarget(Expr target) {
      if (target instanceof Expr.Identifier name && name.symbol() != Symbols.NONE) {
        assigned.add(name.symbol());
      }
    }

    @Override
    protected boolean visitFunction(FunctionDef function, boolean isArrow) {
      depth++;
      walkChildren(function);
      depth--;
      return false;
    }
  }
}
