package dev.sheaf.stats;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.Id;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.scan.Dependency;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The {@code modules} of the stats. As in webpack, a hoisted scope is listed as one module, {@code
 * ./a.js + 2 modules}, which holds its members.
 */
final class ModulesJson {
  private final BuildReport report;
  private final BuildReport.Bundle bundle;
  private final ModuleGraph graph;
  private final StatsOptions options;
  private final Map<Integer, Value> described = new HashMap<>();
  private @Nullable List<List<Value>> reasons;

  ModulesJson(BuildReport report, BuildReport.Bundle bundle, StatsOptions options) {
    this.report = report;
    this.bundle = bundle;
    this.graph = bundle.graph();
    this.options = options;
  }

  Value all() {
    List<Value> modules = new ArrayList<>();
    boolean orphans = options.shows("orphanModules");
    for (int index = 0; index < graph.size(); index++) {
      if ((orphans || !isOrphan(index)) && !options.excludesModule(graph.module(index).name())) {
        modules.add(withMembers(index));
      }
    }
    options.sort(modules, "modulesSort");
    return new Value.Array(modules);
  }

  Value of(Chunk chunk) {
    List<Value> modules = new ArrayList<>();
    for (int index : chunk.modules()) {
      if (!isOrphan(index) && !options.excludesModule(graph.module(index).name())) {
        modules.add(withMembers(index));
      }
    }
    return new Value.Array(modules);
  }

  Value id(int module) {
    Id id = bundle.ids().module(module);
    return id == null ? Value.NULL : id.toValue();
  }

  private boolean isOrphan(int module) {
    return bundle.chunks().chunksOf(module).isEmpty() || bundle.hoisting().root(module) != module;
  }

  private Value withMembers(int root) {
    int[] members = isOrphan(root) ? new int[] {root} : bundle.hoisting().members(root);
    Value.Dict own = describe(root).asDict();
    if (members.length == 1) {
      return own;
    }
    List<Value> nested = new ArrayList<>();
    double size = 0;
    for (int member : members) {
      size += graph.module(member).size();
      if (member != root) {
        nested.add(describe(member));
      }
    }
    nested.add(0, own.with("id", Value.NULL).with("chunks", Value.array()));
    return own.withAll(
        Value.dict()
            .put("name", graph.module(root).name() + " + " + (members.length - 1) + " modules")
            .put("identifier", graph.module(root).identifier() + "|concatenated")
            .put("size", size)
            .put("sizes", Value.dict().put("javascript", size).build())
            .put(
                "modules",
                options.shows("nestedModules") ? new Value.Array(nested) : Value.UNDEFINED)
            .build());
  }

  private Value describe(int index) {
    return described.computeIfAbsent(index, this::describeAfresh);
  }

  private Value describeAfresh(int index) {
    Module module = graph.module(index);
    boolean failed = module.content() instanceof ModuleContent.Failed;
    Value.DictBuilder json =
        Value.dict()
            .put("type", "module")
            .put("moduleType", module.type())
            .put("layer", Value.of(module.layer()).or(Value.NULL))
            .put("identifier", module.identifier())
            .put("name", module.name())
            .put("nameForCondition", module.identity().path())
            .put("size", module.size())
            .put("sizes", Value.dict().put(sourceType(module), module.size()).build())
            .put("index", index)
            .put("preOrderIndex", index)
            .put("built", true)
            .put("codeGenerated", bundle.linked().isIncluded(index))
            .put("cached", false)
            .put("orphan", isOrphan(index))
            .put("failed", failed)
            .put("errors", count(report.errors(), module))
            .put("warnings", count(report.warnings(), module));
    putIssuers(index, json);
    if (options.shows("ids")) {
      List<Value> chunks = new ArrayList<>();
      for (Chunk chunk : isOrphan(index) ? List.<Chunk>of() : bundle.chunks().chunksOf(index)) {
        chunks.add(bundle.ids().chunk(chunk).toValue());
      }
      json.put("id", id(index)).put("chunks", new Value.Array(chunks));
    }
    if (options.shows("moduleAssets")) {
      json.put(
          "assets", Value.ofStrings(module.effects().assets().stream().map(Asset::name).toList()));
    }
    if (options.shows("reasons")) {
      json.put("reasons", new Value.Array(reasons().get(index)));
    }
    putExports(index, json);
    Source source = module.source();
    return json.put("source", source != null && options.shows("source") ? source.text() : null)
        .build();
  }

