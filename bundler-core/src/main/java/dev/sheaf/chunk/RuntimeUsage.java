package dev.sheaf.chunk;

import dev.sheaf.config.Config;
import dev.sheaf.config.Optimization;
import dev.sheaf.link.ImportGraph;
import dev.sheaf.link.Linked;
import dev.sheaf.link.Reach;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which runtimes need which code, in a build that has several. A module without side effects that
 * only one of them needs is taken out of the others' chunks. A module that they share has one text,
 * so it asks which runtime it is in before it imports such a module, or evaluates a declaration
 * that may read from one.
 */
public final class RuntimeUsage {
  /**
   * A test of {@code __webpack_runtime_id__}.
   *
   * @param runtimes the chunks that hold them; never empty
   * @param among whether the code is for these runtimes, or for all others
   */
  public record Condition(List<Chunk> runtimes, boolean among) {}

  /** Every runtime runs all that is in its chunks. */
  static final RuntimeUsage UNIFORM = new RuntimeUsage(List.of(), List.of(), 0);

  private final List<Chunk> runtimes;
  private final List<Reach> reaches;

  /** By module, the indexes of the runtimes that need it. */
  private final BitSet[] needers;

  /** The modules that import, directly or not, one that some of their runtimes leave out. */
  private final BitSet exposed = new BitSet();

  private RuntimeUsage(List<Chunk> runtimes, List<Reach> reaches, int moduleCount) {
    this.runtimes = runtimes;
    this.reaches = reaches;
    this.needers = new BitSet[moduleCount];
    for (int module = 0; module < moduleCount; module++) {
      needers[module] = new BitSet();
    }
    for (int runtime = 0; runtime < reaches.size(); runtime++) {
      for (int module : Draft.toArray(reaches.get(runtime).modules())) {
        needers[module].set(runtime);
      }
    }
  }

  /** Takes out of each chunk the modules that none of its runtimes needs. */
  static RuntimeUsage prune(Config config, Linked linked, Draft draft) {
    Optimization options = config.optimization();
    // CommonsChunkPlugin joins runtimes later on.
    if (!options.usedExportsByRuntime() || config.hot() || !options.commonsChunks().isEmpty()) {
      return UNIFORM;
    }
    Map<Chunk, List<ChunkGroup>> startsByRuntime = new LinkedHashMap<>();
    for (ChunkGroup group : draft.groups) {
      if (group.kind != ChunkGroup.Kind.ASYNC) {
        startsByRuntime.putIfAbsent(group.runtimeChunk(), new ArrayList<>());
        startsByRuntime.get(group.runtimeChunk()).add(group);
      }
    }
    if (startsByRuntime.size() < 2) {
      return UNIFORM;
    }
    List<Reach> reaches = new ArrayList<>();
    Map<Chunk, BitSet> neededByChunk = new HashMap<>();
    for (List<ChunkGroup> starts : startsByRuntime.values()) {
      reaches.add(reachOf(starts, linked, neededByChunk));
    }
    for (Map.Entry<Chunk, BitSet> needed : neededByChunk.entrySet()) {
      needed.getKey().members.and(needed.getValue());
    }
    RuntimeUsage usage =
        new RuntimeUsage(List.copyOf(startsByRuntime.keySet()), reaches, draft.modules.count());
    usage.findExposed(linked);
    return usage.exposed.isEmpty() ? UNIFORM : usage;
  }

  /** Finds what one runtime needs, and notes that for each chunk that it may load. */
  private static Reach reachOf(
      List<ChunkGroup> starts, Linked linked, Map<Chunk, BitSet> neededByChunk) {
    BitSet roots = new BitSet();
    List<Chunk> chunks = new ArrayList<>();
    for (ChunkGroup start : starts) {
      for (ChunkGroup group : start.withDescendants()) {
        chunks.addAll(group.chunks);
        for (int module : group.entryModules) {
          roots.set(module);
        }
      }
    }
    Reach reach = linked.reachOf(roots);
    for (Chunk chunk : chunks) {
      BitSet needed = neededByChunk.putIfAbsent(chunk, (BitSet) reach.modules().clone());
      if (needed != null) {
        needed.or(reach.modules());
      }
    }
    return reach;
  }

  private void findExposed(Linked linked) {
    int[][] imports = new int[needers.length][];
    for (int module = 0; module < imports.length; module++) {
      imports[module] = linked.module(module).imports();
      for (int target : imports[module]) {
        if (target >= 0 && !covers(needers[target], needers[module])) {
          exposed.set(module);
        }
      }
    }
    ImportGraph.spreadToImporters(imports, exposed, new BitSet());
  }

  private static boolean covers(BitSet all, BitSet some) {
    for (int i = some.nextSetBit(0); i >= 0; i = some.nextSetBit(i + 1)) {
      if (!all.get(i)) {
        return false;
      }
    }
    return true;
  }

  /** When a module is to evaluate one that it imports; null for always. */
  public @Nullable Condition ofImport(int importer, int target) {
    return exposed.get(importer) ? condition(importer, needers[target]) : null;
  }

  /** When a top-level declaration is to be evaluated; null for always. */
  public @Nullable Condition ofPart(int module, int part) {
    if (!exposed.get(module)) {
      return null;
    }
    BitSet wanted = new BitSet();
    for (int runtime : Draft.toArray(needers[module])) {
      wanted.set(runtime, reaches.get(runtime).needsPart(module, part));
    }
    return condition(module, wanted);
  }

  private @Nullable Condition condition(int module, BitSet wanted) {
    List<Chunk> yes = new ArrayList<>();
    List<Chunk> no = new ArrayList<>();
    for (int runtime : Draft.toArray(needers[module])) {
      (wanted.get(runtime) ? yes : no).add(runtimes.get(runtime));
    }
    if (no.isEmpty()) {
      return null;
    }
    boolean among = !yes.isEmpty() && yes.size() <= no.size();
    return new Condition(among ? yes : no, among);
  }
}
