package dev.sheaf.chunk;

import dev.sheaf.api.Value;
import dev.sheaf.config.Optimization.CommonsChunk;
import dev.sheaf.config.Template;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * webpack 3's {@code CommonsChunkPlugin}. Unlike a cache group, it works on the result of the one
 * before it, and a chunk that it takes out of entries also takes their runtime.
 */
final class CommonsChunks {
  private final CommonsChunk options;
  private final Draft draft;

  private CommonsChunks(CommonsChunk options, Draft draft) {
    this.options = options;
    this.draft = draft;
  }

  static void extract(CommonsChunk options, Draft draft) {
    CommonsChunks step = new CommonsChunks(options, draft);
    if (!options.children() && options.async() == null) {
      step.fromEntries();
      return;
    }
    for (Chunk parent : draft.liveChunks()) {
      if (options.name() == null ? parent.started != null : options.name().equals(parent.name)) {
        step.fromChildrenOf(parent);
      }
    }
  }

  private void fromEntries() {
    List<Chunk> sources = new ArrayList<>();
    for (Chunk chunk : draft.liveChunks()) {
      boolean chosen =
          options.chunks().isEmpty()
              ? chunk.holdsRuntime && chunk.canBeInitial()
              : chunk.name != null && options.chunks().contains(chunk.name);
      if (chosen && !chunk.equals(draft.named(options.name()))) {
        sources.add(chunk);
      }
    }
    BitSet common = common(sources);
    if (common == null) {
      return;
    }
    Chunk target = draft.chunkFor(options.name());
    move(common, sources, target);
    for (Chunk source : sources) {
      source.members.andNot(movable(target.members));
      Draft.loadAlongside(target, source);
      if (source.holdsRuntime) {
        takeRuntime(source, target);
      }
    }
    dropLazyCopies(target);
  }

  /** Lazy chunks were filled before their entries gained the target, such as a vendor entry. */
  private void dropLazyCopies(Chunk target) {
    for (Chunk chunk : draft.liveChunks()) {
      boolean isLazy = !chunk.canBeInitial() && !chunk.isEntryOrRuntime();
      if (isLazy && !chunk.equals(target) && Draft.isAlwaysLoadedBy(target, List.of(chunk))) {
        chunk.members.andNot(target.members);
      }
    }
  }

  private void takeRuntime(Chunk source, Chunk target) {
    source.holdsRuntime = false;
    target.holdsRuntime = true;
    for (ChunkGroup group : draft.groups) {
      if (source.equals(group.runtimeChunk)) {
        group.runtimeChunk = target;
        group.runtimeName = target.toString();
      }
    }
  }

  private void fromChildrenOf(Chunk parent) {
    Set<Chunk> found = new LinkedHashSet<>();
    for (ChunkGroup group : parent.groups) {
      for (ChunkGroup child : options.deepChildren() ? group.withDescendants() : group.children) {
        for (Chunk chunk : child.chunks) {
          boolean listed =
              options.chunks().isEmpty() || options.chunks().contains(String.valueOf(chunk.name));
          boolean reachable =
              options.async() != null || Draft.isAlwaysLoadedBy(parent, List.of(chunk));
          if (listed && reachable && !chunk.canBeInitial() && !chunk.isEntryOrRuntime()) {
            found.add(chunk);
          }
        }
      }
    }
    String async = options.async();
    found.remove(draft.named(async));
    List<Chunk> sources = new ArrayList<>(found);
    BitSet common = common(sources);
    if (common == null || common.isEmpty()) {
      return;
    }
    Chunk target = async == null ? parent : draft.chunkFor(async.isEmpty() ? null : async);
    for (Chunk source : sources) {
      if (async != null && source.members.intersects(common)) {
        Draft.loadAlongside(target, source);
      }
    }
    move(common, sources, target);
  }

  private void move(BitSet modules, List<Chunk> sources, Chunk target) {
    target.members.or(modules);
    for (Chunk source : sources) {
      source.members.andNot(modules);
    }
    if (options.filename() != null) {
      target.filename = Template.of(options.filename());
    }
  }

  /** The modules to move, or null if together they are below {@code minSize}. */
  private @Nullable BitSet common(List<Chunk> sources) {
    int[] counts = new int[draft.modules.count()];
    for (Chunk source : sources) {
      for (int module : Draft.toArray(movable(source.members))) {
        counts[module]++;
      }
    }
    Value minChunks = options.minChunks() == null ? Value.UNDEFINED : options.minChunks();
    double least = minChunks.number(Math.max(2, sources.size()));
    BitSet common = new BitSet();
    for (int module = 0; module < counts.length; module++) {
      if (counts[module] > 0 && minChunks instanceof Value.Function function) {
        Value view = ScriptViews.module(draft.modules, module);
        common.set(module, function.call(view, Value.of(counts[module])).isTruthy());
      } else {
        common.set(module, counts[module] > 0 && counts[module] >= least);
      }
    }
    return Sizes.of(common, draft.modules).total() < options.minSize() ? null : common;
  }

  private BitSet movable(BitSet modules) {
    BitSet movable = (BitSet) modules.clone();
    movable.andNot(draft.modules.externals());
    return movable;
  }
}
