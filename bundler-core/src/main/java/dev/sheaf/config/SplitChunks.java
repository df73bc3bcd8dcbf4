package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code optimization.splitChunks}. Each cache group already holds what it inherits, and {@code
 * enforce} is already folded into its limits.
 *
 * @param groups in the order of the config, without those set to {@code false}
 * @param fallback the limits for chunks that no group made
 */
public record SplitChunks(List<CacheGroup> groups, Fallback fallback, boolean hidePathInfo) {

  /**
   * One cache group. Sizes are by source type; an empty map is no limit.
   *
   * @param provider set when the group is a function of the module: pass each object that it
   *     returns to {@code Configs.cacheGroup}
   * @param test a prefix of the module's path, a regular expression or a function
   * @param chunks {@code "initial"}, {@code "async"}, {@code "all"}, a regular expression or a
   *     function
   * @param name the chunk's name, or a function of module, chunks and key
   * @param maxAsyncRequests {@link Integer#MAX_VALUE} for no limit
   * @param minSizeForMaxSize the least size of a part when a chunk is cut up, even under {@code
   *     enforce}
   * @param namedAfterChunks whether a chunk without a name is called {@code key~a~b}, as in webpack
   *     4
   */
  public record CacheGroup(
      String key,
      Value.@Nullable Function provider,
      @Nullable Value test,
      @Nullable Value type,
      @Nullable Value layer,
      Value chunks,
      double priority,
      int minChunks,
      Map<String, Double> minSize,
      Map<String, Double> minSizeReduction,
      Map<String, Double> minRemainingSize,
      Map<String, Double> enforceSizeThreshold,
      Map<String, Double> maxAsyncSize,
      Map<String, Double> maxInitialSize,
      int maxAsyncRequests,
      int maxInitialRequests,
      @Nullable Template name,
      @Nullable Template filename,
      String idHint,
      String automaticNameDelimiter,
      boolean reuseExistingChunk,
      Map<String, Double> minSizeForMaxSize,
      boolean namedAfterChunks) {}

  /** {@code fallbackCacheGroup}. */
  public record Fallback(
      Value chunks,
      Map<String, Double> minSize,
      Map<String, Double> maxAsyncSize,
      Map<String, Double> maxInitialSize,
      String automaticNameDelimiter) {}
}
