package dev.sheaf.codegen.module;

import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.scan.Trees;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The shared variables as one module's tree names them. Those that it does not declare itself get
 * the symbols after its own, in the order in which they are asked for.
 */
final class Variables {
  final List<Slot> added = new ArrayList<>();
  final Set<RuntimeNeed> needs = EnumSet.noneOf(RuntimeNeed.class);

  private final String module;
  private final int firstSymbol;
  private final Map<Slot, Integer> symbols = new HashMap<>();

  Variables(String module, int firstSymbol) {
    this.module = module;
    this.firstSymbol = firstSymbol;
    // These come first, so that filling in the tree needs no new ones.
    symbolOf(Slot.MODULE);
    symbolOf(Slot.EXPORTS);
    symbolOf(Slot.REQUIRE);
  }

  int symbolOf(Slot slot) {
    if (slot.kind() == Slot.Kind.LOCAL && slot.module().equals(module)) {
      return slot.detail();
    }
    Integer symbol = symbols.get(slot);
    if (symbol == null) {
      symbol = firstSymbol + added.size();
      symbols.put(slot, symbol);
      added.add(slot);
    }
    return symbol;
  }

  Expr.Identifier name(Slot slot) {
    return new Expr.Identifier(Expr.NO_POS, slot.name(), symbolOf(slot));
  }

  /** {@code __webpack_require__} or one of its members. */
  Expr runtime(RuntimeNeed need) {
    needs.add(need);
    return need.member().isEmpty()
        ? name(Slot.REQUIRE)
        : Trees.member(name(Slot.REQUIRE), need.member());
  }

  /** The expression that an access starts from. */
  Expr start(Access access) {
    Slot slot = access.variable();
    if (slot == null) {
      return Trees.literal(Expr.NO_POS, access.constant());
    }
    Expr variable = name(slot);
    if (access.wrapped() != null) {
      Expr made =
          Trees.call(
              runtime(RuntimeNeed.FAKE_NAMESPACE),
              name(access.wrapped()),
              Trees.number(slot.detail()));
      return Trees.binary(variable, BinaryOp.OR, Trees.assign(variable, made));
    }
    return slot.kind() == Slot.Kind.DEFAULT_GETTER ? Trees.call(variable).asPure() : variable;
  }

  Expr read(Access access) {
    return Trees.members(start(access), access.members());
  }
}
