package dev.sheaf.chunk;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.config.Entry;
import dev.sheaf.config.Output.ChunkLoading;
import dev.sheaf.scan.AsyncBlock;
import dev.sheaf.scan.ChunkHints;
import dev.sheaf.scan.Dependency;
import dev.sheaf.value.Json;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives every entry point and split point one chunk with the modules that it reaches, less those
 * that are sure to be loaded already.
 *
 * <p>What is sure to be there is what all of a group's parents have. A newly found parent can only
 * shrink that set, so a group is simply filled again until nothing changes.
 */
final class Traversal {
  /** What is known of one group so far. */
  private static final class Filling {
    final ChunkGroup group;
    final Chunk chunk;
    final boolean splits;
    @Nullable BitSet available;
    BitSet availableAfter = new BitSet();
    boolean queued;

    Filling(ChunkGroup group, Chunk chunk, boolean splits) {
      this.group = group;
      this.chunk = chunk;
      this.splits = splits;
    }
  }

  private final Config config;
  private final Draft draft;
  private final ModuleFacts modules;
  private final Entrypoints entrypoints;
  private final List<Filling> fillings = new ArrayList<>();
  private final Deque<Filling> queue = new ArrayDeque<>();
  private final Map<String, ChunkGroup> groupsByName = new HashMap<>();
  private final Map<String, ChunkGroup> unnamedWorkers = new HashMap<>();
  private final Set<String> reportedNames = new HashSet<>();

  // The walk's stack and result, kept between groups.
  private final int[] stackModules;
  private final int[] stackPositions;
  private final int[][] stackEdges;
  private final int[] order;
  private int ordered;

  private Traversal(Config config, Draft draft) {
    this.config = config;
    this.draft = draft;
    this.modules = draft.modules;
    this.entrypoints = new Entrypoints(config, draft);
    this.stackModules = new int[modules.count() + 1];
    this.stackPositions = new int[modules.count() + 1];
    this.stackEdges = new int[modules.count() + 1][];
    this.order = new int[modules.count()];
  }

  static void run(Config config, Draft draft) {
    new Traversal(config, draft).run();
  }

  private void run() {
    for (ChunkGroup entry : entrypoints.addConfigured()) {
      groupsByName.put(entry.toString(), entry);
      Filling filling = register(entry, entry.entryChunk(), splits(entry.entry()));
      if (entry.parents.isEmpty()) {
        narrow(filling, new BitSet());
      }
    }
    while (!queue.isEmpty()) {
      Filling next = queue.remove();
      next.queued = false;
      fill(next);
    }
  }

  private boolean splits(Entry entry) {
    ChunkLoading loading = entry.chunkLoading();
    Boolean asyncChunks = entry.asyncChunks();
    return (loading != null ? loading : config.output().chunkLoading()) != ChunkLoading.NONE
        && (asyncChunks != null ? asyncChunks : config.output().asyncChunks());
  }

  private Filling register(ChunkGroup group, Chunk chunk, boolean splits) {
    Filling filling = new Filling(group, chunk, splits);
    fillings.add(filling);
    return filling;
  }

  private void enqueue(Filling filling) {
    if (!filling.queued) {
      filling.queued = true;
      queue.add(filling);
    }
  }

  /** Records that the group may be loaded when only these modules are there. */
  private void narrow(Filling filling, BitSet there) {
    BitSet available = filling.available;
    if (available == null) {
      filling.available = (BitSet) there.clone();
      enqueue(filling);
      return;
    }
    int before = available.cardinality();
    available.and(there);
    if (available.cardinality() != before) {
      enqueue(filling);
    }
  }

