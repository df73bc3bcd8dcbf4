package dev.sheaf.codegen.module;

import dev.sheaf.api.Value;
import dev.sheaf.codegen.RuntimeNeed;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.js.ast.BinaryOp;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Nodes;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Rewriter;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.SymbolKind;
import dev.sheaf.js.ast.Symbols;
import dev.sheaf.link.LinkedModule;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.Marker;
import dev.sheaf.scan.ScannedModule;
import dev.sheaf.scan.Trees;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Carries out a {@link MemberPlan}: drops the dead statements and fills in the placeholders. */
final class PlaceholderFiller extends Rewriter {
  private static final RuntimeNeed[] NEEDS = RuntimeNeed.values();

  private final MemberPlan plan;
  private final List<Marker> markers;
  private final boolean arrows;
  private final Symbols.Builder symbols;
  private final int firstAdded;
  private final Set<RuntimeNeed> needs = EnumSet.noneOf(RuntimeNeed.class);
  private final List<String> chunkStatements = new ArrayList<>(0);
  private boolean leaksModule;

  private PlaceholderFiller(MemberPlan plan, Symbols own, List<Marker> markers, boolean arrows) {
    this.plan = plan;
    this.markers = markers;
    this.arrows = arrows;
    firstAdded = own.size();
    symbols = own.toBuilder();
    for (Slot slot : plan.addedVariables()) {
      symbols.fresh(slot.name(), SymbolKind.VAR, Symbols.TOP_SCOPE);
    }
    needs.addAll(plan.needs());
  }

  static MemberTree fill(MemberPlan plan, boolean arrows) {
    if (plan.module().content() instanceof ModuleContent.Script script) {
      ScannedModule.Code code = script.scanned().code().tree();
      return new PlaceholderFiller(plan, code.program().symbols(), code.markers(), arrows)
          .fill(code.program(), code.prelude());
    }
    Program empty =
        new Program(List.of(), Symbols.builder().build(), true, Features.NONE, List.of(), null);
    return new PlaceholderFiller(plan, empty.symbols(), List.of(), arrows).fill(empty, List.of());
  }

  private MemberTree fill(Program program, List<Stmt> prelude) {
    List<Stmt> body =
        new ArrayList<>(plan.data() == null ? plan.opening() : statements(plan.opening()));
    body.addAll(statements(prelude));
    for (int i = 0; i < program.body().size(); i++) {
      Stmt stmt = program.body().get(i);
      if (!plan.deadStatements().get(i) && !(stmt instanceof Stmt.Empty)) {
        Stmt filled = markers.isEmpty() ? stmt : stmt(stmt);
        Expr guard = plan.guards().isEmpty() ? null : plan.guards().get(i);
        body.add(guard == null ? filled : RuntimeGuards.guard(filled, guard));
      }
    }
    body.addAll(plan.closing());
    if (leaksModule) {
      boolean isEsModule = plan.module().summary().isEsModule();
      Expr decorator =
          runtime(
              Expr.NO_POS,
              isEsModule ? RuntimeNeed.ES_MODULE_DECORATOR : RuntimeNeed.NODE_MODULE_DECORATOR);
      Expr module = factoryVariable(Expr.NO_POS, Slot.MODULE);
      body.add(
          plan.opening().size(),
          Trees.statement(Trees.assign(module, Trees.call(decorator, module))));
    }
    return new MemberTree(
        program.with(Nodes.copyOf(body), symbols.view()), firstAdded, needs, chunkStatements);
  }

