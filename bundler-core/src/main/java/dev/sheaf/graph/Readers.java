package dev.sheaf.graph;

import dev.sheaf.fs.Reads;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Which modules read which paths, so that an edit finds its modules without asking them all. */
final class Readers {
  private final Map<String, List<Integer>> byPath = new HashMap<>();

  /** Those that are made afresh for each build, or that depend on whole folders. */
  private final BitSet alwaysSuspect = new BitSet();

  void add(int index, Module module) {
    Reads reads = module.effects().reads();
    if (!module.effects().cacheable() || !reads.folders().isEmpty()) {
      alwaysSuspect.set(index);
    }
    add(index, reads.files());
    add(index, reads.missing());
  }

  private void add(int index, List<String> paths) {
    for (String path : paths) {
      byPath.computeIfAbsent(path, key -> new ArrayList<>(1)).add(index);
    }
  }

  void remove(int index, Module module) {
    alwaysSuspect.clear(index);
    Reads reads = module.effects().reads();
    for (List<String> paths : List.of(reads.files(), reads.missing())) {
      for (String path : paths) {
        Objects.requireNonNull(byPath.get(path)).remove(Integer.valueOf(index));
      }
    }
  }

  /** Returns the indexes of the modules that the changes may have made stale. */
  BitSet suspects(Set<String> changed) {
    BitSet suspects = (BitSet) alwaysSuspect.clone();
    for (String path : changed) {
      for (int index : byPath.getOrDefault(path, List.of())) {
        suspects.set(index);
      }
    }
    return suspects;
  }
}