  private void fill(Filling filling) {
    ChunkGroup group = filling.group;
    BitSet seen = filling.available == null ? new BitSet() : (BitSet) filling.available.clone();
    ordered = 0;
    walk(group.entryModules, seen);
    if (group.kind == ChunkGroup.Kind.ASYNC) {
      for (ChunkGroup.Origin origin : List.copyOf(group.origins)) {
        walk(modules.edges(origin.module(), origin.block()), seen);
        followBlocks(filling, origin.module(), origin.block(), seen);
      }
    }
    // Blocks that are not split off add to the order while it is being read.
    for (int i = 0; i < ordered; i++) {
      filling.chunk.members.set(order[i]);
      followBlocks(filling, order[i], Dependency.NO_BLOCK, seen);
    }

    filling.availableAfter = seen;
    for (ChunkGroup child : group.children) {
      passOn(filling, fillings.get(child.index));
    }
  }

  private void passOn(Filling parent, Filling child) {
    if (!child.group.isInitial()) {
      narrow(child, parent.availableAfter);
      return;
    }
    // An entry is loaded after all of those that it depends on, so it has what any of them has.
    BitSet there = new BitSet();
    for (ChunkGroup other : child.group.parents) {
      Filling filling = fillings.get(other.index);
      if (filling.available == null || filling.queued) {
        return;
      }
      there.or(filling.availableAfter);
    }
    narrow(child, there);
  }

  /** Appends to the order what the roots reach and is not yet seen, each after its imports. */
  private void walk(int[] roots, BitSet seen) {
    int top = 0;
    stackEdges[0] = roots;
    stackPositions[0] = 0;
    while (top > 0 || stackPositions[0] < roots.length) {
      if (stackPositions[top] == stackEdges[top].length) {
        order[ordered++] = stackModules[top--];
        continue;
      }
      int next = stackEdges[top][stackPositions[top]++];
      if (!seen.get(next)) {
        seen.set(next);
        stackModules[++top] = next;
        stackEdges[top] = modules.edges(next, Dependency.NO_BLOCK);
        stackPositions[top] = 0;
      }
    }
  }

  private void followBlocks(Filling from, int module, int parentBlock, BitSet seen) {
    List<AsyncBlock> blocks = modules.blocks(module);
    for (int index = parentBlock + 1; index < blocks.size(); index++) {
      AsyncBlock block = blocks.get(index);
      if (block.parent() < parentBlock) {
        break; // The blocks inside a block follow it directly.
      }
      if (block.parent() != parentBlock || !modules.isBlockActive(module, index)) {
        continue;
      }
      if (block.kind() == AsyncBlock.Kind.WORKER) {
        ChunkGroup worker = workerOf(module, index, block);
        from.group.workers.add(worker);
        noteHints(from.group, worker, block.hints());
      } else if (from.splits && isFreeToLoad(module, block)) {
        ChunkGroup child = asyncGroupOf(module, index, block);
        from.group.children.add(child);
        child.parents.add(from.group);
        noteHints(from.group, child, block.hints());
      } else {
        walk(modules.edges(module, index), seen);
        followBlocks(from, module, index, seen);
      }
    }
  }

  private static void noteHints(ChunkGroup parent, ChunkGroup child, ChunkHints hints) {
    if (hints.prefetchOrder() != null || hints.preloadOrder() != null) {
      parent.hintsByChild.merge(child, hints, Traversal::strongest);
    }
  }

  private boolean isFreeToLoad(int module, AsyncBlock block) {
    String name = block.hints().name();
    ChunkGroup taken = name == null ? null : groupsByName.get(name);
    if (taken == null || taken.kind == ChunkGroup.Kind.ASYNC) {
      return true;
    }
    reportTakenName(
        module, block, taken.toString(), "an entry point, which cannot be loaded on demand");
    return false;
  }

  private void reportTakenName(int module, AsyncBlock block, String name, String owner) {
    if (reportedNames.add(name)) {
      draft.diagnostics.add(
          modules.place(
              Diagnostic.error("The chunk name '" + name + "' belongs to " + owner)
                  .hint("Give this chunk another name."),
              module,
              block));
    }
  }

  private @Nullable ChunkGroup[] groupsOf(int module) {
    @Nullable ChunkGroup[] groups = draft.groupsByBlock[module];
    if (groups == null) {
      groups = new ChunkGroup[modules.blocks(module).size()];
      draft.groupsByBlock[module] = groups;
    }
    return groups;
  }

