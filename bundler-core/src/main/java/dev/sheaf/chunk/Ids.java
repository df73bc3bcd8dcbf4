package dev.sheaf.chunk;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The ids of the modules and chunks of one {@link ChunkGraph}. */
public final class Ids {
  private final ChunkGraph graph;
  private final @Nullable Id[] modules;
  private final Id[] chunks;
  private final List<IdPool.Subject> moduleSubjects;
  private final List<IdPool.Subject> chunkSubjects;

  Ids(
      ChunkGraph graph,
      @Nullable Id[] modules,
      Id[] chunks,
      List<IdPool.Subject> moduleSubjects,
      List<IdPool.Subject> chunkSubjects) {
    this.moduleSubjects = moduleSubjects;
    this.chunkSubjects = chunkSubjects;
    this.graph = graph;
    this.modules = modules;
    this.chunks = chunks;
  }

  /** A module's id; null if it is in no chunk, or was hoisted into another module. */
  public @Nullable Id module(int module) {
    return modules[module];
  }

  /** The id of a module that is known to be in a module table. */
  public Id requiredModule(int module) {
    return Objects.requireNonNull(modules[module], "the module has no id");
  }

  /** A module's id as a JavaScript expression, which is {@code null} if it has none. */
  public String moduleLiteral(int module) {
    Id id = modules[module];
    return id == null ? "null" : id.literal();
  }

  public Id chunk(Chunk chunk) {
    return chunks[chunk.index];
  }

  public List<Id> chunks(Collection<Chunk> some) {
    List<Id> ids = new ArrayList<>(some.size());
    for (Chunk chunk : some) {
      ids.add(chunk(chunk));
    }
    return ids;
  }

  /** The chunks that an async block passes to {@code __webpack_require__.e}; may be empty. */
  public List<Id> chunksToLoad(int module, int block) {
    ChunkGroup group = graph.groupOf(module, block);
    List<Id> ids = new ArrayList<>();
    if (group != null) {
      for (Chunk chunk : group.chunks) {
        if (!chunk.holdsRuntime) {
          ids.add(chunk(chunk));
        }
      }
    }
    return ids;
  }

  /** The chunk whose script a worker block starts. */
  public Id workerChunk(int module, int block) {
    return chunk(Objects.requireNonNull(graph.groupOf(module, block)).entryChunk());
  }

  /** The code that depends on the id of its runtime. */
  public RuntimeUsage usage() {
    return graph.usage();
  }

  /** What a later build needs in order to give out the same numbers. */
  public Records records() {
    return new Records(numbersOf(moduleSubjects, modules), numbersOf(chunkSubjects, chunks));
  }

  private static SortedMap<String, Id> numbersOf(
      List<IdPool.Subject> subjects, @Nullable Id[] ids) {
    SortedMap<String, Id> numbers = new TreeMap<>();
    for (IdPool.Subject subject : subjects) {
      Id id = ids[subject.index()];
      if (id != null && id.isNumber()) {
        numbers.put(subject.key(), id);
      }
    }
    return numbers;
  }
}
