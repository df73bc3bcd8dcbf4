package dev.sheaf.loader;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Runs loaders that are written in JavaScript. Found through {@code ServiceLoader}. */
public interface ScriptLoaders {
  /**
   * Runs the neighbours from index {@code from} up to but not including {@code to}: their pitches
   * from left to right and then, from right to left, their normal phases.
   *
   * @param rest runs the loaders further right and gives their result; not to be called if a pitch
   *     returns something
   */
  CompletableFuture<LoaderResult> run(
      LoaderChain chain, int from, int to, Supplier<CompletableFuture<LoaderResult>> rest);
}
