package dev.sheaf.stats;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Value;
import dev.sheaf.chunk.Chunk;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** The {@code assets} and {@code assetsByChunkName} of the stats. */
final class AssetsJson {
  private final BuildReport report;
  private final StatsOptions options;
  private final Map<String, Asset> byName;
  private final Map<String, List<Chunk>> holders = new HashMap<>();
  private final Map<String, List<Chunk>> auxiliaryHolders = new HashMap<>();

  AssetsJson(BuildReport report, StatsOptions options) {
    this.report = report;
    this.options = options;
    this.byName = report.assetsByName();
  }

  void writeTo(Value.DictBuilder json) {
    Value.DictBuilder byChunkName = Value.dict();
    BuildReport.Bundle bundle = report.bundle();
    if (bundle != null) {
      for (Chunk chunk : bundle.chunks().chunks()) {
        index(bundle.files(chunk), chunk, holders);
        index(bundle.auxiliaryFiles(chunk), chunk, auxiliaryHolders);
        if (chunk.name() != null) {
          byChunkName.put(chunk.toString(), Value.ofStrings(bundle.files(chunk)));
        }
      }
    }
    Set<String> related = relatedNames(report.assets());
    List<Value> assets = new ArrayList<>();
    for (Asset asset : report.assets()) {
      if (!related.contains(asset.name()) && !options.matches("excludeAssets", asset.name())) {
        assets.add(describe(asset, "asset", true));
      }
    }
    options.sort(assets, "assetsSort");
    json.put("assetsByChunkName", byChunkName.build()).put("assets", new Value.Array(assets));
  }

  /** The assets that are listed under another one, such as its source map. */
  static Set<String> relatedNames(List<Asset> assets) {
    Set<String> names = new HashSet<>();
    for (Asset asset : assets) {
      for (Value related : asset.info().get("related").entries().values()) {
        names.addAll(related.strings());
      }
    }
    return names;
  }

  private static void index(List<String> files, Chunk chunk, Map<String, List<Chunk>> index) {
    for (String file : files) {
      index.computeIfAbsent(file, name -> new ArrayList<>()).add(chunk);
    }
  }

  private Value describe(Asset asset, String type, boolean withRelated) {
    int size = asset.content().size();
    boolean emitted = report.emitted().contains(asset.name());
    Value.DictBuilder json =
        Value.dict()
            .put("type", type)
            .put("name", asset.name())
            .put("size", size)
            .put("emitted", emitted)
            .put("comparedForEmit", !emitted)
            .put("cached", false)
            .put("info", asset.info().with("size", Value.of(size)));
    putChunks(json, "chunk", holders.getOrDefault(asset.name(), List.of()));
    putChunks(json, "auxiliaryChunk", auxiliaryHolders.getOrDefault(asset.name(), List.of()));
    if (withRelated && options.shows("relatedAssets")) {
      List<Value> related = new ArrayList<>();
      for (Map.Entry<String, Value> kind : asset.info().get("related").entries().entrySet()) {
        for (String name : kind.getValue().strings()) {
          Asset other = byName.get(name);
          if (other != null) {
            related.add(describe(other, kind.getKey(), false));
          }
        }
      }
      json.put("related", new Value.Array(related));
    }
    return json.put("isOverSizeLimit", SizeBudgets.isOver(asset, report.config().performance()))
        .build();
  }

  private void putChunks(Value.DictBuilder json, String prefix, List<Chunk> chunks) {
    List<Value> ids = new ArrayList<>();
    List<String> names = new ArrayList<>();
    Set<String> hints = new TreeSet<>();
    for (Chunk chunk : chunks) {
      ids.add(Objects.requireNonNull(report.bundle()).ids().chunk(chunk).toValue());
      names.addAll(Value.of(chunk.name()).strings());
      hints.addAll(chunk.idHints());
    }
    json.put(prefix + "Names", Value.ofStrings(names))
        .put(prefix + "IdHints", Value.ofStrings(hints));
    if (options.shows("ids")) {
      json.put(prefix + "s", new Value.Array(ids));
    }
  }
}
