package dev.sheaf.loader;

import dev.sheaf.api.Value;
import java.util.concurrent.CompletableFuture;

/** How a loader gets at modules other than its own. Failures are {@code BuildFailure}s. */
public interface OtherModules {
  /** For a chain that is only looked at, outside any build. */
  OtherModules NONE =
      new OtherModules() {
        @Override
        public CompletableFuture<LoaderResult> load(LoaderChain asker, String request) {
          throw new IllegalStateException("No build is running");
        }

        @Override
        public CompletableFuture<String> bundle(LoaderChain asker, String request, Value options) {
          throw new IllegalStateException("No build is running");
        }
      };

  /** {@code loadModule}: what a request's loaders make of it. */
  CompletableFuture<LoaderResult> load(LoaderChain asker, String request);

  /**
   * {@code importModule}: a CommonJS script for Node that holds the request with all that it needs
   * and sets {@code module.exports} to its exports, or to a promise of them.
   *
   * @param options {@code layer}, {@code publicPath} and {@code baseUri}
   */
  CompletableFuture<String> bundle(LoaderChain asker, String request, Value options);
}
