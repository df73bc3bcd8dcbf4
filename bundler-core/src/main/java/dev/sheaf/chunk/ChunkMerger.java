package dev.sheaf.chunk;

import dev.sheaf.config.Optimization.AggressiveMerging;
import dev.sheaf.config.Optimization.ChunkMerging;
import dev.sheaf.config.Optimization.LimitChunkCount;
import dev.sheaf.config.Optimization.MinChunkSize;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** The plugins that ask for fewer chunks. Each merges the pair that gains most, again and again. */
final class ChunkMerger {
  /** A possible merge, judged when {@code step} merges had been made. */
  private record Pair(Chunk kept, Chunk gone, double gain, double size, int step)
      implements Comparable<Pair> {
    @Override
    public int compareTo(Pair other) {
      if (gain != other.gain) {
        return Double.compare(other.gain, gain);
      }
      if (size != other.size) {
        return Double.compare(size, other.size);
      }
      return kept.index != other.kept.index
          ? kept.index - other.kept.index
          : gone.index - other.gone.index;
    }
  }

  private final ChunkMerging goal;
  private final Draft draft;
  private final PriorityQueue<Pair> pairs = new PriorityQueue<>();
  private final Map<Chunk, Integer> changedAt = new HashMap<>();
  private final Map<Chunk, Double> sizes = new HashMap<>();
  private int step;

  private ChunkMerger(ChunkMerging goal, Draft draft) {
    this.goal = goal;
    this.draft = draft;
  }

  static void run(ChunkMerging goal, Draft draft) {
    new ChunkMerger(goal, draft).run();
  }

  private void run() {
    List<Chunk> chunks = draft.liveChunks();
    int allowed = goal instanceof LimitChunkCount limit ? limit.maxChunks() : 1;
    if (chunks.size() <= allowed) {
      return;
    }
    for (int i = 0; i < chunks.size(); i++) {
      for (Chunk earlier : chunks.subList(0, i)) {
        consider(earlier, chunks.get(i));
      }
    }
    while (chunks.size() > allowed && !pairs.isEmpty()) {
      Pair pair = pairs.remove();
      if (isCurrent(pair.kept(), pair) && isCurrent(pair.gone(), pair)) {
        merge(pair, chunks);
      }
    }
  }

  private boolean isCurrent(Chunk chunk, Pair pair) {
    return changedAt.getOrDefault(chunk, 0) <= pair.step();
  }

  private void merge(Pair pair, List<Chunk> chunks) {
    draft.merge(pair.kept(), pair.gone());
    chunks.remove(pair.gone());
    step++;
    changedAt.put(pair.kept(), step);
    changedAt.put(pair.gone(), step);
    sizes.remove(pair.kept());
    for (Chunk other : chunks) {
      if (!other.equals(pair.kept())) {
        consider(pair.kept(), other);
      }
    }
  }

  private void consider(Chunk a, Chunk b) {
    Chunk kept = b.holdsRuntime ? b : a;
    Chunk gone = b.holdsRuntime ? a : b;
    if (gone.isEntryOrRuntime()
        || (kept.isEntryOrRuntime()
            && !(kept.holdsRuntime && Draft.isAlwaysLoadedBy(kept, List.of(gone))))) {
      return;
    }
    double apart = size(a) + size(b);
    double together = apart - sharedSize(a, b);
    if (goal instanceof AggressiveMerging aggressive) {
      if (!a.canBeInitial()
          && !b.canBeInitial()
          && apart / together >= aggressive.minSizeReduce()) {
        pairs.add(new Pair(kept, gone, apart / together, together, step));
      }
    } else if (goal instanceof LimitChunkCount limit) {
      add(kept, gone, together, limit.chunkOverhead(), limit.entryChunkMultiplicator());
    } else if (goal instanceof MinChunkSize min
        && Math.min(size(a), size(b)) < min.minChunkSize()) {
      add(kept, gone, together, min.chunkOverhead(), min.entryChunkMultiplicator());
    }
  }

  /** A file costs its overhead, and bytes that are loaded at the start weigh more than others. */
  private void add(Chunk kept, Chunk gone, double together, double overhead, double initialWeight) {
    double keptWeight = kept.canBeInitial() ? initialWeight : 1;
    double goneWeight = gone.canBeInitial() ? initialWeight : 1;
    double before = 2 * overhead + size(kept) * keptWeight + size(gone) * goneWeight;
    double after = overhead + together * Math.max(keptWeight, goneWeight);
    pairs.add(new Pair(kept, gone, before - after, after, step));
  }

  private double size(Chunk chunk) {
    return sizes.computeIfAbsent(chunk, unused -> Sizes.of(chunk.members, draft.modules).total());
  }

  private double sharedSize(Chunk a, Chunk b) {
    if (!a.members.intersects(b.members)) {
      return 0;
    }
    BitSet shared = (BitSet) a.members.clone();
    shared.and(b.members);
    return Sizes.of(shared, draft.modules).total();
  }
}
