package dev.sheaf.chunk;

import dev.sheaf.config.SplitChunks.CacheGroup;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Modules that a cache group could move out of some chunks and into one. */
final class Candidate {
  final CacheGroup group;
  final @Nullable String name;
  final BitSet modules = new BitSet();
  final BitSet chunks = new BitSet();
  final Sizes minSize;
  Sizes sizes = Sizes.ZERO;

  /** The group's place in the config. */
  final int rank;

  Candidate(CacheGroup group, int rank, @Nullable String name) {
    this.group = group;
    this.rank = rank;
    this.name = name;
    this.minSize = Sizes.limit(group.minSize());
  }

  /**
   * Drops the kinds of module of which there is too little, and says if the rest is worth a file.
   */
  boolean revalidate(ModuleFacts facts) {
    sizes = Sizes.of(modules, facts);
    drop(sizes.hasTooLittleScript(minSize), sizes.hasTooLittleStyle(minSize), facts);
    return !modules.isEmpty()
        && !sizes.times(chunks.cardinality()).isBelow(Sizes.limit(group.minSizeReduction()));
  }

  void drop(boolean scripts, boolean styles, ModuleFacts facts) {
    if (scripts) {
      modules.and(facts.stylesheets());
    }
    if (styles) {
      modules.andNot(facts.stylesheets());
    }
    sizes = new Sizes(scripts ? 0 : sizes.script(), styles ? 0 : sizes.style());
  }

  /** Priority decides, then how widely the modules are shared, then how many bytes are saved. */
  boolean isBetterThan(Candidate other) {
    if (group.priority() != other.group.priority()) {
      return group.priority() > other.group.priority();
    }
    int shared = chunks.cardinality();
    if (shared != other.chunks.cardinality()) {
      return shared > other.chunks.cardinality();
    }
    if (shared > 1 && sizes.total() != other.sizes.total()) {
      return sizes.total() > other.sizes.total();
    }
    if (rank != other.rank) {
      return rank < other.rank;
    }
    return modules.cardinality() > other.modules.cardinality();
  }
}
