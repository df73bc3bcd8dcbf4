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
    BitSet externals = draft.modules.externals();
    for (Chunk chunk : draft.liveChunks()) {
      if (chunk.started != null || !chunk.members.intersects(externals)) {
        continue;
      }
      BitSet moved = (BitSet) externals.clone();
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
