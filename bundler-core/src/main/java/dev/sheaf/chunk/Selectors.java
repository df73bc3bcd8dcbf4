package dev.sheaf.chunk;

import dev.sheaf.api.Value;
import dev.sheaf.config.Output.ChunkLoading;
import dev.sheaf.config.SplitChunks.CacheGroup;
import dev.sheaf.value.JsRegex;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers the conditions of cache groups: which modules and which chunks they apply to. */
final class Selectors {
  private static final String VENDOR_PATTERN = "[\\\\/]node_modules[\\\\/]";

  private final Draft draft;
  private final ModuleFacts modules;
  private final IdentityHashMap<Value, JsRegex> regexes = new IdentityHashMap<>();

  Selectors(Draft draft) {
    this.draft = draft;
    this.modules = draft.modules;
  }

  /** Whether a cache group takes a module that is in the given chunks. */
  boolean takes(CacheGroup group, int module, BitSet chunks) {
    return passesTest(group.test(), module, chunks)
        && passesType(group.type(), modules.type(module))
        && passesLayer(group.layer(), modules.layer(module));
  }

  /** Whether a chunk passes the option "chunks". */
  boolean selects(Value filter, Chunk chunk) {
    ChunkGroup started = chunk.started;
    if (started != null
        && !started.isInitial()
        && started.entry().chunkLoading() == ChunkLoading.NONE) {
      // A worker that loads nothing, such as a worklet, has no way to get a second file.
      return false;
    }
    if (filter instanceof Value.Function function) {
      return function.call(ScriptViews.chunk(chunk).build()).isTruthy();
    }
    if (filter instanceof Value.Regex regex) {
      return chunk.name != null && matches(regex, chunk.name);
    }
    return switch (filter.string("all")) {
      case "initial" -> chunk.canBeInitial();
      case "async" -> !chunk.canBeInitial();
      default -> true;
    };
  }

  /**
   * The second argument of a {@code test} function, which knows the chunks of the tested module.
   */
  Value context(BitSet chunks) {
    Value.Function chunksOfModule = arguments -> ScriptViews.chunks(draft.chunksIn(chunks));
    Value.Function count = arguments -> Value.of(chunks.cardinality());
    Value chunkGraph =
        Value.dict()
            .put("getModuleChunks", chunksOfModule)
            .put("getModuleChunksIterable", chunksOfModule)
            .put("getNumberOfModuleChunks", count)
            .build();
    return Value.dict().put("chunkGraph", chunkGraph).build();
  }

  private boolean passesTest(@Nullable Value test, int module, BitSet chunks) {
    if (test == null || !test.isPresent()) {
      return true;
    }
    if (test instanceof Value.Function function) {
      return function.call(ScriptViews.module(modules, module), context(chunks)).isTruthy();
    }
    if (test instanceof Value.Bool bool) {
      return bool.value();
    }
    String path = modules.path(module);
    if (path == null) {
      return false;
    }
    return test instanceof Value.Regex regex
        ? matches(regex, path)
        : path.startsWith(test.string(""));
  }

  private boolean passesType(@Nullable Value test, String type) {
    if (test instanceof Value.Function function) {
      return function.call(Value.of(type)).isTruthy();
    }
    if (test instanceof Value.Regex regex) {
      return matches(regex, type);
    }
    return test == null || test.string(type).equals(type);
  }

  private boolean passesLayer(@Nullable Value test, @Nullable String layer) {
    if (test instanceof Value.Function function) {
      return function.call(layer == null ? Value.NULL : Value.of(layer)).isTruthy();
    }
    if (test instanceof Value.Regex regex) {
      return layer != null && matches(regex, layer);
    }
    if (test instanceof Value.Str prefix) {
      return prefix.value().isEmpty()
          ? layer == null
          : layer != null && layer.startsWith(prefix.value());
    }
    return true;
  }

  private boolean matches(Value.Regex regex, String text) {
    // Nearly every build tests each module against this one, so it is spared the regex engine.
    if (regex.source().equals(VENDOR_PATTERN)) {
      return text.contains("/node_modules/") || text.contains("\\node_modules\\");
    }
    JsRegex compiled = regexes.get(regex);
    if (compiled == null) {
      compiled = JsRegex.of(regex);
      regexes.put(regex, compiled);
    }
    return compiled.test(text);
  }

  /** The name that a cache group gives to the chunk for a module that leaves the given chunks. */
  @Nullable String name(CacheGroup group, int module, BitSet chunks) {
    var name = group.name();
    if (name == null) {
      return group.namedAfterChunks() ? nameAfterChunks(group, chunks) : null;
    }
    Value.Function function = name.function();
    if (function == null) {
      return name.text();
    }
    Value chunkViews = ScriptViews.chunks(draft.chunksIn(chunks));
    String given =
        function
            .call(ScriptViews.module(modules, module), chunkViews, Value.of(group.key()))
            .string("");
    return given.isEmpty() ? null : given;
  }

  private @Nullable String nameAfterChunks(CacheGroup group, BitSet chunks) {
    List<String> names = new ArrayList<>();
    for (Chunk chunk : draft.chunksIn(chunks)) {
      if (chunk.name == null) {
        return null;
      }
      names.add(chunk.name);
    }
    names.sort(null);
    if (!group.idHint().isEmpty() && !group.key().equals("default")) {
      names.add(0, group.idHint());
    }
    return Names.shorten(String.join(group.automaticNameDelimiter(), names));
  }
}
