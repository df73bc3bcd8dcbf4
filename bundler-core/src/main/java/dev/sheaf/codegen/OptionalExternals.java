package dev.sheaf.codegen;

import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.scan.Dependency;
import java.util.List;

/**
 * Tells which externals may be missing. A library's wrapper and their own code must agree on it.
 */
public final class OptionalExternals {
  private OptionalExternals() {}

  /** Whether every request for a module stands inside a {@code try}. */
  public static boolean isOnlyTried(ModuleGraph graph, int external) {
    boolean requested = false;
    for (int module = 0; module < graph.size(); module++) {
      List<Dependency> dependencies = graph.module(module).dependencies();
      for (int i = 0; i < dependencies.size(); i++) {
        if (graph.target(module, i) == external) {
          if (!dependencies.get(i).optional()) {
            return false;
          }
          requested = true;
        }
      }
    }
    return requested;
  }
}