  @Override
  protected @Nullable Expr enter(Expr expr) {
    if (!(expr instanceof Expr.Placeholder placeholder)) {
      return null;
    }
    if (plan.data() != null) {
      return DataValues.json(plan.data(), plan.module());
    }
    Marker marker = markers.get(placeholder.index());
    int pos = placeholder.pos();
    return switch (marker.kind()) {
      case IMPORT -> imported(marker);
      case IMPORT_CALLEE -> detached(imported(marker));
      case IMPORT_PROBE -> probe(pos, marker);
      case REQUIRE -> require(pos, marker.index());
      case NAMESPACE -> namespace(pos, marker.index());
      case ID -> id(pos, marker.index());
      case IS_INCLUDED -> new Expr.Bool(pos, plan.targets().get(marker.index()).included());
      case DYNAMIC_IMPORT ->
          Trees.invoke(
              expr(placeholder.children().get(0)), "then", namespaceGetter(pos, marker.index()));
      case LOAD -> load(pos, marker.index());
      case WORKER_CHUNK -> workerChunk(pos, marker.index());
      case RUNTIME -> runtime(pos, needOf(marker.name()));
      case MODULE -> module(pos, marker.name());
      case EXPORTS -> hoistedExportsOr(pos, factoryVariable(pos, Slot.EXPORTS));
      case MODULE_EXPORTS ->
          hoistedExportsOr(pos, Trees.member(factoryVariable(pos, Slot.MODULE), "exports"));
      case COMMONJS_EXPORT -> commonJsExport(placeholder);
      case EXPORTS_INFO -> Trees.literal(pos, answerTo(placeholder));
      case REIMPORT -> reimport(marker.index(), expr(placeholder.children().get(0)));
      case CHUNK_VARIABLE -> chunkVariable(pos, marker);
      case FLAG -> new Expr.Bool(pos, marker.index() != 0);
    };
  }

  private Value answerTo(Expr.Placeholder placeholder) {
    return plan.answers().getOrDefault(placeholder.index(), Value.UNDEFINED);
  }

  private Expr imported(Marker marker) {
    MemberPlan.Import value = plan.imports().get(marker.index());
    if (value == null) {
      return Trees.undefined(); // It is in a branch that an imported constant rules out.
    }
    return placed(
        value.start(),
        value.members(),
        value.members().size(),
        Objects.requireNonNull(marker.original()));
  }

  /**
   * Reads the first {@code count} members, each at the position of its counterpart in the source.
   */
  private static Expr placed(Expr start, List<String> members, int count, Expr written) {
    if (count == 0) {
      return placed(start, written);
    }
    Expr object = written;
    int namePos = Expr.NO_POS;
    if (written instanceof Expr.Member member) {
      object = member.object();
      namePos = member.namePos();
    } else if (written instanceof Expr.Index index) {
      object = index.object();
      namePos = index.index().pos();
    }
    return Trees.member(placed(start, members, count - 1, object), members.get(count - 1), namePos);
  }

  private static Expr placed(Expr start, Expr written) {
    int pos = written.pos();
    return switch (start.kind()) {
      case IDENTIFIER -> {
        Expr.Identifier variable = (Expr.Identifier) start;
        yield new Expr.Identifier(
            pos,
            written instanceof Expr.Identifier name ? name.name() : variable.name(),
            variable.symbol());
      }
      case CALL -> Trees.call(placed(((Expr.Call) start).callee(), written)).asPure();
      case NUM -> new Expr.Num(pos, ((Expr.Num) start).value());
      case STR -> new Expr.Str(pos, ((Expr.Str) start).value());
      default -> start;
    };
  }

  /**
   * An imported function is called without a {@code this}, even where it is read from an object.
   */
  private static Expr detached(Expr callee) {
    boolean hasReceiver = callee instanceof Expr.Member || callee instanceof Expr.Index;
    return hasReceiver
        ? new Expr.Sequence(callee.pos(), Nodes.of(Trees.number(0), callee))
        : callee;
  }

  private Expr probe(int pos, Marker marker) {
    Expr object = imported(marker);
    boolean isAnswered = object instanceof Expr.Bool;
    return isAnswered
        ? object
        : Trees.binary(new Expr.Str(pos, marker.name()), BinaryOp.IN, object);
  }

  private Expr require(int pos, int dependency) {
    MemberPlan.Target target = plan.targets().get(dependency);
    if (target.missing()) {
      return missing(pos, dependency);
    }
    Expr exports = Trees.call(runtime(pos, RuntimeNeed.REQUIRE), id(Expr.NO_POS, dependency));
    return target.unwrapped()
        ? detached(Trees.member(exports, LinkedModule.EXPORT_FOR_REQUIRE))
        : exports;
  }

