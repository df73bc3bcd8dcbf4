package dev.sheaf.chunk;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.config.Configs;
import dev.sheaf.config.SplitChunks.CacheGroup;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The splits that the cache groups would allow. Modules that are in the same chunks are handled
 * together, so the work grows with the number of such sets rather than with the modules.
 */
final class Candidates {

  private final Config config;
  private final Draft draft;
  private final Selectors selectors;
  private final Map<String, Candidate> candidates = new LinkedHashMap<>();
  private final IdentityHashMap<Value, BitSet> selectedByFilter = new IdentityHashMap<>();
  private final Set<String> reportedNames = new HashSet<>();

  Candidates(Config config, Draft draft, Selectors selectors) {
    this.config = config;
    this.draft = draft;
    this.selectors = selectors;
  }

  void collect(List<CacheGroup> groups) {
    Map<BitSet, BitSet> modulesByChunks = modulesByChunks();
    Map<Integer, List<BitSet>> setsByFirstChunk = new HashMap<>();
    for (BitSet chunks : modulesByChunks.keySet()) {
      setsByFirstChunk.putIfAbsent(chunks.nextSetBit(0), new ArrayList<>());
      Objects.requireNonNull(setsByFirstChunk.get(chunks.nextSetBit(0))).add(chunks);
    }
    for (Map.Entry<BitSet, BitSet> entry : modulesByChunks.entrySet()) {
      List<BitSet> combinations = subsets(entry.getKey(), setsByFirstChunk);
      for (int rank = 0; rank < groups.size(); rank++) {
        CacheGroup group = groups.get(rank);
        if (group.provider() == null) {
          offer(group, rank, entry.getValue(), combinations);
        } else {
          offerProvided(group, rank, entry.getValue(), combinations);
        }
      }
    }
    for (Iterator<Candidate> all = candidates.values().iterator(); all.hasNext(); ) {
      if (!all.next().revalidate(draft.modules)) {
        all.remove();
      }
    }
  }

  /** Removes and returns the best candidate, if one is left. */
  @Nullable Candidate takeBest() {
    Map.Entry<String, Candidate> best = null;
    for (Map.Entry<String, Candidate> entry : candidates.entrySet()) {
      if (best == null || entry.getValue().isBetterThan(best.getValue())) {
        best = entry;
      }
    }
    return best == null ? null : candidates.remove(best.getKey());
  }

  /** Offers a candidate's modules again, for these chunks. */
  void retry(Candidate failed, BitSet chunks) {
    String key = keyOf(failed.group, failed.name, chunks);
    Candidate again = add(failed.group, failed.rank, failed.name, failed.modules, chunks);
    if (again != null && !again.revalidate(draft.modules)) {
      candidates.remove(key);
    }
  }

  /** Tells the others that these modules have left these chunks. */
  void withdraw(BitSet modules, BitSet chunks) {
    for (Iterator<Candidate> all = candidates.values().iterator(); all.hasNext(); ) {
      Candidate other = all.next();
      if (other.chunks.intersects(chunks) && other.modules.intersects(modules)) {
        other.modules.andNot(modules);
        if (!other.revalidate(draft.modules)) {
          all.remove();
        }
      }
    }
  }

  private Map<BitSet, BitSet> modulesByChunks() {
    @Nullable BitSet[] chunksOfModule = new BitSet[draft.modules.count()];
    for (Chunk chunk : draft.liveChunks()) {
      // Modules that shared a set before this chunk share one after it.
      IdentityHashMap<@Nullable BitSet, BitSet> extended = new IdentityHashMap<>();
      for (int m = chunk.members.nextSetBit(0); m >= 0; m = chunk.members.nextSetBit(m + 1)) {
        BitSet before = chunksOfModule[m];
        BitSet after = extended.get(before);
        if (after == null) {
          after = before == null ? new BitSet() : (BitSet) before.clone();
          after.set(chunk.index);
          extended.put(before, after);
        }
        chunksOfModule[m] = after;
      }
    }
    IdentityHashMap<BitSet, BitSet> bySet = new IdentityHashMap<>();
    Map<BitSet, BitSet> inOrder = new LinkedHashMap<>();
    for (int module = 0; module < chunksOfModule.length; module++) {
      BitSet chunks = chunksOfModule[module];
      if (chunks != null && !draft.modules.externals().get(module)) {
        BitSet members = bySet.get(chunks);
        if (members == null) {
          members = new BitSet();
          bySet.put(chunks, members);
          inOrder.put(chunks, members);
        }
        members.set(module);
      }
    }
    return inOrder;
  }

