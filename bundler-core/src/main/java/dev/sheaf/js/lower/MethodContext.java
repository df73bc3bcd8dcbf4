package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.FunctionDef;
import dev.sheaf.js.ast.Pattern;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.VarKind;
import java.util.List;

/** Lets the body of a method move into an inner function, which has no {@code super}. */
final class MethodContext {
  private MethodContext() {}

  /**
   * Leaves {@code super} and {@code new.target} behind in statements that it adds to {@code outer}.
   */
  static FunctionDef leave(
      FeaturePass pass, FunctionDef function, List<Stmt> outer, ContextUses uses) {
    if (!uses.usesSuper && !uses.usesNewTarget) {
      return function;
    }
    LoweredFile file = pass.file;
    Pattern.Binding slots = file.variable("_super", SymbolKind.VAR, false);
    Pattern.Binding target = file.variable("_newTarget", SymbolKind.VAR, false);
    if (uses.usesSuper) {
      Pattern.Binding key = file.parameter("key");
      Pattern.Binding value = file.parameter("value");
      Expr place = new Expr.Index(Expr.NO_POS, new Expr.Super(Expr.NO_POS), key.reference());
      Expr getter = pass.arrowOf(List.of(), List.of(Code.returns(place)));
      Expr setter =
          pass.arrowOf(List.of(value), List.of(Code.run(Code.assign(place, value.reference()))));
      Stmt slot = Code.returns(file.call(Helper.ACCESSOR_SLOT, getter, setter));
      outer.add(Code.declare(VarKind.VAR, slots, pass.arrowOf(List.of(key), List.of(slot))));
    }
    if (uses.usesNewTarget) {
      outer.add(Code.declare(VarKind.VAR, target, new Expr.NewTarget(Expr.NO_POS)));
    }
    return new SuperProperties(file, Code.UNDEFINED) {
      @Override
      Expr read(Expr key) {
        return Code.member(slot(key), "value");
      }

      @Override
      Expr slot(Expr key) {
        return Code.call(slots.reference(), key);
      }

      @Override
      protected Expr leave(Expr expr) {
        return expr instanceof Expr.NewTarget ? target.reference() : expr;
      }
    }.inside(function);
  }
}
