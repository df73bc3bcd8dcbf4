package dev.sheaf.chunk;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.scan.ChunkHints;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A chunk graph while it is being shaped, with the edits that the steps have in common. */
final class Draft {
  final ModuleFacts modules;
  final List<ChunkGroup> groups = new ArrayList<>();
  final List<Diagnostic> diagnostics = new ArrayList<>();
  final @Nullable ChunkGroup[] @Nullable [] groupsByBlock;

  /** Every chunk ever made, at its index. A removed chunk is in no group. */
  private final List<Chunk> chunks = new ArrayList<>();

  private final Map<String, Chunk> chunksByName = new HashMap<>();

  Draft(ModuleFacts modules) {
    this.modules = modules;
    this.groupsByBlock = new ChunkGroup[modules.count()][];
  }

  Chunk chunk(int index) {
    return chunks.get(index);
  }

  List<Chunk> liveChunks() {
    List<Chunk> live = new ArrayList<>();
    for (Chunk chunk : chunks) {
      if (!chunk.groups.isEmpty()) {
        live.add(chunk);
      }
    }
    return live;
  }

  List<Chunk> chunksIn(BitSet indexes) {
    List<Chunk> found = new ArrayList<>();
    for (int i = indexes.nextSetBit(0); i >= 0; i = indexes.nextSetBit(i + 1)) {
      found.add(chunks.get(i));
    }
    return found;
  }

  @Nullable Chunk named(@Nullable String name) {
    return name == null ? null : chunksByName.get(name);
  }

  /** The chunk of that name, or a new one. */
  Chunk chunkFor(@Nullable String name) {
    Chunk chunk = named(name);
    if (chunk == null) {
      chunk = new Chunk(chunks.size(), name);
      chunks.add(chunk);
      if (name != null) {
        chunksByName.put(name, chunk);
      }
    }
    return chunk;
  }

  ChunkGroup newGroup(ChunkGroup.Kind kind, ChunkHints hints) {
    ChunkGroup group = new ChunkGroup(groups.size(), kind, hints);
    groups.add(group);
    return group;
  }

  /** Puts a chunk into a group, no later than the given position. */
  static void insert(Chunk chunk, ChunkGroup group, int position) {
    int current = group.chunks.indexOf(chunk);
    if (current < 0) {
      chunk.groups.add(group);
      group.chunks.add(position, chunk);
    } else if (current > position) {
      group.chunks.add(position, group.chunks.remove(current));
    }
  }

  /** Makes {@code part} load wherever {@code whole} does, and before it. */
  static void loadAlongside(Chunk part, Chunk whole) {
    for (ChunkGroup group : whole.groups) {
      insert(part, group, group.chunks.indexOf(whole));
    }
    part.idHints.addAll(whole.idHints);
  }

  void remove(Chunk chunk) {
    for (ChunkGroup group : chunk.groups) {
      group.chunks.remove(chunk);
    }
    chunk.groups.clear();
    chunk.members.clear();
    chunksByName.remove(chunk.name, chunk);
  }

  /** Moves all of one chunk into another, which then stands for both. */
  void merge(Chunk kept, Chunk gone) {
    String name = gone.name;
    kept.members.or(gone.members);
    loadAlongside(kept, gone);
    remove(gone);
    if (name != null && !kept.isEntryOrRuntime() && isPlainer(name, kept.name)) {
      kept.name = name;
      chunksByName.put(name, kept);
    }
  }

  /** Whether a name is to be preferred to another: any name to none, then the shorter. */
  static boolean isPlainer(String name, @Nullable String other) {
    if (other == null || name.length() != other.length()) {
      return other == null || name.length() < other.length();
    }
    return name.compareTo(other) < 0;
  }

  /** Whether a chunk is already there, by whichever way any of the others comes to be loaded. */
  static boolean isAlwaysLoadedBy(Chunk ancestor, Collection<Chunk> others) {
    Set<ChunkGroup> seen = new HashSet<>();
    Deque<ChunkGroup> pending = new ArrayDeque<>();
    for (Chunk other : others) {
      pending.addAll(other.groups);
    }
    while (!pending.isEmpty()) {
      ChunkGroup group = pending.remove();
      if (seen.add(group) && !group.chunks.contains(ancestor)) {
        if (group.parents.isEmpty()) {
          return false;
        }
        pending.addAll(group.parents);
      }
    }
    return true;
  }

  ChunkGraph publish(RuntimeUsage usage) {
    List<Chunk> live = liveChunks();
    for (int i = 0; i < live.size(); i++) {
      Chunk chunk = live.get(i);
      chunk.index = i;
      chunk.modules = toArray(chunk.members);
    }
    for (ChunkGroup start : groups) {
      if (start.kind != ChunkGroup.Kind.ASYNC) {
        for (ChunkGroup group : start.withDescendants()) {
          for (Chunk chunk : group.chunks) {
            chunk.runtimes.add(start.runtimeName);
          }
        }
      }
    }
    return new ChunkGraph(live, groups, groupsByBlock, usage, modules.weighed, diagnostics);
  }

  static int[] toArray(BitSet bits) {
    int[] array = new int[bits.cardinality()];
    for (int i = 0, bit = bits.nextSetBit(0); bit >= 0; bit = bits.nextSetBit(bit + 1)) {
      array[i++] = bit;
    }
    return array;
  }
}
