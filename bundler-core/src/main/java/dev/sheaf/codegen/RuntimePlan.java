package dev.sheaf.codegen;

import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.config.Entry;
import dev.sheaf.config.Output.ChunkFormat;
import dev.sheaf.config.Output.ChunkLoading;
import dev.sheaf.config.Output.WasmLoading;
import dev.sheaf.config.Template;
import dev.sheaf.scan.ChunkHints;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one runtime has to be able to do, found from all the chunks that may run under it. */
final class RuntimePlan {
  final Chunk chunk;

  /** The first entry point that uses the runtime, whose options it follows. */
  final ChunkGroup entry;

  final ChunkLoading loading;
  final WasmLoading wasmLoading;
  final Template publicPath;
  final Set<RuntimeNeed> needs = EnumSet.noneOf(RuntimeNeed.class);

  /** Every chunk that may run under it, its own included. */
  final Set<Chunk> chunks = new LinkedHashSet<>();

  /** The chunks whose file names it must know: those that it loads, and its workers. */
  final Set<Chunk> named = new LinkedHashSet<>();

  /** Whether an entry in another chunk starts on it. */
  final boolean isShared;

  /** Whether some entry needs other chunks before it can start. */
  final boolean hasSplitStart;

  /**
   * Whether any chunk is loaded on demand. If none is, {@code import()} has nothing to wait for.
   */
  private final boolean hasLazyChunks;

  final boolean hasLazyStylesheets;
  final boolean hasHints;

  RuntimePlan(
      Chunk chunk, RenderInputs in, ChunkContents contents, List<Set<RuntimeNeed>> needsByChunk) {
    this.chunk = chunk;
    List<ChunkGroup> entries = entriesOn(chunk, in);
    this.entry = chunk.startedEntry() != null ? chunk.startedEntry() : entries.get(0);
    Entry options = entry.entry();
    ChunkLoading usual =
        options.worker() ? in.output().workerChunkLoading() : in.output().chunkLoading();
    this.loading = orElse(options.chunkLoading(), usual);
    this.wasmLoading = orElse(options.wasmLoading(), in.output().wasmLoading());
    this.publicPath = orElse(options.publicPath(), in.output().publicPath());

    Set<ChunkGroup> groups = new LinkedHashSet<>();
    boolean shared = false;
    boolean split = false;
    for (ChunkGroup start : entries) {
      groups.addAll(start.withDescendants());
      shared |= !start.entryChunk().equals(chunk);
      split |= !prerequisites(start).isEmpty();
    }
    this.isShared = shared;
    this.hasSplitStart = split;

    boolean lazy = in.config().hot();
    boolean hints = false;
    boolean stylesheets = false;
    for (ChunkGroup group : groups) {
      addChunksOf(group, in);
      lazy |= group.kind() == ChunkGroup.Kind.ASYNC;
      hints |= !hinted(group, true).isEmpty() || !hinted(group, false).isEmpty();
      for (Chunk member : group.chunks()) {
        stylesheets |= group.kind() == ChunkGroup.Kind.ASYNC && contents.hasStylesheet(member);
      }
    }
    boolean hasPage =
        loading == ChunkLoading.JSONP || (loading == ChunkLoading.IMPORT && !options.worker());
    var extraction = in.config().features().cssExtraction();
    this.hasLazyChunks = lazy || fetchesPrerequisites(in);
    this.hasHints = hints && hasPage;
    this.hasLazyStylesheets =
        (stylesheets || (in.config().hot() && extraction != null))
            && hasPage
            && (extraction == null || extraction.runtime());
    for (Chunk member : chunks) {
      needs.addAll(needsByChunk.get(member.index()));
    }
    addImpliedNeeds(in);
  }

  boolean needs(RuntimeNeed need) {
    return needs.contains(need);
  }

  /** Whether modules ever arrive from another file. */
  boolean receivesChunks() {
    return hasSplitStart || hasHints || loadsChunks();
  }

  boolean loadsChunks() {
    return hasLazyChunks && needs(RuntimeNeed.ENSURE_CHUNK) && loading != ChunkLoading.NONE;
  }

  /** The chunks, other than its own, that must be there before an entry starts; parents' first. */
  static List<Chunk> prerequisites(ChunkGroup entry) {
    List<ChunkGroup> ancestry = new ArrayList<>(List.of(entry));
    for (int i = 0; i < ancestry.size(); i++) {
      for (ChunkGroup parent : ancestry.get(i).parents()) {
        if (!ancestry.contains(parent)) {
          ancestry.add(parent);
        }
      }
    }
    Set<Chunk> chunks = new LinkedHashSet<>();
    for (int i = ancestry.size() - 1; i >= 0; i--) {
      chunks.addAll(ancestry.get(i).chunks());
    }
    chunks.remove(entry.entryChunk());
    return new ArrayList<>(chunks);
  }

  /** The chunks to prefetch after a group has loaded, or to preload with it; most wanted first. */
  static Set<Chunk> hinted(ChunkGroup group, boolean prefetch) {
    List<ChunkGroup> wanted = new ArrayList<>();
    for (ChunkGroup child : group.hintsByChild().keySet()) {
      // What an entry preloads is for its page to announce: by the time it runs it is too late.
      boolean tooLate = !prefetch && group.isInitial() && child.kind() == ChunkGroup.Kind.ASYNC;
      if (order(group, child, prefetch) != null && !tooLate) {
        wanted.add(child);
      }
    }
    Set<Chunk> chunks = new LinkedHashSet<>();
    if (wanted.size() > 1) {
      wanted.sort(Comparator.comparingInt(child -> -orElse(order(group, child, prefetch), 0)));
    }
    for (ChunkGroup child : wanted) {
      chunks.addAll(child.chunks());
    }
    return chunks;
  }

