package dev.sheaf.js.lower;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns {@code for-of} and {@code for await} into loops over a cursor, which a {@code try} closes.
 */
final class ForOfLoops extends FeaturePass {
  /** The labels right before the statement that is being entered. */
  private List<String> labels = List.of();

  ForOfLoops(LoweredFile file) {
    super(file);
  }

  @Override
  protected @Nullable Stmt enter(Stmt stmt) {
    List<String> own = new ArrayList<>(0);
    Stmt inner = stmt;
    while (inner instanceof Stmt.Labeled labeled) {
      own.add(labeled.label());
      inner = labeled.body();
    }
    if (!(inner instanceof Stmt.ForEach original) || !isLowered(original)) {
      return null;
    }
    Stmt.ForEach loop = (Stmt.ForEach) children(original);
    labels = own;
    if (loop.iteration() == Stmt.Iteration.AWAIT_OF) {
      return awaiting(loop);
    }
    boolean counts =
        file.lowering.assumes("assumeArray") || file.lowering.assumes("iterableIsArray");
    return counts ? counting(loop) : stepping(loop);
  }

  private boolean isLowered(Stmt.ForEach loop) {
    return switch (loop.iteration()) {
      case IN -> false;
      case OF -> file.lacks(Feature.FOR_OF);
      case AWAIT_OF -> file.lacks(Feature.FOR_AWAIT);
    };
  }

  private Stmt counting(Stmt.ForEach loop) {
    Expr items = temporary("_items");
    Expr index = temporary("_i");
    Expr start =
        Code.sequence(Code.assign(index, Code.number(0)), Code.assign(items, loop.subject()));
    Expr test = Code.binary(index, BinaryOp.LT, Code.member(items, "length"));
    Expr step = new Expr.Update(Expr.NO_POS, true, false, index);
    return labeled(
        new Stmt.For(
            loop.pos(), Code.run(start), test, step, body(loop, Code.index(items, index))));
  }

  private Stmt stepping(Stmt.ForEach loop) {
    Expr cursor = temporary("_cursor");
    Expr opened = file.call(Helper.ITERATE, file.iterable(loop.subject()));
    Expr step = Code.invoke(cursor, "step");
    if (file.lowering.assumes("skipForOfIteratorClosing")) {
      Stmt body = body(loop, Code.member(cursor, "value"));
      return labeled(
          new Stmt.For(loop.pos(), Code.run(Code.assign(cursor, opened)), step, null, body));
    }
    return guarded(loop, cursor, opened, step, Code.run(Code.invoke(cursor, "close")));
  }

  private Stmt awaiting(Stmt.ForEach loop) {
    Expr cursor = temporary("_cursor");
    Expr next = new Expr.Await(loop.pos(), Code.invoke(cursor, "next"));
    Expr closing = new Expr.Await(loop.pos(), Code.invoke(cursor, "close"));
    Stmt close =
        Code.when(Code.member(cursor, "open"), Code.run(Code.invoke(cursor, "closed", closing)));
    Expr opened = file.call(Helper.ITERATE_ASYNC, loop.subject());
    return guarded(loop, cursor, opened, Code.invoke(cursor, "accept", next), close);
  }

  private Stmt guarded(Stmt.ForEach loop, Expr cursor, Expr opened, Expr step, Stmt close) {
    Stmt repeat =
        labeled(new Stmt.While(loop.pos(), step, body(loop, Code.member(cursor, "value"))));
    Pattern.Binding error = file.variable("_error", SymbolKind.CATCH_PARAMETER, false);
    Stmt fail = Code.run(Code.invoke(cursor, "fail", error.reference()));
    Stmt.Catch handler = new Stmt.Catch(Expr.NO_POS, error, List.of(fail));
    return group(
        List.of(
            Code.run(Code.assign(cursor, opened)),
            new Stmt.Try(loop.pos(), List.of(repeat), handler, List.of(close))));
  }

  private Stmt labeled(Stmt loop) {
    Stmt result = loop;
    for (String label : labels) {
      result = new Stmt.Labeled(loop.pos(), label, result);
    }
    return result;
  }

  /** The loop's body, after a statement that gives its target the element. */
  static Stmt body(Stmt.ForEach loop, Expr element) {
    Pattern target = loop.target();
    Stmt first;
    if (loop.declares() != null) {
      first = Code.declare(loop.declares(), target, element);
    } else if (target instanceof Pattern.Target simple) {
      first = Code.run(Code.assign(simple.target(), element));
    } else {
      first = Code.run(new Expr.Destructure(target.pos(), target, element));
    }
    return Code.block(List.of(first, loop.body()));
  }
}
