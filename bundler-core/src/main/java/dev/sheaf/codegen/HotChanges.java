package dev.sheaf.codegen;

import dev.sheaf.chunk.Id;
import dev.sheaf.codegen.HotSnapshot.ChunkState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The difference between two versions of a runtime's chunks. One update serves whichever chunks a
 * page has loaded: it brings every module that changed, and every one that any chunk gained.
 */
final class HotChanges {
  /** The factories that the update brings. */
  final SortedMap<Id, Factory> factories = new TreeMap<>();

  /** Those among them that replace an older one. The rest matter only where they are missing. */
  final SortedSet<Id> changed = new TreeSet<>();

  final SortedSet<Id> removedModules = new TreeSet<>();
  final SortedSet<Id> removedChunks = new TreeSet<>();
  final List<Id> restyledChunks = new ArrayList<>();

  HotChanges(Map<Id, ChunkState> before, Map<Id, ChunkState> after) {
    if (!compareInPlace(before, after)) {
      compareAll(before, after);
    }
    for (Map.Entry<Id, ChunkState> chunk : after.entrySet()) {
      ChunkState old = before.get(chunk.getKey());
      ChunkState now = chunk.getValue();
      if (old == null
          ? now.stylesheet() != null
          : !old.stylesheetHash().equals(now.stylesheetHash())) {
        restyledChunks.add(chunk.getKey());
      }
    }
  }

  /** Handles the usual edit, after which every module is where it was. Says whether it is one. */
  private boolean compareInPlace(Map<Id, ChunkState> before, Map<Id, ChunkState> after) {
    for (Map.Entry<Id, ChunkState> chunk : after.entrySet()) {
      ChunkState old = before.get(chunk.getKey());
      ChunkState now = chunk.getValue();
      if (old == null
          || !old.loadedWith().equals(now.loadedWith())
          || !compareTables(old.table(), now.table())) {
        return false;
      }
    }
    return before.size() == after.size();
  }

  private boolean compareTables(ModuleTable before, ModuleTable after) {
    if (before.factories.size() != after.factories.size()) {
      return false;
    }
    for (int i = 0; before.hash != after.hash && i < after.factories.size(); i++) {
      Factory old = before.factories.get(i);
      Factory now = after.factories.get(i);
      if (!old.id.equals(now.id)) {
        return false;
      }
      noteIfChanged(old, now);
    }
    return true;
  }

  private void compareAll(Map<Id, ChunkState> before, Map<Id, ChunkState> after) {
    Map<Id, Factory> allBefore = new HashMap<>();
    for (ChunkState chunk : before.values()) {
      allBefore.putAll(byId(chunk));
    }
    Map<Id, Factory> gone = new HashMap<>(allBefore);
    for (Map.Entry<Id, ChunkState> chunk : after.entrySet()) {
      ChunkState old = before.get(chunk.getKey());
      // A chunk that has joined a group may be missing although the group was loaded.
      boolean stayed = old != null && old.loadedWith().containsAll(chunk.getValue().loadedWith());
      Map<Id, Factory> had = stayed ? byId(Objects.requireNonNull(old)) : Map.of();
      for (Factory factory : chunk.getValue().table().factories) {
        gone.remove(factory.id);
        noteIfChanged(allBefore.getOrDefault(factory.id, factory), factory);
        if (!had.containsKey(factory.id)) {
          factories.put(factory.id, factory);
        }
      }
    }
    removedModules.addAll(gone.keySet());
    removedChunks.addAll(before.keySet());
    removedChunks.removeAll(after.keySet());
  }

  private void noteIfChanged(Factory old, Factory now) {
    if (old.hash != now.hash) {
      changed.add(now.id);
      factories.put(now.id, now);
    }
  }

  private static Map<Id, Factory> byId(ChunkState chunk) {
    Map<Id, Factory> factories = new HashMap<>();
    for (Factory factory : chunk.table().factories) {
      factories.put(factory.id, factory);
    }
    return factories;
  }
}
