package dev.sheaf.chunk;

import dev.sheaf.config.Template;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Modules that are loaded together. Only this package changes a chunk, before it is published. */
public final class Chunk {
  final BitSet members = new BitSet();
  final List<ChunkGroup> groups = new ArrayList<>();
  final SortedSet<String> idHints = new TreeSet<>();
  final SortedSet<String> runtimes = new TreeSet<>();
  @Nullable String name;
  @Nullable String reason;
  @Nullable Template filename;
  int index;
  int[] modules = {};

  /** The entry point whose modules this chunk starts. */
  @Nullable ChunkGroup started;

  boolean holdsRuntime;

  Chunk(int index, @Nullable String name) {
    this.index = index;
    this.name = name;
  }

  /** The chunk's place in {@link ChunkGraph#chunks()}. */
  public int index() {
    return index;
  }

  public @Nullable String name() {
    return name;
  }

  /** The indexes of its modules, ascending, hoisted ones included. Must not be changed. */
  public int[] modules() {
    return modules;
  }

  public boolean contains(int module) {
    return members.get(module);
  }

  public List<ChunkGroup> groups() {
    return Collections.unmodifiableList(groups);
  }

  /** The entry point or worker whose modules run once this chunk is loaded, if any. */
  public @Nullable ChunkGroup startedEntry() {
    return started;
  }

  /** Whether the runtime is in this chunk. */
  public boolean hasRuntime() {
    return holdsRuntime;
  }

  /** Whether some entry point loads this chunk at its start. */
  public boolean canBeInitial() {
    for (ChunkGroup group : groups) {
      if (group.isInitial()) {
        return true;
      }
    }
    return false;
  }

  /** Whether the chunk is never loaded on demand. */
  public boolean isOnlyInitial() {
    for (ChunkGroup group : groups) {
      if (!group.isInitial()) {
        return false;
      }
    }
    return !groups.isEmpty();
  }

  /** The names of the runtimes under which the chunk may run, sorted. */
  public SortedSet<String> runtimes() {
    return Collections.unmodifiableSortedSet(runtimes);
  }

  /** The {@code idHint}s of the cache groups that made the chunk, sorted. */
  public SortedSet<String> idHints() {
    return Collections.unmodifiableSortedSet(idHints);
  }

  /** Why the chunk was split off, for the stats. */
  public @Nullable String reason() {
    return reason;
  }

  /** The file name that its entry or cache group asked for. */
  public @Nullable Template filename() {
    return filename;
  }

  /** Whether the chunk must be written even if it has no modules. */
  boolean isEntryOrRuntime() {
    return started != null || holdsRuntime;
  }

  @Override
  public String toString() {
    return name != null ? name : "chunk " + index;
  }
}
