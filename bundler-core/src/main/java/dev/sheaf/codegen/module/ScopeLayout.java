package dev.sheaf.codegen.module;

import dev.sheaf.chunk.RuntimeUsage;
import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.hoist.Hoisting;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Property;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.link.LinkedExport;
import dev.sheaf.scan.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Lays out one factory. Exports come first, so that a cycle finds them; then, for each member in
 * turn, the modules outside the scope that it is the first to import, and its own code. A module
 * that was not hoisted is simply a scope of one.
 */
final class ScopeLayout {
  private static final int[] FAKE_NAMESPACE_MODES = {0, Inputs.COPY_PROPERTIES};

  /** A smaller scope is left to one thread, since the others have scopes of their own. */
  private static final int MEMBERS_WORTH_SHARING = 200;

  private final Inputs in;
  private final Workers workers;
  private final Accesses accesses;
  private final ModuleCode.Placement placement;
  private final List<Hoisting.Step> steps;
  private final List<Member> members;
  private final Map<String, Member> membersByName = new HashMap<>();
  private final Map<String, Slot> exportVariables = new LinkedHashMap<>();

  /** How many members name each shared variable. */
  private final Map<Slot, Integer> users = new HashMap<>();

  private ScopeLayout(Inputs in, int root, ModuleCode.Placement placement, Workers workers) {
    this.in = in;
    this.workers = workers;
    this.placement = placement;
    accesses = new Accesses(in, root, placement != ModuleCode.Placement.TOP_LEVEL);
    steps = in.hoisting().steps(root);
    List<Integer> modules = new ArrayList<>();
    for (Hoisting.Step step : steps) {
      if (step.kind() == Hoisting.Step.Kind.RUN) {
        modules.add(step.module());
      }
    }
    members = each(modules, module -> new Member(in, module, accesses));
    for (Member member : members) {
      membersByName.put(member.module.identifier(), member);
    }
  }

  static ScopePlan plan(Inputs in, int root, ModuleCode.Placement placement, Workers workers) {
    ScopeLayout layout = new ScopeLayout(in, root, placement, workers);
    layout.defineExports();
    layout.defineNamespaces();
    layout.countUsers();
    layout.addImports();
    layout.findBoundaries();
    List<MemberPlan> plans = layout.each(layout.members, member -> member.toPlan(layout));
    return new ScopePlan(plans, placement, layout.isAsync(), layout.exportVariables);
  }

  private <T, R> List<R> each(List<T> items, Function<T, R> function) {
    if (items.size() >= MEMBERS_WORTH_SHARING) {
      return workers.map(items, function);
    }
    List<R> results = new ArrayList<>(items.size());
    for (T item : items) {
      results.add(function.apply(item));
    }
    return results;
  }

  private Member first() {
    return members.get(0);
  }

  private Member root() {
    return members.get(members.size() - 1);
  }

  private boolean isAsync() {
    return in.linked().isAsync(root().index);
  }

  private void defineExports() {
    Member root = root();
    if (!root.module.summary().isEsModule()) {
      return;
    }
    if (placement == ModuleCode.Placement.REQUIRED_TOP_LEVEL) {
      enterModuleCache();
    }
    if (placement != ModuleCode.Placement.TOP_LEVEL) {
      defineGetters(root, Slot.EXPORTS, root.linked.needsNamespaceMark());
    }
    if (placement == ModuleCode.Placement.FACTORY) {
      return;
    }
    for (LinkedExport export : root.linked.exports()) {
      if (!export.isNeeded()) {
        continue;
      }
      Access access = accesses.to(root.index, export);
      Slot slot = access.variable();
      if (slot == null || slot.kind() != Slot.Kind.LOCAL || !access.members().isEmpty()) {
        slot = new Slot(Slot.Kind.COPY, "", exportVariables.size(), "exported");
        root.closing.add(Trees.variable(root.variables.name(slot), root.variables.read(access)));
      }
      exportVariables.put(export.name(), slot);
    }
  }

  /** Does for a root without a factory what requiring it would have done. */
  private void enterModuleCache() {
    Variables variables = first().variables;
    variables.needs.add(RuntimeNeed.REQUIRE);
    Expr.Identifier exports = variables.name(Slot.EXPORTS);
    Expr id = Trees.literal(Expr.NO_POS, in.idOf(root().index));
    Expr cached = Trees.index(variables.runtime(RuntimeNeed.MODULE_CACHE), id);
    Expr module = Trees.object(List.of(Trees.property("exports", exports)));
    first().opening.add(Trees.variable(exports, Trees.object(List.of())));
    first().opening.add(Trees.statement(Trees.assign(cached, module)));
  }