  private ChunkGroup asyncGroupOf(int module, int index, AsyncBlock block) {
    ChunkGroup group = groupsOf(module)[index];
    if (group != null) {
      return group;
    }
    String name = block.hints().name();
    group = name == null ? null : groupsByName.get(name);
    if (group == null) {
      group = draft.newGroup(ChunkGroup.Kind.ASYNC, block.hints());
      Chunk chunk = draft.chunkFor(name);
      Draft.insert(chunk, group, 0);
      register(group, chunk, true);
      if (name != null) {
        groupsByName.put(name, group);
      }
    } else {
      group.hints = strongest(group.hints, block.hints());
      enqueue(fillings.get(group.index));
    }
    group.origins.add(new ChunkGroup.Origin(module, index));
    groupsOf(module)[index] = group;
    return group;
  }

  private ChunkGroup workerOf(int module, int index, AsyncBlock block) {
    ChunkGroup group = groupsOf(module)[index];
    if (group != null) {
      return group;
    }
    Value.Dict options = new Value.Dict(block.entryOptions());
    String name = nameOfWorker(block);
    int[] roots = modules.edges(module, index);
    StringBuilder key = new StringBuilder(Json.stringify(options)).append(name);
    for (int root : roots) {
      key.append('|').append(modules.uniqueName(root));
    }
    group = name == null ? unnamedWorkers.get(key.toString()) : groupsByName.get(name);
    if (name != null
        && (group == null ? draft.named(name) != null : group.kind != ChunkGroup.Kind.WORKER)) {
      // An entry may be the same program. It still cannot be the same file, having another runtime.
      if (group == null || !Arrays.equals(group.entryModules, roots)) {
        reportTakenName(module, block, name, "a chunk that is not a worker");
      }
      name = null;
      group = unnamedWorkers.get(key.toString());
    }
    if (group == null) {
      group =
          entrypoints.addWorker(
              block, name == null ? options : optionsOfWorker(name), name, roots, key.toString());
      narrow(register(group, group.entryChunk(), splits(group.entry())), new BitSet());
      (name == null ? unnamedWorkers : groupsByName)
          .put(name == null ? key.toString() : name, group);
    } else {
      group.entryModules = union(group.entryModules, roots);
      enqueue(fillings.get(group.index));
    }
    group.origins.add(new ChunkGroup.Origin(module, index));
    groupsOf(module)[index] = group;
    return group;
  }

  private static @Nullable String nameOfWorker(AsyncBlock block) {
    Value named = block.entryOptions().getOrDefault("name", Value.UNDEFINED);
    return block.hints().name() != null ? block.hints().name() : named.stringOrNull();
  }

  /** The options of all the places that start a worker of this name. The first to set one wins. */
  private Value.Dict optionsOfWorker(String name) {
    Value.Dict options = Value.emptyDict();
    for (int module = 0; module < modules.count(); module++) {
      for (AsyncBlock block : modules.blocks(module)) {
        if (block.kind() == AsyncBlock.Kind.WORKER && name.equals(nameOfWorker(block))) {
          options = new Value.Dict(block.entryOptions()).withAll(options);
        }
      }
    }
    return options;
  }

  private static int[] union(int[] first, int[] second) {
    BitSet seen = new BitSet();
    for (int module : first) {
      seen.set(module);
    }
    int[] all = Arrays.copyOf(first, first.length + second.length);
    int count = first.length;
    for (int module : second) {
      if (!seen.get(module)) {
        all[count++] = module;
      }
    }
    return Arrays.copyOf(all, count);
  }

  private static ChunkHints strongest(ChunkHints a, ChunkHints b) {
    return new ChunkHints(
        a.name(),
        higher(a.prefetchOrder(), b.prefetchOrder()),
        higher(a.preloadOrder(), b.preloadOrder()),
        a.fetchPriority() != null ? a.fetchPriority() : b.fetchPriority());
  }

  private static @Nullable Integer higher(@Nullable Integer a, @Nullable Integer b) {
    return a == null || (b != null && b > a) ? b : a;
  }
}
