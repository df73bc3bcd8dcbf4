package dev.sheaf.codegen.module;

import dev.sheaf.api.Value;
import dev.sheaf.chunk.Id;
import dev.sheaf.chunk.RuntimeUsage;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.link.LinkedModule;
import dev.sheaf.link.Reference;
import dev.sheaf.scan.AsyncBlock;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.Marker;
import dev.sheaf.scan.Parts;
import dev.sheaf.scan.ScriptCode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One module of a scope, while its {@link MemberPlan} is being drawn up. */
final class Member {
  private static final MemberPlan.Target NOT_ASKED_BY_ID =
      new MemberPlan.Target(Value.NULL, false, false, false, false, 0, null, List.of());

  final int index;
  final Module module;
  final LinkedModule linked;
  final Variables variables;
  final List<Stmt> opening = new ArrayList<>();
  final List<Stmt> closing = new ArrayList<>(0);
  final BitSet sharedSymbols = new BitSet();
  final BitSet settledSymbols = new BitSet();

  /** Null for a member that is no script. */
  final @Nullable ScriptCode code;

  Expr.@Nullable Identifier hoistedExports;

  private final Inputs in;
  private final List<MemberPlan.@Nullable Import> imports = new ArrayList<>();

  Member(Inputs in, int index, Accesses accesses) {
    this.in = in;
    this.index = index;
    module = in.graph().module(index);
    linked = in.linked().module(index);
    code = module.content() instanceof ModuleContent.Script script ? script.scanned().code() : null;
    variables = new Variables(module.identifier(), code == null ? 0 : code.symbolCount());
    for (int use = 0; use < module.summary().uses().size(); use++) {
      Reference reference = linked.reference(use);
      Access access = reference == null ? null : accesses.to(reference);
      imports.add(
          access == null ? null : new MemberPlan.Import(variables.start(access), access.members()));
    }
  }

  MemberPlan toPlan(ScopeLayout layout) {
    List<MemberPlan.Target> targets = new ArrayList<>(module.dependencies().size());
    for (int i = 0; i < module.dependencies().size(); i++) {
      targets.add(target(i, layout));
    }
    return new MemberPlan(
        module,
        deadStatements(),
        guards(),
        opening,
        closing,
        hoistedExports,
        data(),
        imports,
        targets,
        chunks(in, index),
        code == null ? Map.of() : answers(in, index, code),
        variables.added,
        sharedSymbols,
        settledSymbols,
        linked.isNearCycle(),
        variables.needs);
  }

  @Nullable Value data() {
    return module.content() instanceof ModuleContent.Json ? linked.usedData() : null;
  }

  private MemberPlan.Target target(int dependency, ScopeLayout layout) {
    Dependency request = module.dependencies().get(dependency);
    if (request.kind() == DependencyKind.IMPORT || !linked.isDependencyLive(dependency)) {
      return NOT_ASKED_BY_ID;
    }
    int target = in.graph().target(index, dependency);
    Expr variable =
        request.kind() == DependencyKind.HOT_ACCEPT
            ? layout.variableHolding(target, variables)
            : null;
    return new MemberPlan.Target(
        in.idOf(target),
        target < 0,
        target >= 0 && in.linked().isIncluded(target),
        target >= 0 && in.linked().isAsync(target),
        target >= 0
            && request.kind() == DependencyKind.REQUIRE
            && in.linked().module(target).unwrapsForRequire(),
        in.namespaceMode(target, module.summary().strictImports()),
        variable,
        variable == null ? List.of() : layout.refreshesOf(target, variables));
  }

  private BitSet deadStatements() {
    BitSet dead = new BitSet();
    for (int part = 1; part < module.summary().parts().size(); part++) {
      if (!linked.isPartLive(part)) {
        dead.set(part - 1);
      }
    }
    return dead;
  }

  private Map<Integer, Expr> guards() {
    Map<Integer, Expr> guards = new HashMap<>();
    Parts parts = module.summary().parts();
    for (int part = 1; part < parts.size() && !parts.isBranch(part); part++) {
      boolean namesOthers = parts.firstLink(part) < parts.firstLink(part + 1);
      RuntimeUsage.Condition condition =
          namesOthers && linked.isPartLive(part) ? in.ids().usage().ofPart(index, part) : null;
      if (condition != null) {
        guards.put(part - 1, RuntimeGuards.test(in, condition, variables));
      }
    }
    return guards;
  }

  /** See {@link MemberPlan#chunks}. */
  static List<List<Value>> chunks(Inputs in, int index) {
    Module module = in.graph().module(index);
    List<List<Value>> chunks = new ArrayList<>(module.blocks().size());
    for (AsyncBlock block : module.blocks()) {
      int at = chunks.size();
      List<Value> ids = new ArrayList<>();
      if (block.kind() == AsyncBlock.Kind.WORKER && in.linked().edges(index, at).length > 0) {
        ids.add(in.ids().workerChunk(index, at).toValue());
      } else {
        for (Id id : in.ids().chunksToLoad(index, at)) {
          ids.add(id.toValue());
        }
      }
      chunks.add(ids);
    }
    return chunks;
  }

  /** See {@link MemberPlan#answers}. */
  static Map<Integer, Value> answers(Inputs in, int index, ScriptCode code) {
    LinkedModule linked = in.linked().module(index);
    Map<Integer, Value> answers = new HashMap<>();
    for (int i : code.questions()) {
      Marker marker = code.question(i);
      if (marker.kind() == Marker.Kind.EXPORTS_INFO) {
        answers.put(i, in.linked().exportsInfo(index, marker.path(), marker.name()));
      } else {
        answers.put(
            i,
            Value.of(linked.export(marker.name()) == null || linked.isExportNeeded(marker.name())));
      }
    }
    return answers;
  }
}
