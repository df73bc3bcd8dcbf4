package dev.sheaf.scan;

import org.jspecify.annotations.Nullable;

/**
 * What magic comments and parser options say about the chunks of an {@link AsyncBlock}.
 *
 * @param prefetchOrder null for no prefetching; {@code true} is 0, and higher goes first
 * @param preloadOrder the same for preloading
 * @param fetchPriority "low", "high" or "auto"
 */
public record ChunkHints(
    @Nullable String name,
    @Nullable Integer prefetchOrder,
    @Nullable Integer preloadOrder,
    @Nullable String fetchPriority) {

  public static final ChunkHints NONE = new ChunkHints(null, null, null, null);

  public ChunkHints named(@Nullable String name) {
    return new ChunkHints(name, prefetchOrder, preloadOrder, fetchPriority);
  }
}