  private void putIssuers(int index, Value.DictBuilder json) {
    List<Value> path = new ArrayList<>();
    for (int issuer = graph.issuer(index); issuer >= 0; issuer = graph.issuer(issuer)) {
      Module module = graph.module(issuer);
      path.add(
          Value.dict()
              .put("identifier", module.identifier())
              .put("name", module.name())
              .put("id", id(issuer))
              .build());
    }
    Value nearest = path.isEmpty() ? Value.UNDEFINED : path.get(0);
    Collections.reverse(path);
    json.put("issuer", nearest.get("identifier").or(Value.NULL))
        .put("issuerName", nearest.get("name").or(Value.NULL))
        .put("issuerId", nearest.get("id").or(Value.NULL))
        .put("issuerPath", path.isEmpty() ? Value.NULL : new Value.Array(path))
        .put("depth", path.size())
        .put(
            "profile",
            report
                .profile()
                .of(graph.module(index).identifier(), nearest.get("identifier").string("")));
  }

  private void putExports(int index, Value.DictBuilder json) {
    if (options.shows("providedExports")) {
      List<String> provided = bundle.linked().providedExports(index);
      json.put("providedExports", provided == null ? Value.NULL : Value.ofStrings(provided));
    }
    if (options.shows("usedExports")) {
      List<String> used = bundle.linked().usedExports(index);
      Value known = used == null ? Value.TRUE : Value.ofStrings(used);
      Value reached = bundle.linked().isIncluded(index) ? known : Value.FALSE;
      json.put("usedExports", report.config().optimization().usedExports() ? reached : Value.NULL);
    }
    if (options.shows("optimizationBailout")) {
      json.put("optimizationBailout", Value.ofStrings(bundle.hoisting().bailouts(index)));
    }
  }

  private List<List<Value>> reasons() {
    if (reasons != null) {
      return reasons;
    }
    List<List<Value>> byTarget = new ArrayList<>();
    for (int index = 0; index < graph.size(); index++) {
      byTarget.add(new ArrayList<>());
    }
    for (ModuleGraph.EntryModules entry : graph.entries()) {
      for (int i = 0; i < entry.modules().size(); i++) {
        int target = entry.modules().get(i);
        if (target >= 0) {
          byTarget
              .get(target)
              .add(
                  Value.dict()
                      .put("type", "entry")
                      .put("moduleIdentifier", Value.NULL)
                      .put("moduleName", Value.NULL)
                      .put(
                          "userRequest",
                          i < entry.entry().imports().size()
                              ? entry.entry().imports().get(i)
                              : null)
                      .put("loc", entry.entry().name())
                      .build());
        }
      }
    }
    for (int index = 0; index < graph.size(); index++) {
      for (int i = 0; i < graph.module(index).dependencies().size(); i++) {
        if (graph.target(index, i) >= 0) {
          byTarget
              .get(graph.target(index, i))
              .add(reason(index, graph.module(index).dependencies().get(i)));
        }
      }
    }
    reasons = byTarget;
    return byTarget;
  }

  private Value reason(int importer, Dependency dependency) {
    Module module = graph.module(importer);
    String type = dependency.kind().description();
    return Value.dict()
        .put("type", type)
        .put("moduleIdentifier", module.identifier())
        .put("module", module.name())
        .put("moduleName", module.name())
        .put("resolvedModule", module.name())
        .put("moduleId", id(importer))
        .put("active", bundle.linked().isIncluded(importer))
        .put("userRequest", dependency.request())
        .put("loc", place(module, dependency.start(), dependency.end()))
        .build();
  }

  /** Writes a range as webpack does: the line from 1, then the columns from 0. */
  static String place(Module module, int start, int end) {
    Source source = module.source();
    if (source == null || end <= start || end > source.bytes().length) {
      return "";
    }
    int line = source.lineOf(start);
    int column = start - source.lineStarts()[line];
    return (line + 1) + ":" + column + "-" + (column + end - start);
  }

  static String sourceType(Module module) {
    return switch (module.content().kind()) {
      case STYLE -> "css";
      case WASM -> "webassembly";
      default -> "javascript";
    };
  }

  private static int count(List<Diagnostic> problems, Module module) {
    int count = 0;
    for (Diagnostic problem : problems) {
      count += module.name().equals(problem.module()) ? 1 : 0;
    }
    return count;
  }
}