  private void defineGetters(Member owner, Slot object, boolean marks) {
    Variables variables = first().variables;
    if (marks) {
      first()
          .opening
          .add(
              Trees.statement(
                  Trees.call(
                      variables.runtime(RuntimeNeed.MARK_NAMESPACE), variables.name(object))));
    }
    List<LinkedExport> exports = new ArrayList<>(owner.linked.exports());
    exports.sort(LinkedExport.BY_NAME); // The order of a namespace's keys.
    List<Property> getters = new ArrayList<>();
    for (LinkedExport export : exports) {
      if (export.isNeeded()) {
        Expr value = exportedValue(owner, export, variables);
        getters.add(Trees.property(export.key(), Trees.thunk(in.allowsArrows(), value)));
      }
    }
    if (!getters.isEmpty()) {
      Expr define =
          Trees.call(
              variables.runtime(RuntimeNeed.DEFINE_GETTERS),
              variables.name(object),
              Trees.object(getters));
      first().opening.add(Trees.statement(define));
    }
  }

  /**
   * Makes the namespace objects that members use as values. The getters of one may ask for more.
   */
  private void defineNamespaces() {
    for (Member member : members) {
      for (int i = 0; member != first() && i < member.variables.added.size(); i++) {
        Slot slot = member.variables.added.get(i);
        if (slot.kind() == Slot.Kind.NAMESPACE) {
          first().variables.symbolOf(slot);
        }
      }
    }
    Variables variables = first().variables;
    for (int i = 0; i < variables.added.size(); i++) {
      Slot slot = variables.added.get(i);
      Member owner = slot.kind() == Slot.Kind.NAMESPACE ? membersByName.get(slot.module()) : null;
      if (owner != null) {
        first().opening.add(Trees.variable(variables.name(slot), Trees.object(List.of())));
        defineGetters(owner, slot, true);
      }
    }
  }

  /**
   * In a cycle, a function may be asked for before the import that leads to it has had its turn.
   * The standard lets that work, so its module is then required early.
   */
  private Expr exportedValue(Member owner, LinkedExport export, Variables variables) {
    Access access = accesses.to(owner.index, export);
    Slot slot = access.variable();
    boolean mayBeEarly = owner.linked.isNearCycle() && export.forwardsFunction() && !isAsync();
    if (!mayBeEarly || slot == null || slot.kind() != Slot.Kind.IMPORTED) {
      return variables.read(access);
    }
    Expr required = requireCall(in.graph().indexOf(slot.module()), variables);
    return Trees.members(
        Trees.binary(variables.name(slot), BinaryOp.OR, required), access.members());
  }

  private Expr requireCall(int module, Variables variables) {
    return Trees.call(
        variables.runtime(RuntimeNeed.REQUIRE), Trees.literal(Expr.NO_POS, in.idOf(module)));
  }

  private void countUsers() {
    users.clear();
    for (Member member : members) {
      for (Slot slot : member.variables.added) {
        users.put(slot, users.getOrDefault(slot, 0) + 1);
      }
    }
    for (Slot slot : exportVariables.values()) {
      users.put(slot, users.getOrDefault(slot, 0) + 1);
    }
  }

  private void addImports() {
    List<Integer> copied = root().linked.copiedModules();
    List<Integer> awaited = new ArrayList<>();
    int next = 0;
    for (Hoisting.Step step : steps) {
      Member member = members.get(next);
      int module = step.module();
      switch (step.kind()) {
        case FAIL ->
            member.opening.add(
                Trees.statement(
                    Glue.missingModule(
                        Expr.NO_POS,
                        in.graph().module(module).dependencies().get(step.dependency()))));
        case REQUIRE -> {
          boolean waits = in.linked().isAsync(module);
          require(member, module, waits || copied.contains(module));
          if (waits) {
            awaited.add(module);
          } else {
            afterImport(member, module, copied.contains(module));
          }
        }
        case RUN -> {
          if (member.code == null) {
            defineData(member);
          } else if (member != root() && !member.module.summary().isEsModule()) {
            member.hoistedExports = member.variables.name(accesses.imported(member.index));
            member.opening.add(Trees.variable(member.hoistedExports, Trees.object(List.of())));
            afterImport(member, member.index, false);
          }
          next++;
        }
      }
    }
    await(awaited, copied);
  }

  private void require(Member member, int module, boolean needsVariable) {
    Variables variables = member.variables;
    Expr exports = requireCall(module, variables);
    RuntimeUsage.Condition condition = in.ids().usage().ofImport(root().index, module);
    if (condition != null) {
      exports = RuntimeGuards.guard(exports, RuntimeGuards.test(in, condition, variables));
    }
    member.opening.add(
        needsVariable || isRead(module)
            ? Trees.variable(variables.name(accesses.imported(module)), exports)
            : Trees.statement(exports));
  }

  /** Declares what interop needs of a module whose exports have just become known. */
  private void afterImport(Member member, int module, boolean isCopied) {
    Variables variables = member.variables;
    if (in.linked().module(module).summary().isEsModule() && !isCopied) {
      return;
    }
    Slot getter = accesses.defaultGetter(module);
    if (users.containsKey(getter)) {
      member.opening.add(
          Trees.variable(variables.name(getter), defaultGetterOf(module, variables)));
    }
    for (int mode : FAKE_NAMESPACE_MODES) {
      Slot namespace = accesses.fakeNamespace(module, mode);
      if (users.containsKey(namespace)) {
        member.opening.add(Trees.variable(variables.name(namespace), null));
      }
    }
    if (isCopied) {
      variables.needs.add(RuntimeNeed.DEFINE_GETTERS);
      member.opening.add(
          Glue.copyExports(
              variables.name(Slot.REQUIRE),
              variables.name(Slot.EXPORTS),
              variables.name(accesses.imported(module))));
    }
  }

