package dev.sheaf.chunk;

import dev.sheaf.config.Config;
import dev.sheaf.config.SplitChunks;
import dev.sheaf.config.SplitChunks.CacheGroup;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code optimization.splitChunks}: carries out the best candidate until none is left. */
final class ChunkSplitter {
  private final Draft draft;
  private final Candidates candidates;
  private final Map<Chunk, MaxSize.Limits> limits = new HashMap<>();

  private ChunkSplitter(Draft draft, Candidates candidates) {
    this.draft = draft;
    this.candidates = candidates;
  }

  static void run(Config config, SplitChunks options, Draft draft) {
    Selectors selectors = new Selectors(draft);
    Candidates candidates = new Candidates(config, draft, selectors);
    candidates.collect(options.groups());

    ChunkSplitter splitter = new ChunkSplitter(draft, candidates);
    for (Candidate best = candidates.takeBest(); best != null; best = candidates.takeBest()) {
      splitter.attempt(best);
    }

    MaxSize.Limits fallback = MaxSize.Limits.of(options.fallback());
    for (Chunk chunk : draft.liveChunks()) {
      MaxSize.Limits own = splitter.limits.get(chunk);
      if (own != null) {
        MaxSize.cut(chunk, own, options.hidePathInfo(), draft);
      } else if (fallback.exist() && selectors.selects(options.fallback().chunks(), chunk)) {
        MaxSize.cut(chunk, fallback, options.hidePathInfo(), draft);
      }
    }
  }

  private void attempt(Candidate candidate) {
    CacheGroup group = candidate.group;
    Chunk target = candidate.name != null ? draft.named(candidate.name) : reusable(candidate);
    BitSet sources = (BitSet) candidate.chunks.clone();
    boolean targetIsSource = target != null && sources.get(target.index);
    if (target != null) {
      sources.clear(target.index);
    }
    Sizes threshold = Sizes.limit(group.enforceSizeThreshold());
    boolean enforced = threshold.total() > 0 && !candidate.sizes.isBelow(threshold);

    BitSet usable = usableAmong(sources, candidate, enforced);
    if (!usable.equals(sources)) {
      if (target != null && targetIsSource) {
        usable.set(target.index);
      }
      if (usable.cardinality() >= Math.max(1, group.minChunks())) {
        candidates.retry(candidate, usable);
      }
    } else if (enforced || sources.cardinality() != 1 || leavesEnough(candidate, sources)) {
      split(candidate, sources, target != null ? target : draft.chunkFor(candidate.name));
    }
  }

  /** A chunk that already holds exactly the candidate's modules. */
  private @Nullable Chunk reusable(Candidate candidate) {
    if (!candidate.group.reuseExistingChunk()) {
      return null;
    }
    Chunk best = null;
    for (Chunk chunk : draft.chunksIn(candidate.chunks)) {
      boolean wouldStartElsewhere = chunk.isEntryOrRuntime() && candidate.chunks.cardinality() > 1;
      if (!wouldStartElsewhere
          && chunk.members.equals(candidate.modules)
          && (best == null || (chunk.name != null && Draft.isPlainer(chunk.name, best.name)))) {
        best = chunk;
      }
    }
    return best;
  }

  private BitSet usableAmong(BitSet sources, Candidate candidate, boolean enforced) {
    BitSet usable = new BitSet();
    for (Chunk chunk : draft.chunksIn(sources)) {
      if (chunk.members.intersects(candidate.modules)
          && (enforced || requests(chunk) < maxRequests(candidate.group, chunk))) {
        usable.set(chunk.index);
      }
    }
    return usable;
  }

  private static int requests(Chunk chunk) {
    int most = 0;
    for (ChunkGroup group : chunk.groups) {
      most = Math.max(most, group.chunks.size());
    }
    return most;
  }

  private static int maxRequests(CacheGroup group, Chunk chunk) {
    int initial = chunk.canBeInitial() ? group.maxInitialRequests() : Integer.MAX_VALUE;
    return chunk.isOnlyInitial() ? initial : Math.min(initial, group.maxAsyncRequests());
  }

  /** Whether the one source keeps enough. If not, the other kind of module may still go alone. */
  private boolean leavesEnough(Candidate candidate, BitSet sources) {
    Sizes least = Sizes.limit(candidate.group.minRemainingSize());
    BitSet remaining = (BitSet) draft.chunk(sources.nextSetBit(0)).members.clone();
    remaining.andNot(candidate.modules);
    Sizes left = Sizes.of(remaining, draft.modules);
    if (!left.isBelow(least)) {
      return true;
    }
    int before = candidate.modules.cardinality();
    candidate.drop(left.hasTooLittleScript(least), left.hasTooLittleStyle(least), draft.modules);
    if (!candidate.modules.isEmpty() && candidate.modules.cardinality() < before) {
      candidates.retry(candidate, candidate.chunks);
    }
    return false;
  }

  private void split(Candidate candidate, BitSet sources, Chunk target) {
    CacheGroup group = candidate.group;
    boolean reused = target.members.equals(candidate.modules);
    for (Chunk source : draft.chunksIn(sources)) {
      // An entry that is named as the target is an ancestor, and so is loaded already.
      if (!target.isEntryOrRuntime()) {
        Draft.loadAlongside(target, source);
      }
      source.members.andNot(candidate.modules);
    }
    target.members.or(candidate.modules);
    target.reason =
        (reused ? "reused as split chunk" : "split chunk")
            + " (cache group: "
            + group.key()
            + ")"
            + (candidate.name == null ? "" : " (name: " + candidate.name + ")");
    if (group.filename() != null) {
      target.filename = group.filename();
    }
    if (!group.idHint().isEmpty()) {
      target.idHints.add(group.idHint());
    }
    MaxSize.Limits own = MaxSize.Limits.of(group);
    if (own.exist()) {
      limits.merge(target, own, MaxSize.Limits::tighter);
    }
    candidates.withdraw(candidate.modules, sources);
  }
}
