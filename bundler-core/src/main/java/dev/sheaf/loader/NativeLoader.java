package dev.sheaf.loader;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A loader in Java, set up for one set of options. It is made anew for each build, so it may cache
 * what it reads, and it is called from many threads. It fails with a {@code BuildFailure}.
 */
public interface NativeLoader {
  CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call);

  /** A result that takes the place of {@link #load} and of the loaders to the right, if any. */
  default @Nullable LoaderResult pitch(LoaderCall call) {
    return null;
  }

  /**
   * Whether its result follows from the text, its options and the settings that it reads through
   * the build's {@code FileCache}, and running it has no other effect. The persistent cache then
   * spares an unchanged file the call.
   */
  default boolean onlyCompiles() {
    return false;
  }

  /** Whether it only speeds webpack up, as {@code thread-loader} does, and can be left out. */
  default boolean changesNothing() {
    return false;
  }
}
