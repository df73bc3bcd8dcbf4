package dev.sheaf.js.lower;

import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Members;
import dev.sheaf.js.ast.Rewriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Takes the {@code yield}s out of expressions for a {@link StateMachine}. Whatever was evaluated
 * before a {@code yield} waits in a variable.
 */
final class SuspendedExpressions {
  private final StateMachine machine;

  SuspendedExpressions(StateMachine machine) {
    this.machine = machine;
  }

  void effect(Expr expr) {
    Expr rest = value(expr);
    if (!(expr instanceof Expr.Yield)) {
      machine.run(rest);
    }
  }

  /** Evaluates an expression now, and returns what gives its value from then on. */
  Expr held(Expr expr) {
    Expr value = value(expr);
    if (Code.isLiteral(value) || value instanceof Expr.Hole || value instanceof Expr.This) {
      return value;
    }
    Expr variable = machine.pass.temporary("_held");
    machine.run(Code.assign(variable, value));
    return variable;
  }

  /** Adds the steps up to the last {@code yield}, and returns what is left to evaluate. */
  Expr value(Expr expr) {
    if (!machine.suspends(expr)) {
      return expr;
    }
    return switch (expr.kind()) {
      case YIELD -> {
        Expr.Yield give = (Expr.Yield) expr;
        yield machine.suspend(
            expr.pos(),
            give.value() == null ? Code.UNDEFINED : value(give.value()),
            give.delegate());
      }
      case BINARY ->
          ((Expr.Binary) expr).op().isLogical() ? logical((Expr.Binary) expr) : operands(expr);
      case CONDITIONAL -> conditional((Expr.Conditional) expr);
      case SEQUENCE -> sequence(((Expr.Sequence) expr).expressions());
      case ASSIGN -> assignment((Expr.Assign) expr);
      case CALL -> call((Expr.Call) expr);
      default -> operands(expr);
    };
  }

  /** For a node that evaluates all its children in order: holds those before the last yield. */
  private Expr operands(Expr parent) {
    List<Expr> children = new ArrayList<>();
    new Rewriter() {
      @Override
      protected Expr enter(Expr child) {
        children.add(child);
        return child;
      }

      @Override
      public FunctionDef function(FunctionDef accessor) {
        return accessor;
      }
    }.children(parent);
    Deque<Expr> values = new ArrayDeque<>(inOrder(children));
    return new Rewriter() {
      @Override
      protected Expr enter(Expr child) {
        return values.remove();
      }

      @Override
      public FunctionDef function(FunctionDef accessor) {
        return accessor;
      }
    }.children(parent);
  }

  private List<Expr> inOrder(List<Expr> exprs) {
    int last = lastSuspending(exprs);
    List<Expr> values = new ArrayList<>();
    for (int i = 0; i < exprs.size(); i++) {
      values.add(i < last ? held(exprs.get(i)) : value(exprs.get(i)));
    }
    return values;
  }

  private int lastSuspending(List<Expr> exprs) {
    int last = exprs.size() - 1;
    while (last >= 0 && !machine.suspends(exprs.get(last))) {
      last--;
    }
    return last;
  }

  private Expr sequence(List<Expr> parts) {
    for (Expr part : parts.subList(0, parts.size() - 1)) {
      effect(part);
    }
    Expr value = value(parts.get(parts.size() - 1));
    return Members.isAccess(value) ? Code.sequence(Code.number(0), value) : value;
  }

  private Expr logical(Expr.Binary binary) {
    if (!machine.suspends(binary.right())) {
      return binary.with(value(binary.left()), binary.right());
    }
    Expr result = machine.pass.temporary("_held");
    Expr left = Code.assign(result, value(binary.left()));
    int end = machine.newCase();
    machine.jumpIf(binary.op() == BinaryOp.AND ? Code.not(left) : left, end);
    machine.run(Code.assign(result, value(binary.right())));
    machine.mark(end);
    return result;
  }

  private Expr conditional(Expr.Conditional choice) {
    Expr result = machine.pass.temporary("_held");
    int otherwise = machine.newCase();
    int end = machine.newCase();
    machine.jumpIf(Code.not(value(choice.test())), otherwise);
    machine.run(Code.assign(result, value(choice.yes())));
    machine.jump(end);
    machine.mark(otherwise);
    machine.run(Code.assign(result, value(choice.no())));
    machine.mark(end);
    return result;
  }

  /** A target whose object and key have been evaluated. */
  Expr place(Expr target) {
    if (target instanceof Expr.Index access) {
      return access.with(held(access.object()), held(access.index()));
    }
    return target instanceof Expr.Member member ? member.withObject(held(member.object())) : target;
  }

  private Expr assignment(Expr.Assign assign) {
    Expr target = place(assign.target());
    if (assign.op() == null) {
      return new Expr.Assign(assign.pos(), target, value(assign.value()));
    }
    Expr old = held(target);
    return new Expr.Assign(
        assign.pos(), target, Code.binary(old, assign.op(), value(assign.value())));
  }

  private Expr call(Expr.Call call) {
    Expr callee = call.callee();
    if (lastSuspending(call.arguments()) < 0) {
      Expr function = value(callee);
      boolean gainsReceiver = Members.isAccess(function) && !Members.isAccess(callee);
      return call.with(
          gainsReceiver ? Code.sequence(Code.number(0), function) : function, call.arguments());
    }
    if (!Members.isAccess(callee)) {
      Expr function = held(callee);
      return call.with(function, inOrder(call.arguments()));
    }
    Expr method = place(callee);
    Expr function = held(method);
    return Code.callOn(function, Members.objectOf(method), inOrder(call.arguments()));
  }
}
