package dev.sheaf.config;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry point. A null option falls back to the one in {@link Output}.
 *
 * @param name null for a global entry, whose requests run first in every other entry
 * @param context the folder that the requests are resolved from
 * @param runtime the runtime chunk that the descriptor names
 * @param ownRuntime true for {@code runtime: false}, which overrides {@code runtimeChunk}
 * @param worker whether the entry is started as a worker
 */
public record Entry(
    @Nullable String name,
    Path context,
    List<String> imports,
    List<String> dependOn,
    @Nullable Template filename,
    @Nullable String runtime,
    boolean ownRuntime,
    @Nullable String layer,
    @Nullable Library library,
    @Nullable Template publicPath,
    @Nullable String baseUri,
    Output.@Nullable ChunkLoading chunkLoading,
    Output.@Nullable WasmLoading wasmLoading,
    @Nullable Boolean asyncChunks,
    boolean worker) {

  /** An entry with no options of its own. */
  public static Entry of(@Nullable String name, Path context, List<String> imports) {
    return new Entry(
        name, context, imports, List.of(), null, null, false, null, null, null, null, null, null,
        null, false);
  }
}
