package dev.sheaf.chunk;

import dev.sheaf.chunk.IdPool.Subject;
import dev.sheaf.config.Config;
import dev.sheaf.config.Optimization;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.link.Linked;
import dev.sheaf.scan.Dependency;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The stage that gives modules and chunks their ids. */
public final class IdAssigner {
  private final ModuleFacts facts;
  private final ChunkGraph chunks;

  private IdAssigner(ModuleFacts facts, ChunkGraph chunks) {
    this.facts = facts;
    this.chunks = chunks;
  }

  /**
   * Gives out the ids.
   *
   * @param needsId whether a module has a factory of its own, that is, was not hoisted
   * @param chosen the ids that plugins gave to chunks
   * @param before the {@link Ids#records()} of an earlier build, or empty ones
   */
  public static Ids run(
      Config config,
      ModuleGraph graph,
      Linked linked,
      ChunkGraph chunks,
      IntPredicate needsId,
      Map<Chunk, Id> chosen,
      Records before) {
    IdAssigner assigner = new IdAssigner(new ModuleFacts(graph, linked), chunks);
    Optimization options = config.optimization();

    List<Subject> moduleSubjects = assigner.modules(needsId);
    @Nullable Id[] moduleIds = new Id[assigner.facts.count()];
    IdPool modulePool = new IdPool(moduleIds);
    assigner.give(
        modulePool,
        modulePool.restore(moduleSubjects, before.modules()),
        options.moduleIds(),
        true);

    List<Subject> chunkSubjects = assigner.chunks();
    Id[] chunkIds = new Id[chunkSubjects.size()];
    IdPool chunkPool = new IdPool(chunkIds);
    for (Chunk chunk : chunks.chunks()) {
      Id id = chosen.get(chunk);
      if (id != null && !chunkPool.tryGive(chunk.index, id)) {
        throw new BuildFailure("A plugin gave the id '" + id + "' to two chunks");
      }
    }
    assigner.give(
        chunkPool, chunkPool.restore(chunkSubjects, before.chunks()), options.chunkIds(), false);

    return new Ids(chunks, moduleIds, chunkIds, moduleSubjects, chunkSubjects);
  }

  private void give(
      IdPool pool, List<Subject> subjects, Optimization.Ids options, boolean areModules) {
    switch (options.kind()) {
      case NAMED -> pool.byName(subjects, areModules);
      case DETERMINISTIC -> pool.byHashedNumber(subjects, options.options());
      case HASHED -> pool.byDigest(subjects, options.options());
      case SIZE, TOTAL_SIZE ->
          pool.countUp(mostUsedFirst(subjects, areModules ? moduleUses() : chunkUses()));
      case NATURAL, NONE -> pool.countUp(subjects);
    }
  }

  private List<Subject> modules(IntPredicate needsId) {
    List<Subject> subjects = new ArrayList<>();
    for (int module = 0; module < facts.count(); module++) {
      if (!chunks.chunksOf(module).isEmpty() && needsId.test(module)) {
        subjects.add(new Subject(module, facts.name(module), facts.uniqueName(module)));
      }
    }
    return subjects;
  }

  private List<Subject> chunks() {
    List<Subject> subjects = new ArrayList<>();
    for (Chunk chunk : chunks.chunks()) {
      if (chunk.name != null) {
        subjects.add(new Subject(chunk.index, chunk.name, chunk.name));
        continue;
      }
      List<String> words = new ArrayList<>();
      List<String> keys = new ArrayList<>();
      for (int root : rootsOf(chunk)) {
        words.add(Names.plain(facts.name(root)));
        keys.add(facts.uniqueName(root));
      }
      words.sort(null);
      words.addAll(0, chunk.idHints);
      keys.sort(null);
      keys.addAll(chunk.runtimes);
      subjects.add(
          new Subject(chunk.index, Names.shorten(String.join("-", words)), String.join("|", keys)));
    }
    return subjects;
  }

  /** The modules that no other in the chunk imports; in a chunk that is all cycles, the first. */
  private int[] rootsOf(Chunk chunk) {
    BitSet roots = (BitSet) chunk.members.clone();
    for (int module : chunk.modules) {
      for (int imported : facts.edges(module, Dependency.NO_BLOCK)) {
        if (imported != module) {
          roots.clear(imported);
        }
      }
    }
    return roots.isEmpty() && chunk.modules.length > 0
        ? new int[] {chunk.modules[0]}
        : Draft.toArray(roots);
  }

  private int[] moduleUses() {
    int[] uses = new int[facts.count()];
    for (int module = 0; module < uses.length; module++) {
      int copies = chunks.chunksOf(module).size();
      uses[module] += copies;
      for (int imported : copies == 0 ? new int[0] : facts.edges(module, Dependency.NO_BLOCK)) {
        uses[imported] += copies;
      }
    }
    return uses;
  }

  private int[] chunkUses() {
    int[] uses = new int[chunks.chunks().size()];
    for (ChunkGroup group : chunks.groups()) {
      for (Chunk chunk : group.chunks) {
        uses[chunk.index] += group.origins.size();
      }
    }
    return uses;
  }

  private static List<Subject> mostUsedFirst(List<Subject> subjects, int[] uses) {
    List<Subject> sorted = new ArrayList<>(subjects);
    sorted.sort(Comparator.comparingInt(subject -> -uses[subject.index()]));
    return sorted;
  }
}