  private Expr namespace(int pos, int dependency) {
    int mode = plan.targets().get(dependency).namespaceMode();
    return mode == 0
        ? require(pos, dependency)
        : Trees.call(
            runtime(pos, RuntimeNeed.FAKE_NAMESPACE),
            id(Expr.NO_POS, dependency),
            Trees.number(mode));
  }

  private Expr missing(int pos, int dependency) {
    return Glue.missingModule(pos, plan.module().dependencies().get(dependency));
  }

  private Expr id(int pos, int dependency) {
    MemberPlan.Target target = plan.targets().get(dependency);
    boolean fails = target.missing() && !plan.module().dependencies().get(dependency).weak();
    return fails ? missing(pos, dependency) : Trees.literal(pos, target.id());
  }

  /** The function that gives an {@code import()} its value once the chunks are there. */
  private Expr namespaceGetter(int pos, int dependency) {
    MemberPlan.Target target = plan.targets().get(dependency);
    if (target.missing()) {
      return Trees.thunk(arrows, missing(pos, dependency));
    }
    Expr id = id(Expr.NO_POS, dependency);
    Expr getter = namespaceGetter(target, id);
    if (!plan.module().dependencies().get(dependency).weak()) {
      return getter;
    }
    String request = plan.module().dependencies().get(dependency).request();
    Expr absent =
        Trees.throwing(
            pos,
            "Module '"
                + request
                + "' is not available: it is weakly imported, and no loaded chunk has it",
            "MODULE_NOT_FOUND");
    Expr isThere = Trees.index(runtime(Expr.NO_POS, RuntimeNeed.MODULE_FACTORIES), id);
    return Trees.thunk(arrows, Trees.conditional(isThere, Trees.call(getter), absent));
  }

  private Expr namespaceGetter(MemberPlan.Target target, Expr id) {
    Expr require = runtime(Expr.NO_POS, RuntimeNeed.REQUIRE);
    int mode = target.namespaceMode();
    if (mode == 0) {
      return Trees.invoke(require, "bind", require, id);
    }
    Expr toNamespace = runtime(Expr.NO_POS, RuntimeNeed.FAKE_NAMESPACE);
    if (!target.async()) {
      return Trees.invoke(
          toNamespace, "bind", require, id, Trees.number(mode | Inputs.KEEP_PROMISE));
    }
    Expr.Identifier settled = newParameter("settled");
    Expr namespace = Trees.call(toNamespace, settled, Trees.number(mode & ~Inputs.REQUIRE_FIRST));
    return Trees.thunk(
        arrows, Trees.invoke(Trees.call(require, id), "then", function(settled, namespace)));
  }

  private Expr.Identifier newParameter(String name) {
    int scope = symbols.addScope(Symbols.TOP_SCOPE, true);
    return new Expr.Identifier(Expr.NO_POS, name, symbols.fresh(name, SymbolKind.PARAMETER, scope));
  }

  private Expr function(Expr.Identifier parameter, Expr result) {
    return Trees.function(
        arrows, List.of(Trees.binding(parameter)), List.of(Trees.returning(result)));
  }

  private Expr load(int pos, int block) {
    String priority = plan.module().blocks().get(block).hints().fetchPriority();
    List<Expr> loads = new ArrayList<>();
    for (Value chunk : plan.chunks().get(block)) {
      Expr ensure = runtime(pos, RuntimeNeed.ENSURE_CHUNK);
      Expr id = Trees.literal(Expr.NO_POS, chunk);
      if (priority != null) {
        needs.add(RuntimeNeed.FETCH_PRIORITY);
      }
      loads.add(
          priority == null
              ? Trees.call(ensure, id)
              : Trees.call(ensure, id, Trees.string(priority)));
    }
    if (loads.size() == 1) {
      return loads.get(0);
    }
    Expr promise = global(pos, "Promise");
    return loads.isEmpty()
        ? Trees.invoke(promise, "resolve")
        : Trees.invoke(promise, "all", Trees.array(loads));
  }

