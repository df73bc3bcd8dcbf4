package dev.sheaf.js.lower;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Walker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Flattens the statements of a generator that hold a {@code yield} into the cases of one {@code
 * switch}. A case ends by returning an instruction to the helper, which calls again with the next.
 */
final class StateMachine {
  // The instructions, as the helper numbers them.
  private static final int YIELD = 0;
  private static final int DELEGATE = 1;
  private static final int RETURN = 2;
  private static final int JUMP = 3;
  private static final int END_FINALLY = 4;

  private static final int NO_CASE = 0;

  /**
   * A flattened statement that jumps can lead to.
   *
   * @param takesPlainBreak whether a {@code break} without a label goes here
   * @param depth how many {@code try} statements are open around it
   */
  private record Target(
      List<String> labels, boolean takesPlainBreak, int end, int next, int depth) {}

  final FeaturePass pass;
  private final Expr state;
  private final YieldFinder yields = new YieldFinder();
  private final SuspendedExpressions expressions = new SuspendedExpressions(this);
  private final List<Stmt.Case> cases = new ArrayList<>();
  private final List<Target> targets = new ArrayList<>();
  private List<Stmt> current = new ArrayList<>();
  private int lastCase;
  private int depth;

  StateMachine(FeaturePass pass, Expr state) {
    this.pass = pass;
    this.state = state;
  }

  Stmt build(List<Stmt> body) {
    yields.walk(body);
    mark(0);
    addAll(body);
    return new Stmt.Switch(Expr.NO_POS, Code.member(state, "at"), cases);
  }

  boolean suspends(Object node) {
    return yields.holders.contains(node);
  }

  int newCase() {
    return ++lastCase;
  }

  /** Starts a case, into which the previous one falls. */
  void mark(int number) {
    current = new ArrayList<>();
    cases.add(new Stmt.Case(Expr.NO_POS, Code.number(number), current));
  }

  void run(Expr effect) {
    current.add(Code.run(effect));
  }

  void jump(int number) {
    current.add(jumpTo(number, depth));
  }

  void jumpIf(Expr test, int number) {
    current.add(Code.when(test, jumpTo(number, depth)));
  }

  /** Yields a value, and returns what gives the answer until the next yield. */
  Expr suspend(int pos, Expr value, boolean delegates) {
    int next = newCase();
    current.add(
        instruction(pos, Code.number(delegates ? DELEGATE : YIELD), value, Code.number(next)));
    mark(next);
    return Code.member(state, "sent");
  }

  private static Stmt jumpTo(int number, int openTries) {
    return instruction(Expr.NO_POS, Code.number(JUMP), Code.number(openTries), Code.number(number));
  }

  private static Stmt instruction(int pos, Expr... parts) {
    return new Stmt.Return(pos, Code.array(List.of(parts)));
  }

  private void addAll(List<Stmt> statements) {
    for (Stmt stmt : statements) {
      add(stmt, List.of());
    }
  }

  private void add(Stmt stmt, List<String> labels) {
    if (!suspends(stmt)) {
      current.add(new Instructions().stmt(stmt));
      return;
    }
    switch (stmt.kind()) {
      case EXPRESSION -> expressions.effect(((Stmt.Expression) stmt).value());
      case RETURN -> {
        Expr value = expressions.value(Objects.requireNonNull(((Stmt.Return) stmt).value()));
        current.add(instruction(stmt.pos(), Code.number(RETURN), value));
      }
      case THROW -> {
        Expr value = expressions.value(((Stmt.Throw) stmt).value());
        current.add(new Stmt.Throw(stmt.pos(), value));
      }
      case BLOCK -> addAll(((Stmt.Block) stmt).body());
      case IF -> branch((Stmt.If) stmt);
      case LABELED -> labeled((Stmt.Labeled) stmt, labels);
      case FOR -> loop((Stmt.For) stmt, labels);
      case WHILE -> {
        Stmt.While loop = (Stmt.While) stmt;
        loop(new Stmt.For(loop.pos(), null, loop.test(), null, loop.body()), labels);
      }
      case DO_WHILE -> doWhile((Stmt.DoWhile) stmt, labels);
      case FOR_EACH -> forIn((Stmt.ForEach) stmt, labels);
      case SWITCH -> selection((Stmt.Switch) stmt);
      case TRY -> attempt((Stmt.Try) stmt);
      default ->
          throw pass.file.failure(
              stmt.pos(),
              "A 'yield' or 'await' inside 'with' cannot be lowered to ES5",
              "Name the object wherever one of its properties is used.");
    }
  }

  private void branch(Stmt.If branch) {
    int otherwise = newCase();
    jumpIf(Code.not(expressions.value(branch.test())), otherwise);
    add(branch.yes(), List.of());
    int end = otherwise;
    if (branch.no() != null) {
      end = newCase();
      jump(end);
      mark(otherwise);
      add(branch.no(), List.of());
    }
    mark(end);
  }

  private void labeled(Stmt.Labeled labeled, List<String> outerLabels) {
    int end = newCase();
    targets.add(new Target(List.of(labeled.label()), false, end, NO_CASE, depth));
    add(labeled.body(), Code.concat(outerLabels, List.of(labeled.label())));
    targets.remove(targets.size() - 1);
    mark(end);
  }

  private void loopBody(Stmt body, List<String> labels, int end, int next) {
    targets.add(new Target(labels, true, end, next, depth));
    add(body, List.of());
    targets.remove(targets.size() - 1);
  }

