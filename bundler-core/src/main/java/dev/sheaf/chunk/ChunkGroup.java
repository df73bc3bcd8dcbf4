package dev.sheaf.chunk;

import dev.sheaf.config.Entry;
import dev.sheaf.scan.ChunkHints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The chunks that one entry point, worker or split point needs, all of which load together. */
public final class ChunkGroup {
  /** What asks for the group. */
  public enum Kind {
    ENTRY,
    WORKER,
    ASYNC
  }

  /** An async block that loads the group. */
  public record Origin(int module, int block) {}

  final Kind kind;
  final List<Chunk> chunks = new ArrayList<>();
  final Set<ChunkGroup> parents = new LinkedHashSet<>();
  final Set<ChunkGroup> children = new LinkedHashSet<>();
  final Set<ChunkGroup> workers = new LinkedHashSet<>();
  final List<Origin> origins = new ArrayList<>();
  final Map<ChunkGroup, ChunkHints> hintsByChild = new LinkedHashMap<>();
  int index;
  ChunkHints hints;
  @Nullable Entry entry;
  String runtimeName = "";
  int[] entryModules = {};

  @Nullable Chunk entryChunk;
  @Nullable Chunk runtimeChunk;

  ChunkGroup(int index, Kind kind, ChunkHints hints) {
    this.index = index;
    this.kind = kind;
    this.hints = hints;
  }

  /** The group's place in {@link ChunkGraph#groups()}. */
  public int index() {
    return index;
  }

  public Kind kind() {
    return kind;
  }

  public @Nullable String name() {
    return hints.name();
  }

  /** Whether this is an entry point of the config. */
  public boolean isInitial() {
    return kind == Kind.ENTRY;
  }

  /** The chunks in the order in which a page should load them. */
  public List<Chunk> chunks() {
    return Collections.unmodifiableList(chunks);
  }

  /** The groups that load this one; for an entry point, those of its {@code dependOn}. */
  public Set<ChunkGroup> parents() {
    return Collections.unmodifiableSet(parents);
  }

  public Set<ChunkGroup> children() {
    return Collections.unmodifiableSet(children);
  }

  /** The workers that this group's modules start. They are not among its children. */
  public Set<ChunkGroup> workers() {
    return Collections.unmodifiableSet(workers);
  }

  public List<Origin> origins() {
    return Collections.unmodifiableList(origins);
  }

  /** The strongest prefetch and preload orders among its origins. */
  public ChunkHints hints() {
    return hints;
  }

  /** What this group's modules say about prefetching and preloading its children and workers. */
  public Map<ChunkGroup, ChunkHints> hintsByChild() {
    return Collections.unmodifiableMap(hintsByChild);
  }

  /** The options of an entry point or worker. */
  public Entry entry() {
    return Objects.requireNonNull(entry, "not an entry point");
  }

  /** What the runtime of an entry point or worker is called. */
  public String runtimeName() {
    return runtimeName;
  }

  /** This group and all that it may load, directly or not, without its workers. */
  public Set<ChunkGroup> withDescendants() {
    Set<ChunkGroup> found = new LinkedHashSet<>(List.of(this));
    List<ChunkGroup> queue = new ArrayList<>(found);
    for (int i = 0; i < queue.size(); i++) {
      for (ChunkGroup child : queue.get(i).children) {
        if (found.add(child)) {
          queue.add(child);
        }
      }
    }
    return found;
  }

  /** The modules that an entry point or worker runs, in order. Must not be changed. */
  public int[] entryModules() {
    return entryModules;
  }

  /** The chunk that starts an entry point or worker. */
  public Chunk entryChunk() {
    return Objects.requireNonNull(entryChunk, "not an entry point");
  }

  /** The chunk with the runtime of an entry point or worker; under {@code dependOn}, a parent's. */
  public Chunk runtimeChunk() {
    return Objects.requireNonNull(runtimeChunk, "not an entry point");
  }

  @Override
  public String toString() {
    return name() != null ? String.valueOf(name()) : "group " + index;
  }
}