  private static @Nullable Integer order(ChunkGroup parent, ChunkGroup child, boolean prefetch) {
    ChunkHints hints = parent.hintsByChild().getOrDefault(child, ChunkHints.NONE);
    return prefetch ? hints.prefetchOrder() : hints.preloadOrder();
  }

  private static List<ChunkGroup> entriesOn(Chunk runtime, RenderInputs in) {
    List<ChunkGroup> entries = new ArrayList<>();
    for (ChunkGroup group : in.chunks().groups()) {
      if (group.kind() != ChunkGroup.Kind.ASYNC && group.runtimeChunk().equals(runtime)) {
        entries.add(group);
      }
    }
    return entries;
  }

  private void addChunksOf(ChunkGroup group, RenderInputs in) {
    chunks.addAll(group.chunks());
    if (group.kind() == ChunkGroup.Kind.ASYNC) {
      for (Chunk member : group.chunks()) {
        if (!member.hasRuntime()) {
          named.add(member);
        }
      }
    } else if (fetchesPrerequisites(in)) {
      for (Chunk prerequisite : prerequisites(group)) {
        if (!prerequisite.equals(chunk)) {
          named.add(prerequisite);
        }
      }
    }
    for (ChunkGroup worker : group.workers()) {
      boolean isHinted = group.hintsByChild().containsKey(worker);
      named.addAll(isHinted ? worker.chunks() : List.of(worker.entryChunk()));
    }
  }

  /** Whether an entry's other chunks are loaded by the runtime, and not by a page or an import. */
  boolean fetchesPrerequisites(RenderInputs in) {
    return hasSplitStart
        && in.output().chunkFormat() == ChunkFormat.ARRAY_PUSH
        && loading == ChunkLoading.IMPORT_SCRIPTS;
  }

  private void addImpliedNeeds(RenderInputs in) {
    if (in.config().hot() && loading == ChunkLoading.NONE) {
      // No update can reach it, and it may be a worklet, in which most pieces could not run.
      needs.addAll(EnumSet.of(RuntimeNeed.HOT, RuntimeNeed.REQUIRE, RuntimeNeed.MODULE_ID));
    } else if (in.config().hot()) {
      // An update cannot add to the runtime, so it holds whatever a later version might ask for.
      needs.addAll(
          EnumSet.complementOf(
              EnumSet.of(RuntimeNeed.INSTANTIATE_WASM, RuntimeNeed.SYSTEM_CONTEXT)));
      if (wasmLoading != WasmLoading.NONE) {
        needs.add(RuntimeNeed.INSTANTIATE_WASM);
      }
    } else {
      // A module of a hot build may be executed by a loader, where it finds no module.hot.
      needs.remove(RuntimeNeed.HOT);
    }
    if (fetchesPrerequisites(in) || hasHints) {
      needs.add(RuntimeNeed.ENSURE_CHUNK);
    }
    boolean loads = loadsChunks();
    imply((loads && !importsLiterally(in)) || hasHints, RuntimeNeed.CHUNK_FILE_NAME);
    imply(loads && loading == ChunkLoading.JSONP, RuntimeNeed.LOAD_SCRIPT, RuntimeNeed.PUBLIC_PATH);
    imply(
        loads && loading == ChunkLoading.IMPORT_SCRIPTS,
        RuntimeNeed.PUBLIC_PATH,
        RuntimeNeed.TRUSTED_SCRIPT_URL);
    imply(hasHints || hasLazyStylesheets, RuntimeNeed.PUBLIC_PATH);
    imply(loads && importsFromPublicPath(in), RuntimeNeed.PUBLIC_PATH);
    imply(
        needs(RuntimeNeed.INSTANTIATE_WASM) && wasmLoading == WasmLoading.FETCH,
        RuntimeNeed.PUBLIC_PATH);
    imply(
        needs(RuntimeNeed.LOAD_SCRIPT) || needs(RuntimeNeed.TRUSTED_SCRIPT),
        RuntimeNeed.TRUSTED_SCRIPT_URL);
    imply(
        needs(RuntimeNeed.FAKE_NAMESPACE),
        RuntimeNeed.REQUIRE,
        RuntimeNeed.MARK_NAMESPACE,
        RuntimeNeed.DEFINE_GETTERS);
    imply(needs(RuntimeNeed.ES_MODULE_DECORATOR), RuntimeNeed.MODULE_ID);
    imply(needs(RuntimeNeed.ENTRY_MODULE_ID), RuntimeNeed.MODULE_CACHE);
    imply(
        in.output().trustedTypes() != null && EvalDevtool.isOn(in.config()),
        RuntimeNeed.TRUSTED_SCRIPT,
        RuntimeNeed.TRUSTED_SCRIPT_URL);
  }

  /** Whether {@code import()} is given the public path, and not a path from the runtime's file. */
  boolean importsFromPublicPath(RenderInputs in) {
    boolean isSet = !publicPath.is("auto") && !publicPath.is("");
    return loading == ChunkLoading.IMPORT
        && isSet
        && !in.config().target().node()
        && !in.config().target().universal();
  }

  /** Whether each chunk has an {@code import()} of its own, which another bundler can follow. */
  boolean importsLiterally(RenderInputs in) {
    boolean isLibrary = Libraries.of(entry, in.output()) != null;
    return isLibrary
        && loading == ChunkLoading.IMPORT
        && !importsFromPublicPath(in)
        && !in.config().hot();
  }

  private void imply(boolean condition, RuntimeNeed... implied) {
    if (condition) {
      needs.addAll(List.of(implied));
    }
  }

  private static <T> T orElse(@Nullable T value, T fallback) {
    return value != null ? value : fallback;
  }
}
