package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Nodes;
import java.util.ArrayList;
import java.util.List;

/** Removes {@code ...} from arrays and calls. */
final class Spreads extends FeaturePass {
  Spreads(LoweredFile file) {
    super(file);
  }

  @Override
  protected Expr leave(Expr expr) {
    if (expr instanceof Expr.ArrayLiteral array && hasSpread(array.elements())) {
      return join(array.elements());
    }
    if (expr instanceof Expr.New construction && hasSpread(construction.arguments())) {
      return file.call(Helper.CONSTRUCT, construction.callee(), join(construction.arguments()));
    }
    // An engine that keeps "super()" has spread as well.
    if (expr instanceof Expr.Call call
        && hasSpread(call.arguments())
        && !(call.callee() instanceof Expr.Super)) {
      Expr callee = call.callee();
      Expr receiver = Code.UNDEFINED;
      if (Code.isAccess(callee)) {
        Kept object = keep(Code.objectOf(callee));
        callee = Code.withObject(callee, object.first());
        receiver = object.again();
      }
      return call.with(Code.member(callee, "apply"), List.of(receiver, join(call.arguments())));
    }
    return expr;
  }

  private static boolean hasSpread(List<Expr> items) {
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof Expr.Spread) {
        return true;
      }
    }
    return false;
  }

  /** A new array of all the items. */
  private Expr join(List<Expr> items) {
    boolean arrays = file.lowering.assumes("iterableIsArray");
    List<Expr> parts = new ArrayList<>();
    List<Expr> plain = new ArrayList<>();
    for (Expr item : items) {
      if (!(item instanceof Expr.Spread spread)) {
        plain.add(item);
        continue;
      }
      if (!plain.isEmpty() || (arrays && parts.isEmpty())) {
        parts.add(Code.array(plain));
        plain = new ArrayList<>();
      }
      boolean asItIs = arrays && !OwnCode.isArguments(spread.value());
      parts.add(asItIs ? spread.value() : file.call(Helper.TO_ARRAY, spread.value()));
    }
    if (!plain.isEmpty()) {
      parts.add(Code.array(plain));
    }
    return parts.size() == 1
        ? parts.get(0)
        : Code.call(
            Code.member(parts.get(0), "concat"), Nodes.copyOf(parts.subList(1, parts.size())));
  }
}
