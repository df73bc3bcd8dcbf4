package dev.sheaf.codegen;

import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.codegen.css.Stylesheets;
import dev.sheaf.codegen.module.ModuleCode;
import dev.sheaf.config.Features;
import dev.sheaf.config.Library;
import dev.sheaf.config.Mode;
import dev.sheaf.graph.ModuleContent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides which files each chunk has, and which modules go into each. */
final class ChunkContents {
  private static final int NONE = -1;

  private final RenderInputs in;
  private final List<BitSet> factories = new ArrayList<>();
  private final List<int[]> styled = new ArrayList<>();
  private final BitSet withScript = new BitSet();
  private final List<List<Chunk>> provided = new ArrayList<>();
  private final int[] topLevel;

  ChunkContents(RenderInputs in, Stylesheets stylesheets) {
    this.in = in;
    List<Chunk> chunks = in.chunks().chunks();
    topLevel = new int[chunks.size()];
    for (Chunk chunk : chunks) {
      int[] members = chunk.modules();
      BitSet own = new BitSet(members.length == 0 ? 0 : members[members.length - 1] + 1);
      for (int module : members) {
        if (in.ids().module(module) != null) {
          own.set(module);
        }
      }
      topLevel[chunk.index()] = findTopLevel(chunk);
      if (topLevel[chunk.index()] != NONE) {
        own.clear(topLevel[chunk.index()]);
      }
      factories.add(own);
      withScript.set(chunk.index(), !isOnlyStylesheets(chunk) || in.config().hot());
      int[] modules = modulesForStylesheet(chunk);
      styled.add(in.graph().hasStyles() && stylesheets.has(modules) ? modules : new int[0]);
    }
    for (Chunk chunk : chunks) {
      if (!hasScript(chunk)) {
        handOverFactories(chunk);
      }
      provided.add(new ArrayList<>(List.of(chunk)));
    }
    if (in.config().optimization().flagIncludedChunks() && !in.config().hot()) {
      for (Chunk chunk : chunks) {
        flagWhereIncluded(chunk);
      }
    }
  }

  /** The chunk itself, and those that need no loading once it is there. */
  List<Chunk> providedBy(Chunk chunk) {
    return provided.get(chunk.index());
  }

  boolean hasScript(Chunk chunk) {
    return withScript.get(chunk.index());
  }

  boolean hasStylesheet(Chunk chunk) {
    return styled.get(chunk.index()).length > 0;
  }

  /** The modules among which the chunk's stylesheets are. */
  int[] styledModules(Chunk chunk) {
    return styled.get(chunk.index());
  }

  /** The entry module whose code stands at the top level of an ES module, or -1. */
  int topLevelModule(Chunk chunk) {
    return topLevel[chunk.index()];
  }

  /** The modules that have a factory in the chunk's script. The set must not be changed. */
  BitSet factoryModules(Chunk chunk) {
    return factories.get(chunk.index());
  }

  /** Sets the index of each chunk whose script holds a module's factory. */
  void markHolders(int module, BitSet chunks) {
    for (int index = 0; index < factories.size(); index++) {
      if (factories.get(index).get(module)) {
        chunks.set(index);
      }
    }
  }

  /** Sets the index of each chunk that has a module at its top level. */
  void markTopLevelHolders(BitSet chunks) {
    for (int index = 0; index < topLevel.length; index++) {
      if (topLevel[index] != NONE) {
        chunks.set(index);
      }
    }
  }

  BitSet allFactoryModules() {
    BitSet all = new BitSet();
    for (BitSet own : factories) {
      all.or(own);
    }
    return all;
  }

  /**
   * A chunk's factories in the order in which they are written. By path, a file does not change
   * when imports elsewhere are reordered, and alike modules stand together and compress well.
   */
  List<Factory> inOrder(Chunk chunk, @Nullable Factory[] all) {
    BitSet own = factoryModules(chunk);
    List<Factory> ordered = new ArrayList<>(own.cardinality());
    for (int module = own.nextSetBit(0); module >= 0; module = own.nextSetBit(module + 1)) {
      ordered.add(Objects.requireNonNull(all[module]));
    }
    if (in.config().mode() != Mode.DEVELOPMENT) {
      ordered.sort(
          Comparator.comparing(one -> in.graph().module(one.module).identity().portableKey()));
    }
    return ordered;
  }

  private void flagWhereIncluded(Chunk small) {
    BitSet own = factoryModules(small);
    if (own.isEmpty() || small.canBeInitial() || small.startedEntry() != null) {
      return;
    }
    for (Chunk large : in.chunks().chunksOf(own.nextSetBit(0))) {
      BitSet missing = (BitSet) own.clone();
      missing.andNot(factoryModules(large));
      if (missing.isEmpty() && !large.equals(small)) {
        providedBy(large).add(small);
      }
    }
  }

  private int findTopLevel(Chunk chunk) {
    ChunkGroup entry = chunk.startedEntry();
    if (entry == null || entry.entryModules().length == 0 || !ScriptLayout.isModule(in.output())) {
      return NONE;
    }
    Library library = Libraries.of(entry, in.output());
    int last = entry.entryModules()[entry.entryModules().length - 1];
    boolean wanted = library != null && library.isModule() && !in.config().hot();
    return wanted
            && chunk.contains(last)
            && in.generator().placeLibrary(last, chunk, in.chunks()) != ModuleCode.Placement.FACTORY
        ? last
        : NONE;
  }

  private boolean isOnlyStylesheets(Chunk chunk) {
    for (int module : chunk.modules()) {
      if (!(in.graph().module(module).content() instanceof ModuleContent.Style)) {
        return false;
      }
    }
    return chunk.modules().length > 0 && chunk.startedEntry() == null && !chunk.hasRuntime();
  }

  /**
   * Spares a chunk of stylesheets a script, if each of its groups has one to hold its factories.
   */
  private void handOverFactories(Chunk chunk) {
    List<Chunk> hosts = new ArrayList<>();
    for (ChunkGroup group : chunk.groups()) {
      Chunk host = null;
      for (Chunk other : group.chunks()) {
        host = hasScript(other) ? other : host;
      }
      if (host == null) {
        withScript.set(chunk.index(), !factoryModules(chunk).isEmpty());
        return;
      }
      hosts.add(host);
    }
    for (Chunk host : hosts) {
      factoryModules(host).or(factoryModules(chunk));
    }
    factoryModules(chunk).clear();
  }

  private int[] modulesForStylesheet(Chunk chunk) {
    Features.CssExtraction extraction = in.config().features().cssExtraction();
    if (extraction == null || !extraction.mergeAsyncChunks()) {
      return chunk.modules();
    }
    ChunkGroup entry = chunk.startedEntry();
    if (entry == null) {
      return chunk.canBeInitial() ? chunk.modules() : new int[0];
    }
    BitSet modules = new BitSet();
    for (ChunkGroup group : entry.withDescendants()) {
      for (Chunk other : group.chunks()) {
        for (int module :
            other.equals(chunk) || !other.canBeInitial() ? other.modules() : new int[0]) {
          modules.set(module);
        }
      }
    }
    return modules.stream().toArray();
  }
}
