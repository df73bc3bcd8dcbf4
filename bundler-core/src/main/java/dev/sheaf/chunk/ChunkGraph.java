package dev.sheaf.chunk;

import dev.sheaf.api.Diagnostic;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which modules are in which chunks, and which chunks load together. It holds no ids yet. */
public final class ChunkGraph {
  private final List<Chunk> chunks;
  private final List<ChunkGroup> groups;
  private final RuntimeUsage usage;
  private final BitSet weighed;
  private final List<Diagnostic> diagnostics;
  private final Map<String, ChunkGroup> entrypoints = new LinkedHashMap<>();
  private final List<List<Chunk>> chunksByModule;
  private final @Nullable ChunkGroup[] @Nullable [] groupsByBlock;

  ChunkGraph(
      List<Chunk> chunks,
      List<ChunkGroup> groups,
      @Nullable ChunkGroup[] @Nullable [] groupsByBlock,
      RuntimeUsage usage,
      BitSet weighed,
      List<Diagnostic> diagnostics) {
    this.usage = usage;
    this.weighed = weighed;
    this.chunks = List.copyOf(chunks);
    this.groups = List.copyOf(groups);
    this.groupsByBlock = groupsByBlock;
    this.diagnostics = List.copyOf(diagnostics);
    this.chunksByModule = new ArrayList<>(Collections.nCopies(groupsByBlock.length, List.of()));
    for (Chunk chunk : chunks) {
      addToItsModules(chunk);
    }
    for (ChunkGroup group : groups) {
      if (group.isInitial()) {
        entrypoints.put(group.toString(), group);
      }
    }
  }

  /** Most modules are in one chunk, and those of the same chunk share one list. */
  private void addToItsModules(Chunk chunk) {
    List<Chunk> alone = List.of(chunk);
    for (int module : chunk.modules) {
      List<Chunk> known = chunksByModule.get(module);
      if (known.isEmpty()) {
        chunksByModule.set(module, alone);
        continue;
      }
      List<Chunk> several = known.size() == 1 ? new ArrayList<>(known) : known;
      several.add(chunk);
      chunksByModule.set(module, several);
    }
  }

  public List<Chunk> chunks() {
    return chunks;
  }

  public List<ChunkGroup> groups() {
    return groups;
  }

  /** The config's entry points by name, in its order. */
  public Map<String, ChunkGroup> entrypoints() {
    return Collections.unmodifiableMap(entrypoints);
  }

  /** The chunks that hold a module, by ascending index. The list must not be changed. */
  public List<Chunk> chunksOf(int module) {
    return chunksByModule.get(module);
  }

  /** The group that an async block loads or, for a worker, starts; null if it has none. */
  public @Nullable ChunkGroup groupOf(int module, int block) {
    @Nullable ChunkGroup[] ofModule = groupsByBlock[module];
    return ofModule == null ? null : ofModule[block];
  }

  public RuntimeUsage usage() {
    return usage;
  }

  /** Whether the size of any of these modules had a say in the chunks. */
  public boolean dependsOnSizeOf(BitSet modules) {
    return weighed.intersects(modules);
  }

  /** What was wrong with the entries, the chunk names or the cache groups. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