  private Expr workerChunk(int pos, int block) {
    List<Value> ids = plan.chunks().get(block);
    String request = plan.module().blocks().get(block).request();
    return ids.isEmpty()
        ? Trees.throwing(pos, "Cannot find module '" + request + "'", "MODULE_NOT_FOUND")
        : Trees.literal(pos, ids.get(0));
  }

  private static RuntimeNeed needOf(String member) {
    for (RuntimeNeed need : NEEDS) {
      if (need.member().equals(member)) {
        return member.isEmpty() ? RuntimeNeed.REQUIRE : need;
      }
    }
    throw new IllegalArgumentException("The runtime has no member " + member);
  }

  private Expr runtime(int pos, RuntimeNeed need) {
    needs.add(need);
    Expr require = factoryVariable(pos, Slot.REQUIRE);
    return need.member().isEmpty() ? require : Trees.member(require, need.member());
  }

  private Expr factoryVariable(int pos, Slot slot) {
    return new Expr.Identifier(pos, slot.name(), firstAdded + slot.detail());
  }

  private Expr hoistedExportsOr(int pos, Expr own) {
    Expr.Identifier variable = plan.hoistedExports();
    return variable == null ? own : new Expr.Identifier(pos, variable.name(), variable.symbol());
  }

  private Expr global(int pos, String name) {
    return new Expr.Identifier(pos, name, symbols.unbound(name));
  }

  private Expr module(int pos, String property) {
    boolean isAny = property.equals("*");
    leaksModule |= isAny;
    if (isAny || property.equals("id")) {
      needs.add(RuntimeNeed.MODULE_ID);
    }
    if (isAny || property.equals("loaded")) {
      needs.add(RuntimeNeed.MODULE_LOADED);
    }
    if (property.equals("hot")) {
      needs.add(RuntimeNeed.HOT);
    }
    return factoryVariable(pos, Slot.MODULE);
  }

  /** The first child is an assignment or a definition, with a stand-in where the second belongs. */
  private Expr commonJsExport(Expr.Placeholder placeholder) {
    Expr value = expr(placeholder.children().get(1));
    if (!answerTo(placeholder).isTruthy()) {
      return value;
    }
    Expr definition = expr(placeholder.children().get(0));
    if (definition instanceof Expr.Call call) {
      return call.with(
          call.callee(), List.of(call.arguments().get(0), call.arguments().get(1), value));
    }
    return new Expr.Assign(definition.pos(), ((Expr.Assign) definition).target(), value);
  }

  private Expr reimport(int dependency, Expr then) {
    MemberPlan.Target target = plan.targets().get(dependency);
    Expr variable = target.variable();
    if (variable == null) {
      return target.included() && isImported(dependency)
          ? Trees.sequence(List.of(require(Expr.NO_POS, dependency), then))
          : then;
    }
    Expr exports = require(Expr.NO_POS, dependency);
    Expr.Identifier settled = newParameter("settled");
    List<Expr> steps = new ArrayList<>();
    steps.add(Trees.assign(variable, target.async() ? settled : exports));
    steps.addAll(target.refreshes());
    steps.add(then);
    if (!target.async()) {
      return Trees.sequence(steps);
    }
    return Trees.invoke(exports, "then", function(settled, Trees.sequence(steps)));
  }

  /** Whether an {@code import} statement makes the same request, if only for its effects. */
  private boolean isImported(int dependency) {
    String request = plan.module().dependencies().get(dependency).request();
    for (Dependency other : plan.module().dependencies()) {
      if (other.kind() == DependencyKind.IMPORT && other.request().equals(request)) {
        return true;
      }
    }
    return false;
  }

  private Expr chunkVariable(int pos, Marker marker) {
    for (String statement : marker.path()) {
      if (!chunkStatements.contains(statement)) {
        chunkStatements.add(statement);
      }
    }
    return global(pos, marker.name());
  }
}
