package dev.sheaf.graph;

import dev.sheaf.api.ModuleRequest;
import dev.sheaf.config.Config;
import java.util.concurrent.CompletableFuture;

/**
 * What the graph needs from the build around it. Any method may be called from many threads at
 * once, and those that are tapped may block.
 */
public interface GraphHooks {
  /** The moments at which a plugin can change a request. */
  enum Point {
    BEFORE_RESOLVE,
    AFTER_RESOLVE,
    CONTEXT_BEFORE_RESOLVE,
    CONTEXT_AFTER_RESOLVE
  }

  /** Asked once for each build. {@link #edit} is called only for a point that is tapped. */
  boolean isTapped(Point point);

  ModuleRequest edit(Point point, ModuleRequest request);

  /** A module is about to be built. Not called for one that is reused. */
  void building(ModuleIdentity module);

  /** A module has been built, well or not; {@code done} of the {@code known} ones now are. */
  void built(Module module, int done, int known);

  /**
   * Links and prints a graph of one entry as a script for a loader's {@code importModule}: one
   * CommonJS file for Node, not minified, whose {@code module.exports} is the entry's exports.
   *
   * @param config that of the build, with the entry's public path and base URI as its only entry
   */
  CompletableFuture<String> printForExecution(Config config, ModuleGraph graph);
}
