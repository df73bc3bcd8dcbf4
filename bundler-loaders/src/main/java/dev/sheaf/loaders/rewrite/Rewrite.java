package dev.sheaf.loaders.rewrite;

import org.jspecify.annotations.Nullable;

/** A change to each file that a config covers. One instance serves many threads. */
public interface Rewrite {
  void apply(EditedFile file);

  /** Whether it is to see the code that lowering has written. */
  default boolean followsLowering() {
    return false;
  }

  /**
   * Names all that its result depends on besides the file's text and name, for a cache key. Null if
   * that cannot be named.
   */
  @Nullable String cacheKey();
}
