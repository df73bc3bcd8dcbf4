package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The {@code optimization} options, and the plugins that tune chunks and ids.
 *
 * @param usedExportsByRuntime false for {@code usedExports: "global"}
 * @param sideEffectsFlag whether {@code sideEffects} in package.json and in rules is honoured
 * @param sideEffectsAnalysis whether the source is also analysed ({@code sideEffects: true})
 * @param runtimeChunk the runtime chunk's name, where {@code [name]} is the entry's; a function
 *     takes {@code {name}}. Null when each entry holds its own runtime
 * @param scriptMinimizers empty when scripts are not minified by us; the first whose filter accepts
 *     a file applies
 * @param styleMinimizers likewise, for stylesheets
 */
public record Optimization(
    boolean providedExports,
    boolean usedExports,
    boolean usedExportsByRuntime,
    boolean sideEffectsFlag,
    boolean sideEffectsAnalysis,
    boolean innerGraph,
    boolean inlineExports,
    MangleExports mangleExports,
    boolean concatenateModules,
    boolean concatenateCommonJs,
    Ids moduleIds,
    Ids chunkIds,
    @Nullable Template runtimeChunk,
    @Nullable SplitChunks splitChunks,
    boolean removeEmptyChunks,
    boolean mergeDuplicateChunks,
    boolean flagIncludedChunks,
    List<ChunkMerging> chunkMerging,
    List<CommonsChunk> commonsChunks,
    boolean realContentHash,
    boolean emitOnErrors,
    List<Minimizer> scriptMinimizers,
    List<Minimizer> styleMinimizers) {

  /** Whether we minify any script. */
  public boolean minimize() {
    return !scriptMinimizers.isEmpty();
  }

  /** How exports are renamed. */
  public enum MangleExports {
    OFF,
    DETERMINISTIC,
    SIZE
  }

  /** How ids are chosen. {@code NONE} leaves them to a plugin. */
  public enum IdKind {
    NATURAL,
    NAMED,
    DETERMINISTIC,
    HASHED,
    SIZE,
    TOTAL_SIZE,
    NONE
  }

  /**
   * How modules or chunks get their ids.
   *
   * @param options those of the id plugin, such as {@code maxLength} or {@code hashDigestLength}
   */
  public record Ids(IdKind kind, Value.Dict options) {}

  /** A plugin that merges chunks after splitting. */
  public sealed interface ChunkMerging {}

  /** {@code LimitChunkCountPlugin}. */
  public record LimitChunkCount(int maxChunks, double chunkOverhead, double entryChunkMultiplicator)
      implements ChunkMerging {}

  /** {@code MinChunkSizePlugin}. */
  public record MinChunkSize(
      double minChunkSize, double chunkOverhead, double entryChunkMultiplicator)
      implements ChunkMerging {}

  /** {@code AggressiveMergingPlugin}. */
  public record AggressiveMerging(double minSizeReduce) implements ChunkMerging {}

  /**
   * One name of webpack 3's {@code CommonsChunkPlugin}; they apply in order.
   *
   * @param minChunks a number, or a function of module and count; null for "in all of them"
   * @param chunks the chunks to take modules from; empty for all entries
   * @param async null, or the async chunk's name, which is empty for {@code async: true}
   */
  public record CommonsChunk(
      @Nullable String name,
      @Nullable String filename,
      @Nullable Value minChunks,
      List<String> chunks,
      boolean children,
      boolean deepChildren,
      @Nullable String async,
      double minSize) {}
}