  private Expr defaultGetterOf(int module, Variables variables) {
    return Trees.call(
            variables.runtime(RuntimeNeed.DEFAULT_GETTER),
            variables.name(accesses.imported(module)))
        .asPure();
  }

  private void defineData(Member member) {
    Variables variables = member.variables;
    Slot slot = accesses.imported(member.index);
    if (member == root()) {
      Expr exports = Trees.member(variables.name(Slot.MODULE), "exports");
      member.opening.add(Trees.statement(Trees.assign(exports, DataValues.exportsOf(in, member))));
    } else if (isRead(member.index)) {
      member.opening.add(Trees.variable(variables.name(slot), DataValues.exportsOf(in, member)));
      afterImport(member, member.index, false);
    }
  }

  /** Whether any member reads the exports object of a module. */
  private boolean isRead(int module) {
    return users.containsKey(accesses.imported(module))
        || users.containsKey(accesses.defaultGetter(module));
  }

  /** Waits for the asynchronous imports, and swaps their promises for their exports. */
  private void await(List<Integer> awaited, List<Integer> copied) {
    if (awaited.isEmpty()) {
      return;
    }
    Variables variables = root().variables;
    List<Stmt> opening = root().opening;
    List<Expr> promises = new ArrayList<>();
    for (int module : awaited) {
      promises.add(variables.name(accesses.imported(module)));
    }
    Expr.Identifier results = variables.name(Slot.AWAITED);
    opening.add(
        Trees.variable(results, Trees.call(variables.name(Slot.WAIT), Trees.array(promises))));
    Expr settled = Trees.call(new Expr.Await(Expr.NO_POS, results));
    opening.add(
        Trees.statement(
            Trees.assign(
                results, Trees.conditional(Trees.member(results, "then"), settled, results))));
    for (int i = 0; i < awaited.size(); i++) {
      opening.add(
          Trees.statement(Trees.assign(promises.get(i), Trees.index(results, Trees.number(i)))));
      afterImport(root(), awaited.get(i), copied.contains(awaited.get(i)));
    }
  }

  /** Tells each member's compressor which variables others can see, and which never change. */
  private void findBoundaries() {
    if (members.size() == 1 && exportVariables.isEmpty()) {
      return;
    }
    countUsers();
    for (Member member : each(members, this::markAddedVariables)) {
      for (Slot slot : member.variables.added) {
        share(slot);
      }
    }
    for (Slot slot : exportVariables.values()) {
      share(slot);
    }
  }

  private Member markAddedVariables(Member member) {
    for (Slot slot : member.variables.added) {
      int symbol = member.variables.symbolOf(slot);
      member.sharedSymbols.set(
          symbol, slot.kind() != Slot.Kind.FACTORY && users.getOrDefault(slot, 0) > 1);
      member.settledSymbols.set(
          symbol, member != first() && !member.linked.isNearCycle() && neverChanges(slot));
    }
    return member;
  }

  private void share(Slot slot) {
    Member owner = slot.kind() == Slot.Kind.LOCAL ? membersByName.get(slot.module()) : null;
    if (owner != null) {
      owner.sharedSymbols.set(slot.detail());
    }
  }

  private boolean neverChanges(Slot slot) {
    Member owner = slot.kind() == Slot.Kind.LOCAL ? membersByName.get(slot.module()) : null;
    if (owner == null || owner.code == null) {
      return slot.kind() == Slot.Kind.IMPORTED || slot.kind() == Slot.Kind.DEFAULT_GETTER;
    }
    return !owner.code.isReassigned(slot.detail()) && !owner.linked.isNearCycle();
  }

  /** The variable that holds a module's exports; null if the scope does not read them. */
  @Nullable Expr variableHolding(int module, Variables variables) {
    for (Hoisting.Step step : steps) {
      if (step.kind() == Hoisting.Step.Kind.REQUIRE && step.module() == module) {
        Slot slot = accesses.imported(module);
        return variables.added.contains(slot) ? variables.name(slot) : null;
      }
    }
    return null;
  }

  /** What has to be evaluated again once that variable holds new exports. */
  List<Expr> refreshesOf(int module, Variables variables) {
    List<Expr> refreshes = new ArrayList<>();
    if (users.containsKey(accesses.defaultGetter(module))) {
      refreshes.add(
          Trees.assign(
              variables.name(accesses.defaultGetter(module)), defaultGetterOf(module, variables)));
    }
    for (int mode : FAKE_NAMESPACE_MODES) {
      if (users.containsKey(accesses.fakeNamespace(module, mode))) {
        refreshes.add(
            Trees.assign(variables.name(accesses.fakeNamespace(module, mode)), Trees.undefined()));
      }
    }
    return refreshes;
  }
}
