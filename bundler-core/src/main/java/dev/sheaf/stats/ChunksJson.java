package dev.sheaf.stats;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Value;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.config.Entry;
import dev.sheaf.graph.Module;
import dev.sheaf.scan.AsyncBlock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The {@code chunks}, {@code entrypoints} and {@code namedChunkGroups} of the stats. */
final class ChunksJson {
  private final BuildReport report;
  private final BuildReport.Bundle bundle;
  private final StatsOptions options;
  private final ModulesJson modules;

  ChunksJson(
      BuildReport report, BuildReport.Bundle bundle, StatsOptions options, ModulesJson modules) {
    this.report = report;
    this.bundle = bundle;
    this.options = options;
    this.modules = modules;
  }

  Value chunks() {
    List<Value> chunks = new ArrayList<>();
    for (Chunk chunk : bundle.chunks().chunks()) {
      chunks.add(describe(chunk));
    }
    options.sort(chunks, "chunksSort");
    return new Value.Array(chunks);
  }

  private Value describe(Chunk chunk) {
    Map<String, Value> sizes = new TreeMap<>();
    double size = 0;
    for (int index : chunk.modules()) {
      Module module = bundle.graph().module(index);
      String type = ModulesJson.sourceType(module);
      sizes.put(
          type, Value.of(sizes.getOrDefault(type, Value.UNDEFINED).number(0) + module.size()));
      size += module.size();
    }
    Value.DictBuilder json =
        Value.dict()
            .put("id", bundle.ids().chunk(chunk).toValue())
            .put("names", new Value.Array(Value.of(chunk.name()).items()))
            .put("idHints", Value.ofStrings(chunk.idHints()))
            .put("rendered", true)
            .put("initial", chunk.canBeInitial())
            .put("entry", chunk.hasRuntime())
            .put("recorded", false)
            .put("reason", chunk.reason())
            .put("size", size)
            .put("sizes", new Value.Dict(sizes))
            .put("runtime", Value.ofStrings(chunk.runtimes()))
            .put("files", Value.ofStrings(bundle.files(chunk)))
            .put("auxiliaryFiles", Value.ofStrings(bundle.auxiliaryFiles(chunk)))
            .put("childrenByOrder", Value.emptyDict());
    if (options.shows("chunkRelations")) {
      putRelations(chunk, json);
    }
    if (options.shows("chunkModules")) {
      json.put("modules", modules.of(chunk));
    }
    if (options.shows("chunkOrigins")) {
      json.put("origins", origins(chunk));
    }
    return json.build();
  }

  private void putRelations(Chunk chunk, Value.DictBuilder json) {
    Set<ChunkGroup> parents = new LinkedHashSet<>();
    Set<ChunkGroup> children = new LinkedHashSet<>();
    for (ChunkGroup group : chunk.groups()) {
      parents.addAll(group.parents());
      children.addAll(group.children());
    }
    json.put("siblings", idsOf(chunk.groups(), chunk))
        .put("parents", idsOf(parents, chunk))
        .put("children", idsOf(children, chunk));
  }

  private Value idsOf(Collection<ChunkGroup> groups, @Nullable Chunk except) {
    Set<Value> ids = new LinkedHashSet<>();
    for (ChunkGroup group : groups) {
      for (Chunk chunk : group.chunks()) {
        if (!chunk.equals(except)) {
          ids.add(bundle.ids().chunk(chunk).toValue());
        }
      }
    }
    return new Value.Array(List.copyOf(ids));
  }

  private Value origins(Chunk chunk) {
    List<Value> origins = new ArrayList<>();
    for (ChunkGroup group : chunk.groups()) {
      for (Entry entry : report.config().entries()) {
        for (String request :
            group.isInitial() && group.toString().equals(entry.name())
                ? entry.imports()
                : List.<String>of()) {
          origins.add(
              Value.dict()
                  .put("module", "")
                  .put("moduleIdentifier", "")
                  .put("moduleName", "")
                  .put("loc", entry.name())
                  .put("request", request)
                  .build());
        }
      }
      for (ChunkGroup.Origin origin : group.origins()) {
        Module module = bundle.graph().module(origin.module());
        AsyncBlock block = module.blocks().get(origin.block());
        origins.add(
            Value.dict()
                .put("module", module.identifier())
                .put("moduleIdentifier", module.identifier())
                .put("moduleName", module.name())
                .put("moduleId", modules.id(origin.module()))
                .put("loc", ModulesJson.place(module, block.start(), block.end()))
                .put("request", block.request())
                .build());
      }
    }
    return new Value.Array(origins);
  }

  /** Describes those of the groups that have names. */
  Value groups(Collection<ChunkGroup> groups) {
    Map<String, Asset> assets = report.assetsByName();
    Value.DictBuilder json = Value.dict();
    for (ChunkGroup group : groups) {
      if (group.name() != null) {
        json.put(
            group.toString(),
            describeGroup(group, assets)
                .withAll(
                    options.shows("chunkGroupChildren") ? hinted(group, assets) : Value.UNDEFINED));
      }
    }
    return json.build();
  }

  private Value.Dict describeGroup(ChunkGroup group, Map<String, Asset> assets) {
    Value.DictBuilder json =
        Value.dict().put("name", group.name()).put("chunks", idsOf(List.of(group), null));
    putFiles(json, "assets", bundle.files(group), assets);
    if (options.shows("chunkGroupAuxiliary")) {
      Set<String> auxiliary = new LinkedHashSet<>();
      for (Chunk chunk : group.chunks()) {
        auxiliary.addAll(bundle.auxiliaryFiles(chunk));
      }
      putFiles(json, "auxiliaryAssets", auxiliary, assets);
    }
    return json.build();
  }

  /** The groups that this one prefetches or preloads. */
  private Value hinted(ChunkGroup group, Map<String, Asset> assets) {
    Value.DictBuilder children = Value.dict();
    Value.DictBuilder childAssets = Value.dict();
    for (String kind : List.of("preload", "prefetch")) {
      List<Value> described = new ArrayList<>();
      List<String> files = new ArrayList<>();
      for (ChunkGroup child : group.children()) {
        if ((kind.equals("preload") ? child.hints().preloadOrder() : child.hints().prefetchOrder())
            != null) {
          described.add(describeGroup(child, assets));
          files.addAll(bundle.files(child));
        }
      }
      if (!described.isEmpty()) {
        children.put(kind, new Value.Array(described));
        childAssets.put(kind, Value.ofStrings(files));
      }
    }
    return Value.dict()
        .put("children", children.build())
        .put("childAssets", childAssets.build())
        .build();
  }

  private static void putFiles(
      Value.DictBuilder json, String key, Collection<String> files, Map<String, Asset> assets) {
    List<Value> items = new ArrayList<>();
    double total = 0;
    for (String file : files) {
      Asset asset = assets.get(file);
      int size = asset == null ? 0 : asset.content().size();
      items.add(Value.dict().put("name", file).put("size", size).build());
      total += size;
    }
    json.put(key, new Value.Array(items)).put(key + "Size", total);
  }
}
