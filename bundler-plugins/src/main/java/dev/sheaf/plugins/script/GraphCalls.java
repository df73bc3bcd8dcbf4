package dev.sheaf.plugins.script;

import dev.sheaf.api.Asset;
import dev.sheaf.api.ChunkView;
import dev.sheaf.api.ModuleView;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.build.StageResults;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGraph;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.chunk.Id;
import dev.sheaf.chunk.Ids;
import dev.sheaf.codegen.Rendered;
import dev.sheaf.config.Entry;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.scan.Dependency;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Describes modules and chunks for {@code host/webpack/views.js}, all of one kind at a time. */
final class GraphCalls {
  private final Build build;
  private final StageResults results;

  GraphCalls(Build build) {
    this.build = build;
    this.results = build.results();
  }

  Value modules() {
    ModuleGraph graph = results.graph();
    List<Value> modules = new ArrayList<>();
    for (int index = 0; graph != null && index < graph.size(); index++) {
      modules.add(describeModule(graph, index));
    }
    return new Value.Array(modules);
  }

  private Value describeModule(ModuleGraph graph, int index) {
    Module module = graph.module(index);
    LoadPlan plan = module.identity().plan();
    Ids ids = results.ids();
    Id id = ids == null ? null : ids.module(index);
    return Value.dict()
        .put("identifier", module.identifier())
        .put("index", index)
        .put("reused", results.isReused(module))
        .put("name", module.name())
        .put("rawRequest", module.identity().idName())
        .put("request", plan == null ? null : plan.requestFrom(0))
        .put("type", module.type())
        .put("resource", module.resource())
        .put("layer", module.layer())
        .put("size", module.size())
        .put("id", id == null ? null : id.toValue())
        .put("dependencies", dependencies(graph, index))
        .build();
  }

  private static Value dependencies(ModuleGraph graph, int module) {
    List<Value> described = new ArrayList<>();
    List<Dependency> dependencies = graph.module(module).dependencies();
    for (int index = 0; index < dependencies.size(); index++) {
      Dependency dependency = dependencies.get(index);
      int target = graph.target(module, index);
      described.add(
          Value.dict()
              .put("request", dependency.request())
              .put("category", dependency.category())
              .put("weak", dependency.weak())
              .put("target", target < 0 ? null : graph.module(target).identifier())
              .build());
    }
    return new Value.Array(described);
  }

  Value layout() {
    List<Value> chunks = new ArrayList<>();
    List<Value> groups = new ArrayList<>();
    ChunkGraph graph = results.chunks();
    if (graph != null) {
      List<ChunkView> views = build.chunks();
      for (Chunk chunk : graph.chunks()) {
        chunks.add(describeChunk(chunk, views.get(chunk.index())));
      }
      for (ChunkGroup group : graph.groups()) {
        groups.add(describeGroup(group));
      }
    }
    int phase = (results.graph() == null ? 0 : 1) + (results.ids() == null ? 0 : 1);
    return Value.dict()
        .put("phase", phase)
        .put("chunks", new Value.Array(chunks))
        .put("groups", new Value.Array(groups))
        .build();
  }

  Value modulesOfChunk(int chunk) {
    List<ModuleView> modules = build.chunks().get(chunk).modules();
    return Value.ofStrings(modules.stream().map(ModuleView::identifier).toList());
  }

  private Value describeChunk(Chunk chunk, ChunkView view) {
    List<String> entryModules = new ArrayList<>();
    Rendered rendered = results.rendered();
    ChunkGroup started = chunk.startedEntry();
    for (int module : started == null ? new int[0] : started.entryModules()) {
      entryModules.add(build.modules().get(module).identifier());
    }
    return Value.dict()
        .put("name", chunk.name())
        .put("id", view.id())
        .put("files", Value.ofStrings(view.files()))
        .put("auxiliaryFiles", Value.ofStrings(view.auxiliaryFiles()))
        .put("initial", chunk.canBeInitial())
        .put("hasRuntime", chunk.hasRuntime())
        .put("entryModules", Value.ofStrings(entryModules))
        .put("hash", rendered == null ? null : rendered.of(chunk).hash())
        .put(
            "contentHash",
            contentHashes(view, rendered == null ? Map.of() : rendered.of(chunk).contentHashes()))
        .build();
  }

  /** A hash in a file's name may have been made final since the chunk was rendered. */
  private Value contentHashes(ChunkView chunk, Map<String, String> asRendered) {
    Value.DictBuilder hashes = Value.dict();
    for (Map.Entry<String, String> hash : asRendered.entrySet()) {
      hashes.put(hash.getKey(), hash.getValue());
    }
    for (String file : chunk.files()) {
      Asset asset = build.asset(file);
      for (String hash :
          asset == null ? List.<String>of() : asset.info().get("contenthash").strings()) {
        hashes.put(file.contains(".css") ? "css/mini-extract" : "javascript", hash);
      }
    }
    return hashes.build();
  }

  private Value describeGroup(ChunkGroup group) {
    List<Value> chunks = new ArrayList<>();
    for (Chunk chunk : group.chunks()) {
      chunks.add(Value.of(chunk.index()));
    }
    List<Value> children = new ArrayList<>();
    for (ChunkGroup child : group.children()) {
      children.add(Value.of(child.index()));
    }
    return Value.dict()
        .put("name", group.name())
        .put("options", optionsOf(group))
        .put("origins", originsOf(group))
        .put("initial", group.isInitial())
        .put("chunks", new Value.Array(chunks))
        .put("children", new Value.Array(children))
        .build();
  }

  private static Value optionsOf(ChunkGroup group) {
    Value.DictBuilder options = Value.dict().put("name", group.name());
    if (group.kind() != ChunkGroup.Kind.ASYNC) {
      Entry entry = group.entry();
      Boolean asyncChunks = entry.asyncChunks();
      options.put("runtime", entry.runtime()).put("baseUri", entry.baseUri());
      if (asyncChunks != null) {
        options.put("asyncChunks", Value.of(asyncChunks.booleanValue()));
      }
    }
    return options.build();
  }

  private Value originsOf(ChunkGroup group) {
    ModuleGraph graph = Objects.requireNonNull(results.graph());
    List<Value> origins = new ArrayList<>();
    for (ChunkGroup.Origin origin : group.origins()) {
      Module module = graph.module(origin.module());
      String request = module.blocks().get(origin.block()).request();
      origins.add(
          Value.dict().put("module", module.identity().key()).put("request", request).build());
    }
    return new Value.Array(origins);
  }
}