  /** The set itself, then those of its subsets in which some other module is. */
  private static List<BitSet> subsets(BitSet chunks, Map<Integer, List<BitSet>> setsByFirstChunk) {
    List<BitSet> found = new ArrayList<>(List.of(chunks));
    for (int first : Draft.toArray(chunks)) {
      for (BitSet other : setsByFirstChunk.getOrDefault(first, List.of())) {
        if (isSubset(other, chunks) && !other.equals(chunks)) {
          found.add(other);
        }
      }
    }
    return found;
  }

  private static boolean isSubset(BitSet small, BitSet large) {
    for (int bit = small.nextSetBit(0); bit >= 0; bit = small.nextSetBit(bit + 1)) {
      if (!large.get(bit)) {
        return false;
      }
    }
    return true;
  }

  private void offerProvided(
      CacheGroup group, int rank, BitSet modules, List<BitSet> combinations) {
    Value.Function provider = Objects.requireNonNull(group.provider());
    Value context = selectors.context(combinations.get(0));
    for (int m = modules.nextSetBit(0); m >= 0; m = modules.nextSetBit(m + 1)) {
      BitSet alone = new BitSet();
      alone.set(m);
      for (Value options : provider.call(ScriptViews.module(draft.modules, m), context).items()) {
        if (options.isTruthy()) {
          offer(Configs.cacheGroup(config, group.key(), options), rank, alone, combinations);
        }
      }
    }
  }

  private void offer(CacheGroup group, int rank, BitSet modules, List<BitSet> combinations) {
    Set<BitSet> selections = new LinkedHashSet<>();
    for (BitSet combination : combinations) {
      BitSet selection = (BitSet) combination.clone();
      selection.and(selected(group.chunks()));
      if (selection.cardinality() >= Math.max(1, group.minChunks())) {
        selections.add(selection);
      }
    }
    if (selections.isEmpty()) {
      return;
    }
    BitSet taken = new BitSet();
    for (int m = modules.nextSetBit(0); m >= 0; m = modules.nextSetBit(m + 1)) {
      taken.set(m, selectors.takes(group, m, combinations.get(0)));
    }
    if (taken.isEmpty()) {
      return;
    }
    for (BitSet selection : selections) {
      for (Map.Entry<String, BitSet> named : byName(group, taken, selection).entrySet()) {
        add(
            group,
            rank,
            named.getKey().isEmpty() ? null : named.getKey(),
            named.getValue(),
            selection);
      }
    }
  }

  /** The modules by the name of the chunk that they would go to, which is empty for none. */
  private Map<String, BitSet> byName(CacheGroup group, BitSet modules, BitSet chunks) {
    var template = group.name();
    if (template == null || template.function() == null) {
      String name = selectors.name(group, modules.nextSetBit(0), chunks);
      return Map.of(name == null ? "" : name, modules);
    }
    Map<String, BitSet> byName = new LinkedHashMap<>();
    for (int m = modules.nextSetBit(0); m >= 0; m = modules.nextSetBit(m + 1)) {
      String name = selectors.name(group, m, chunks);
      byName.computeIfAbsent(name == null ? "" : name, unused -> new BitSet()).set(m);
    }
    return byName;
  }

  private BitSet selected(Value filter) {
    BitSet selected = selectedByFilter.get(filter);
    if (selected == null) {
      selected = new BitSet();
      for (Chunk chunk : draft.liveChunks()) {
        selected.set(chunk.index, selectors.selects(filter, chunk));
      }
      selectedByFilter.put(filter, selected);
    }
    return selected;
  }

  private @Nullable Candidate add(
      CacheGroup group, int rank, @Nullable String name, BitSet modules, BitSet chunks) {
    Chunk existing = draft.named(name);
    if (existing != null
        && existing.reason == null
        && !Draft.isAlwaysLoadedBy(existing, draft.chunksIn(chunks))) {
      reportTakenName(group, existing.toString());
      return null;
    }
    String key = keyOf(group, name, chunks);
    Candidate candidate = candidates.get(key);
    if (candidate == null) {
      candidate = new Candidate(group, rank, name);
      candidates.put(key, candidate);
    }
    candidate.modules.or(modules);
    candidate.chunks.or(chunks);
    return candidate;
  }

  /** A named candidate gathers modules from any chunks. */
  private static String keyOf(CacheGroup group, @Nullable String name, BitSet chunks) {
    return group.key() + (name == null ? " from " + chunks : " named " + name);
  }

  private void reportTakenName(CacheGroup group, String name) {
    if (reportedNames.add(name)) {
      draft.diagnostics.add(
          Diagnostic.error(
                  "The cache group '"
                      + group.key()
                      + "' would move modules into the chunk '"
                      + name
                      + "', which is not loaded everywhere they are used")
              .hint(
                  "Give the group another name or none, or make the other entries depend on '"
                      + name
                      + "'."));
    }
  }
}
