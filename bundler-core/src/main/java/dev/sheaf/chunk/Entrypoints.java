package dev.sheaf.chunk;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.config.Entry;
import dev.sheaf.config.Output.ChunkLoading;
import dev.sheaf.config.Template;
import dev.sheaf.diagnostic.Suggestions;
import dev.sheaf.scan.AsyncBlock;
import dev.sheaf.scan.ChunkHints;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes the groups at which a program starts, and decides where their runtimes go. */
final class Entrypoints {
  private static final int WORKER_NAME_LENGTH = 12;

  private final Config config;
  private final Draft draft;
  private final Map<String, ChunkGroup> byName = new LinkedHashMap<>();

  Entrypoints(Config config, Draft draft) {
    this.config = config;
    this.draft = draft;
  }

  /** Adds a group for each entry point of the config. */
  List<ChunkGroup> addConfigured() {
    for (Entry entry : config.entries()) {
      String name = entry.name();
      if (name != null && !byName.containsKey(name)) {
        ChunkGroup group = add(ChunkGroup.Kind.ENTRY, entry, ChunkHints.NONE.named(name));
        group.entryModules = draft.modules.entryModules(name);
        byName.put(name, group);
      }
    }
    for (ChunkGroup group : byName.values()) {
      connectDependOn(group);
    }
    for (ChunkGroup group : byName.values()) {
      if (group.parents.isEmpty()) {
        placeRuntime(group);
      }
    }
    for (ChunkGroup group : byName.values()) {
      ChunkGroup root = group;
      while (!root.parents.isEmpty()) {
        root = root.parents.iterator().next();
      }
      group.runtimeChunk = root.runtimeChunk;
      group.runtimeName = root.runtimeName;
    }
    for (ChunkGroup group : byName.values()) {
      warnOfSeveralRuntimes(group);
    }
    return new ArrayList<>(byName.values());
  }

  /**
   * Adds the entry point that a {@code new Worker} starts.
   *
   * @param key a text that tells this worker from every other, and is the same in every folder
   */
  ChunkGroup addWorker(
      AsyncBlock block, Value options, @Nullable String name, int[] modules, String key) {
    ChunkGroup group =
        add(ChunkGroup.Kind.WORKER, workerEntry(block, options, name), block.hints().named(name));
    group.entryModules = modules;
    group.runtimeChunk = group.entryChunk;
    group.runtimeChunk().holdsRuntime = true;
    group.runtimeName = Names.hash(key, WORKER_NAME_LENGTH);
    return group;
  }

  private ChunkGroup add(ChunkGroup.Kind kind, Entry entry, ChunkHints hints) {
    ChunkGroup group = draft.newGroup(kind, hints);
    Chunk chunk = draft.chunkFor(entry.name());
    chunk.started = group;
    chunk.filename = entry.filename();
    group.entry = entry;
    group.entryChunk = chunk;
    Draft.insert(chunk, group, 0);
    return group;
  }

  private Entry workerEntry(AsyncBlock block, Value options, @Nullable String name) {
    Value asyncChunks = options.get("asyncChunks");
    String publicPath = options.get("publicPath").string(config.output().workerPublicPath());
    String filename = options.get("filename").stringOrNull();
    return new Entry(
        name,
        config.context(),
        List.of(block.request()),
        List.of(),
        filename == null ? null : Template.of(filename),
        null,
        true,
        null,
        null,
        publicPath.isEmpty() ? null : Template.of(publicPath),
        options.get("baseUri").stringOrNull(),
        workerLoading(options.get("chunkLoading")),
        config.output().workerWasmLoading(),
        asyncChunks.isPresent() ? asyncChunks.isTruthy() : null,
        true);
  }

  private ChunkLoading workerLoading(Value option) {
    return switch (option.string(option.isFalse() ? "false" : "")) {
      case "false" -> ChunkLoading.NONE;
      case "import" -> ChunkLoading.IMPORT;
      case "import-scripts" -> ChunkLoading.IMPORT_SCRIPTS;
      case "require" -> ChunkLoading.REQUIRE;
      case "async-node" -> ChunkLoading.ASYNC_NODE;
      default -> config.output().workerChunkLoading();
    };
  }

  private void connectDependOn(ChunkGroup group) {
    Entry entry = group.entry();
    if (!entry.dependOn().isEmpty() && entry.runtime() != null) {
      draft.diagnostics.add(
          Diagnostic.error("The entry '" + group + "' has both 'dependOn' and 'runtime'")
              .hint("It shares the runtime of the entry that it depends on: remove 'runtime'."));
    }
    for (String name : entry.dependOn()) {
      ChunkGroup parent = byName.get(name);
      if (parent == null) {
        draft.diagnostics.add(
            Diagnostic.error(
                    "The entry '" + group + "' depends on '" + name + "', which is no entry")
                .hint(Suggestions.didYouMean(name, byName.keySet())));
      } else if (group.withDescendants().contains(parent)) {
        draft.diagnostics.add(
            Diagnostic.error(
                "The entries '" + group + "' and '" + name + "' depend on each other"));
      } else {
        group.parents.add(parent);
        parent.children.add(group);
      }
    }
  }

  private void warnOfSeveralRuntimes(ChunkGroup group) {
    for (ChunkGroup parent : group.parents) {
      if (!parent.runtimeChunk().equals(group.runtimeChunk())) {
        draft.diagnostics.add(
            Diagnostic.warning(
                    "The entry '"
                        + group
                        + "' depends on entries with separate runtimes, and cannot reach the modules of '"
                        + parent
                        + "'")
                .hint("Set optimization.runtimeChunk to 'single'."));
      }
    }
  }

  private void placeRuntime(ChunkGroup group) {
    String name = runtimeChunkName(group.entry());
    if (name != null && byName.containsKey(name)) {
      draft.diagnostics.add(
          Diagnostic.error("The runtime of '" + group + "' is called '" + name + "', like an entry")
              .hint("To share that entry's runtime, write dependOn: '" + name + "'."));
      name = null;
    }
    Chunk chunk = name == null ? group.entryChunk() : draft.chunkFor(name);
    chunk.holdsRuntime = true;
    Draft.insert(chunk, group, 0);
    group.runtimeChunk = chunk;
    group.runtimeName = chunk.toString();
  }

  private @Nullable String runtimeChunkName(Entry entry) {
    Template template = config.optimization().runtimeChunk();
    if (entry.runtime() != null || entry.ownRuntime() || template == null) {
      return entry.runtime();
    }
    Value.Function function = template.function();
    if (function != null) {
      return function.call(Value.dict().put("name", entry.name()).build()).stringOrNull();
    }
    return Objects.requireNonNull(template.text()).replace("[name]", String.valueOf(entry.name()));
  }
}
