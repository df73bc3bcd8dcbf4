package dev.sheaf.codegen.module;

import dev.sheaf.api.Value;
import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.graph.Module;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Stmt;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one module's code depends on, as a value. Equal plans give equal code, which is
 * how a rebuild knows what it can keep.
 *
 * @param deadStatements the top-level statements that tree shaking drops
 * @param guards by statement, the test that the runtime needs it, where some do not
 * @param opening generated statements that go before the module's own
 * @param closing and those that go after
 * @param hoistedExports for hoisted CommonJS, the variable that is its exports object
 * @param data for JSON, the part of it that is used. A placeholder in {@code opening} stands for it
 * @param imports by use, what a static import becomes; null for other uses and dead ones
 * @param targets by dependency
 * @param chunks by block, the ids of the chunks to load, or of the one that starts a worker
 * @param answers by marker, what linking says about the module's own exports
 * @param addedVariables the shared variables that get the symbols after the module's own
 * @param sharedSymbols the symbols that other members of the scope refer to
 * @param settledSymbols the added symbols whose variables have their last value before it runs
 */
record MemberPlan(
    Module module,
    BitSet deadStatements,
    Map<Integer, Expr> guards,
    List<Stmt> opening,
    List<Stmt> closing,
    Expr.@Nullable Identifier hoistedExports,
    @Nullable Value data,
    List<@Nullable Import> imports,
    List<Target> targets,
    List<List<Value>> chunks,
    Map<Integer, Value> answers,
    List<Slot> addedVariables,
    BitSet sharedSymbols,
    BitSet settledSymbols,
    boolean nearCycle,
    Set<RuntimeNeed> needs) {

  /** An imported value: an expression, and the properties to read from it. */
  record Import(Expr start, List<String> members) {}

  /**
   * Where a dependency leads.
   *
   * @param id null, as a value, if the target is missing or in no chunk
   * @param unwrapped whether the request gives one export instead of the exports object
   * @param namespaceMode see {@link Inputs#namespaceMode}
   * @param variable the one that holds the target's exports, if a hot update has to set it again
   * @param refreshes what else such an update has to evaluate
   */
  record Target(
      Value id,
      boolean missing,
      boolean included,
      boolean async,
      boolean unwrapped,
      int namespaceMode,
      @Nullable Expr variable,
      List<Expr> refreshes) {}
}
