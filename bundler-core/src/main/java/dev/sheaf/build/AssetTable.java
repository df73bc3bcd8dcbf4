package dev.sheaf.build;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A build's assets, and which chunk lists which of them, kept in step as plugins change them. */
public final class AssetTable {
  /** The names that one chunk lists. */
  record ChunkFiles(List<String> files, List<String> auxiliary) {}

  private final Map<String, Asset> byName = new LinkedHashMap<>();
  private final List<ChunkFiles> chunks = new ArrayList<>();

  public synchronized List<Asset> all() {
    return List.copyOf(byName.values());
  }

  public synchronized @Nullable Asset get(String name) {
    return byName.get(name);
  }

  /** Adds or replaces an asset. */
  public synchronized void put(Asset asset) {
    byName.put(asset.name(), asset);
  }

  /** Adds an asset, and says whether its name was free or stood for the same bytes. */
  synchronized boolean add(Asset asset) {
    Asset existing = byName.get(asset.name());
    if (existing == null) {
      put(asset);
      return true;
    }
    put(new Asset(asset.name(), existing.content(), existing.info().withAll(asset.info())));
    return Arrays.equals(existing.content().bytes(), asset.content().bytes());
  }

  synchronized void replaceAll(List<Asset> assets) {
    byName.clear();
    for (Asset asset : assets) {
      put(asset);
    }
  }

  synchronized Asset require(String name) {
    Asset asset = byName.get(name);
    if (asset == null) {
      throw new BuildFailure("There is no asset named '" + name + "'");
    }
    return asset;
  }

  synchronized void rename(String name, String newName) {
    Asset asset = require(name);
    byName.remove(name);
    if (!add(asset.withName(newName))) {
      throw new BuildFailure("'" + name + "' cannot be renamed: '" + newName + "' exists");
    }
    renameInChunks(Map.of(name, newName));
    byName.replaceAll((key, other) -> withRelatedRenamed(other, name, newName));
  }

  synchronized void renameInChunks(Map<String, String> newNames) {
    if (newNames.isEmpty()) {
      return;
    }
    for (ChunkFiles chunk : chunks) {
      chunk.files().replaceAll(name -> newNames.getOrDefault(name, name));
      chunk.auxiliary().replaceAll(name -> newNames.getOrDefault(name, name));
    }
  }

  /** Removes one asset and nothing else. */
  public synchronized void remove(String name) {
    byName.remove(name);
    for (ChunkFiles chunk : chunks) {
      chunk.files().remove(name);
      chunk.auxiliary().remove(name);
    }
  }

  synchronized void removeWithRelated(String name) {
    Asset asset = byName.get(name);
    if (asset == null) {
      return;
    }
    remove(name);
    for (String related : relatedNames(asset)) {
      if (byName.values().stream().noneMatch(other -> relatedNames(other).contains(related))) {
        removeWithRelated(related);
      }
    }
  }

  public synchronized List<String> filesOf(int chunk, boolean auxiliary) {
    return chunk < chunks.size() ? List.copyOf(listOf(chunk, auxiliary)) : List.of();
  }

  public synchronized void setFilesOf(int chunk, boolean auxiliary, List<String> names) {
    while (chunks.size() <= chunk) {
      chunks.add(new ChunkFiles(new ArrayList<>(), new ArrayList<>()));
    }
    listOf(chunk, auxiliary).clear();
    listOf(chunk, auxiliary).addAll(names);
  }

  /** Lists each chunk's source maps among its auxiliary files. */
  synchronized void listSourceMaps() {
    for (ChunkFiles chunk : chunks) {
      for (String file : chunk.files()) {
        Asset asset = byName.get(file);
        Value maps = asset == null ? Value.UNDEFINED : asset.info().get("related").get("sourceMap");
        chunk.auxiliary().removeAll(maps.strings());
        chunk.auxiliary().addAll(maps.strings());
      }
    }
  }

  private List<String> listOf(int chunk, boolean auxiliary) {
    return auxiliary ? chunks.get(chunk).auxiliary() : chunks.get(chunk).files();
  }

  private static List<String> relatedNames(Asset asset) {
    List<String> names = new ArrayList<>();
    for (Value related : asset.info().get("related").entries().values()) {
      names.addAll(related.strings());
    }
    return names;
  }

  private static Asset withRelatedRenamed(Asset asset, String name, String newName) {
    if (!relatedNames(asset).contains(name)) {
      return asset;
    }
    Value.DictBuilder related = Value.dict();
    for (Map.Entry<String, Value> entry : asset.info().get("related").entries().entrySet()) {
      List<String> names = new ArrayList<>(entry.getValue().strings());
      names.replaceAll(listed -> listed.equals(name) ? newName : listed);
      boolean single = entry.getValue() instanceof Value.Str;
      related.put(entry.getKey(), single ? Value.of(names.get(0)) : Value.ofStrings(names));
    }
    return asset.withInfo("related", related.build());
  }
}