  private void loop(Stmt.For loop, List<String> labels) {
    if (loop.init() != null) {
      expressions.effect(((Stmt.Expression) loop.init()).value());
    }
    int start = newCase();
    int next = loop.update() == null ? start : newCase();
    int end = newCase();
    mark(start);
    if (loop.test() != null) {
      jumpIf(Code.not(expressions.value(loop.test())), end);
    }
    loopBody(loop.body(), labels, end, next);
    if (loop.update() != null) {
      mark(next);
      expressions.effect(loop.update());
    }
    jump(start);
    mark(end);
  }

  private void doWhile(Stmt.DoWhile loop, List<String> labels) {
    int start = newCase();
    int next = newCase();
    int end = newCase();
    mark(start);
    loopBody(loop.body(), labels, end, next);
    mark(next);
    jumpIf(expressions.value(loop.test()), start);
    mark(end);
  }

  /** Lists the keys first, and skips those that are deleted on the way. */
  private void forIn(Stmt.ForEach loop, List<String> labels) {
    Expr object = pass.temporary("_object");
    Expr keys = pass.temporary("_keys");
    Expr key = pass.temporary("_key");
    run(
        Code.assign(
            object, Code.call(pass.file.global("Object"), expressions.value(loop.subject()))));
    run(Code.assign(keys, Code.array(List.of())));
    Pattern keyTarget = new Pattern.Target(Expr.NO_POS, key);
    current.add(
        new Stmt.ForEach(
            loop.pos(),
            Stmt.Iteration.IN,
            null,
            keyTarget,
            object,
            Code.run(Code.invoke(keys, "push", key))));
    int start = newCase();
    int end = newCase();
    mark(start);
    jumpIf(Code.not(Code.member(keys, "length")), end);
    jumpIf(
        Code.not(Code.binary(Code.assign(key, Code.invoke(keys, "shift")), BinaryOp.IN, object)),
        start);
    run(Code.assign(expressions.place(((Pattern.Target) loop.target()).target()), key));
    loopBody(loop.body(), labels, end, start);
    jump(start);
    mark(end);
  }

  private void selection(Stmt.Switch selection) {
    Expr subject = expressions.held(selection.subject());
    int end = newCase();
    int fallback = end;
    int[] starts = new int[selection.cases().size()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = newCase();
      Expr test = selection.cases().get(i).test();
      if (test == null) {
        fallback = starts[i];
      } else {
        jumpIf(Code.binary(subject, BinaryOp.STRICT_EQ, expressions.value(test)), starts[i]);
      }
    }
    jump(fallback);
    targets.add(new Target(List.of(), true, end, NO_CASE, depth));
    for (int i = 0; i < starts.length; i++) {
      mark(starts[i]);
      addAll(selection.cases().get(i).body());
    }
    targets.remove(targets.size() - 1);
    mark(end);
  }

  private void attempt(Stmt.Try attempt) {
    Stmt.Catch handler = attempt.handler();
    List<Stmt> finalizer = attempt.finalizer();
    int catchAt = handler == null ? NO_CASE : newCase();
    int finallyAt = finalizer == null ? NO_CASE : newCase();
    int end = newCase();
    run(Code.invoke(state, "enter", Code.number(catchAt), Code.number(finallyAt)));
    Stmt leave = jumpTo(end, depth++);
    addAll(attempt.body());
    current.add(leave);
    if (handler != null) {
      mark(catchAt);
      if (handler.parameter() instanceof Pattern.Binding error) {
        pass.declareInFunction(error);
        pass.file.symbols.markReassigned(error.symbol());
        run(Code.assign(error.reference(), Code.member(state, "sent")));
      }
      addAll(handler.body());
      current.add(leave);
    }
    if (finalizer != null) {
      mark(finallyAt);
      addAll(finalizer);
      current.add(instruction(Expr.NO_POS, Code.number(END_FINALLY)));
    }
    depth--;
    mark(end);
  }

  /** Turns the jumps out of a statement that stays whole into instructions. */
  private final class Instructions extends Exits {
    @Override
    Stmt exit(Stmt jump) {
      if (jump instanceof Stmt.Return exit) {
        return exit.value() == null
            ? instruction(jump.pos(), Code.number(RETURN))
            : instruction(jump.pos(), Code.number(RETURN), exit.value());
      }
      String label = labelOf(jump);
      boolean breaks = jump instanceof Stmt.Break;
      for (int i = targets.size() - 1; ; i--) {
        Target target = targets.get(i);
        boolean matches =
            label == null ? target.takesPlainBreak() : target.labels().contains(label);
        if (matches && (breaks || target.next() != NO_CASE)) {
          return jumpTo(breaks ? target.end() : target.next(), target.depth());
        }
      }
    }
  }

  /** Finds the statements and expressions that hold a {@code yield}. */
  private static final class YieldFinder extends Walker {
    final Set<Object> holders = Collections.newSetFromMap(new IdentityHashMap<>());
    private int count;

    @Override
    protected boolean visit(Expr expr) {
      int before = count;
      count += expr instanceof Expr.Yield ? 1 : 0;
      walkChildren(expr);
      return note(expr, before);
    }

    @Override
    protected boolean visit(Stmt stmt) {
      int before = count;
      walkChildren(stmt);
      return note(stmt, before);
    }

    private boolean note(Object node, int before) {
      if (count > before) {
        holders.add(node);
      }
      return false;
    }

    @Override
    protected boolean visitFunction(FunctionDef function, boolean isArrow) {
      return false;
    }
  }
}
