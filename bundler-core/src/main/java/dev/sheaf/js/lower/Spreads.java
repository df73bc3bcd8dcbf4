package dev.sheaf.js.lower;

import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Members;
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
      if (Members.isAccess(callee)) {
        Kept object = keep(Members.objectOf(callee));
        callee = Code.withObject(callee, object.first());
        receiver = object.again();
      }
      List<Expr> items = call.arguments();
      // "apply" takes whatever has a length, so what is assumed to be an array need not be one.
      Expr values =
          items.size() == 1 && takesArrays() ? ((Expr.Spread) items.get(0)).value() : join(items);
      return call.with(Code.member(callee, "apply"), List.of(receiver, values));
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

  private boolean takesArrays() {
    return file.lowering.assumes("iterableIsArray") || file.lowering.assumes("spreadsTakeArrays");
  }

  /** What {@code concat} takes the elements of a spread from. */
  private Expr elements(Expr source) {
    if (!takesArrays()) {
      return file.call(Helper.TO_ARRAY, file.iterable(source));
    }
    return file.lowering.assumes("spreadsTakeArrayLikes") || OwnCode.isArguments(source)
        ? Code.callOn(Code.member(Code.array(List.of()), "slice"), source, List.of())
        : source;
  }

  /** A new array of all the items. */
  private Expr join(List<Expr> items) {
    boolean arrays = takesArrays();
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
      parts.add(elements(spread.value()));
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
