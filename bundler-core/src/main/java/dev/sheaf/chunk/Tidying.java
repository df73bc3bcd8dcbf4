package dev.sheaf.chunk;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The small steps that follow the traversal. */
final class Tidying {
  private Tidying() {}

  /** An external may be a parameter of the library wrapper, which only an entry's file has. */
  static void moveExternalsToEntries(Draft draft) {
    moveToEntries(draft, draft.modules.externals());
  }

  /**
   * Helpers of lowered code are too small to be split off, so each lazy chunk would have a copy.
   */
  static void moveSharedHelpersToEntries(Draft draft) {
    BitSet seen = new BitSet();
    BitSet shared = new BitSet();
    int[] helpers = Draft.toArray(draft.modules.helpers());
    for (Chunk chunk : draft.liveChunks()) {
      for (int helper : helpers) {
        if (chunk.started == null && chunk.members.get(helper)) {
          shared.set(helper, seen.get(helper));
          seen.set(helper);
        }
      }
    }
    moveToEntries(draft, shared);
  }

  private static void moveToEntries(Draft draft, BitSet modules) {
    for (Chunk chunk : draft.liveChunks()) {
      if (chunk.started != null || !chunk.members.intersects(modules)) {
        continue;
      }
      BitSet moved = (BitSet) modules.clone();
      moved.and(chunk.members);
      chunk.members.andNot(moved);
      Set<ChunkGroup> seen = new HashSet<>();
      Deque<ChunkGroup> pending = new ArrayDeque<>(chunk.groups);
      while (!pending.isEmpty()) {
        ChunkGroup group = pending.remove();
        if (group.entryChunk != null) {
          group.entryChunk.members.or(moved);
        } else if (seen.add(group)) {
          pending.addAll(group.parents);
        }
      }
    }
  }

  static void removeEmptyChunks(Draft draft) {
    for (Chunk chunk : draft.liveChunks()) {
      if (chunk.members.isEmpty() && !chunk.isEntryOrRuntime()) {
        draft.remove(chunk);
      }
    }
  }

  static void mergeDuplicateChunks(Draft draft) {
    Map<BitSet, Chunk> byMembers = new HashMap<>();
    for (Chunk chunk : draft.liveChunks()) {
      if (!chunk.isEntryOrRuntime()) {
        Chunk twin = byMembers.putIfAbsent(chunk.members, chunk);
        if (twin != null) {
          draft.merge(twin, chunk);
        }
      }
    }
  }
}
