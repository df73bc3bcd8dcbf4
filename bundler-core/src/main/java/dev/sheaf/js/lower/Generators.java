package dev.sheaf.js.lower;

import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import java.util.ArrayList;
import java.util.List;

/** Turns a generator into a function that returns a state machine. */
final class Generators extends FeaturePass {
  Generators(LoweredFile file) {
    super(file);
  }

  @Override
  FunctionDef lowerFunction(FunctionDef function, boolean isArrow) {
    if (!function.generator()) {
      return function;
    }
    // The machine's function is called for every step, so nothing may be declared inside it.
    List<Stmt> outer = new ArrayList<>();
    List<Stmt> steps = new ArrayList<>();
    VarHoisting hoisting = new VarHoisting(file);
    for (Stmt stmt : function.body()) {
      if (stmt instanceof Stmt.Directive || stmt instanceof Stmt.FunctionDecl) {
        outer.add(stmt);
      } else {
        steps.add(hoisting.stmt(stmt));
      }
    }
    for (Pattern.Binding name : hoisting.names()) {
      declareInFunction(name);
    }
    Pattern.Binding state = file.parameter("_state");
    Stmt body = new StateMachine(this, state.reference()).build(steps);
    outer.add(
        Code.returns(file.call(Helper.STATE_MACHINE, arrowOf(List.of(state), List.of(body)))));
    return Code.plain(function, function.parameters(), outer);
  }
}
