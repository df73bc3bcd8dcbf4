package dev.sheaf.hoist;

import dev.sheaf.chunk.ChunkGraph;
import dev.sheaf.config.Config;
import dev.sheaf.graph.ModuleContent;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.link.ImportGraph;
import dev.sheaf.link.Linked;
import dev.sheaf.link.LinkedModule;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the scopes. A module joins a scope when nothing but static imports leads to it, all of
 * them from that one scope, and it is in the same chunks. Every other module starts a scope.
 */
public final class Hoister {
  private static final int UNDECIDED = -1;

  private final ModuleGraph graph;
  private final Linked linked;
  private final ChunkGraph chunks;
  private final int[][] imports;
  private final int[] roots;

  /** Set for the modules that have to start a scope. */
  private final @Nullable String[] bailouts;

  private Hoister(ModuleGraph graph, Linked linked, ChunkGraph chunks) {
    this.graph = graph;
    this.linked = linked;
    this.chunks = chunks;
    imports = new int[graph.size()][];
    roots = new int[graph.size()];
    bailouts = new String[graph.size()];
  }

  public static Hoisting hoist(ModuleGraph graph, Linked linked, ChunkGraph chunks, Config config) {
    if (!config.optimization().concatenateModules() || config.hot()) {
      return new Hoisting(linked, null, new String[0]);
    }
    return new Hoister(graph, linked, chunks).run();
  }

  private Hoisting run() {
    for (int module = 0; module < imports.length; module++) {
      imports[module] = linked.module(module).imports();
      bailouts[module] = linked.isIncluded(module) ? ownBailout(module) : null;
    }
    for (ModuleGraph.EntryModules entry : graph.entries()) {
      for (int module : entry.modules()) {
        bailOut(module, "it is an entry");
      }
    }
    for (int module = 0; module < imports.length; module++) {
      markOtherRequests(module);
    }
    int[] order = importersFirst();
    int[][] importers = ImportGraph.reverse(imports);
    do {
      assignRoots(order, importers);
    } while (splitAtCycles(order, importers));
    return new Hoisting(linked, roots, bailouts);
  }

  /** Why the module's code can share a scope with no other, not even as its root. */
  private @Nullable String cannotShare(int module) {
    return linked.isAsync(module)
        ? "it is asynchronous"
        : linked.module(module).summary().hoistBailout();
  }

  /** Whether the module's exports are a value that can be written down where it is imported. */
  private boolean isPlainData(int module) {
    ModuleContent content = graph.module(module).content();
    if (content instanceof ModuleContent.Asset asset) {
      return asset.form() != ModuleContent.Asset.Form.BYTES;
    }
    return content instanceof ModuleContent.Style && !linked.module(module).needsNamespaceMark();
  }

  private @Nullable String ownBailout(int module) {
    if (isPlainData(module)) {
      return null;
    }
    String reason = cannotShare(module);
    LinkedModule facts = linked.module(module);
    if (reason == null && !facts.copiedModules().isEmpty()) {
      return "it has 'export *' from a module whose exports are unknown";
    }
    return reason;
  }

  private void bailOut(int module, String reason) {
    if (module >= 0 && bailouts[module] == null) {
      bailouts[module] = reason;
    }
  }

  /** Whatever is asked for by id must stay in the module table. */
  private void markOtherRequests(int module) {
    for (int copied : linked.module(module).copiedModules()) {
      bailOut(copied, name(module) + " copies its exports at run time");
    }
    List<Dependency> dependencies = graph.module(module).dependencies();
    for (int i = 0; i < dependencies.size(); i++) {
      DependencyKind kind = dependencies.get(i).kind();
      if (kind != DependencyKind.IS_INCLUDED && linked.module(module).isDependencyLive(i)) {
        bailOut(
            graph.target(module, i),
            graph.module(module).name() + " requests it with " + kind.description());
      }
    }
  }

  /** The modules in an order in which, cycles apart, each comes after all that import it. */
  private int[] importersFirst() {
    int[] order = new int[imports.length];
    int free = order.length;
    int[] next = new int[imports.length];
    boolean[] seen = new boolean[imports.length];
    int[] stack = new int[imports.length];
    for (int start = 0; start < imports.length; start++) {
      int depth = 0;
      if (bailouts[start] != null && !seen[start]) {
        seen[start] = true;
        stack[depth++] = start;
      }
      while (depth > 0) {
        int module = stack[depth - 1];
        if (next[module] == imports[module].length) {
          order[--free] = stack[--depth];
          continue;
        }
        int target = imports[module][next[module]++];
        if (target >= 0 && !seen[target]) {
          seen[target] = true;
          stack[depth++] = target;
        }
      }
    }
    return Arrays.copyOfRange(order, free, order.length);
  }

  private void assignRoots(int[] order, int[][] importers) {
    for (int module = 0; module < roots.length; module++) {
      roots[module] = bailouts[module] == null ? UNDECIDED : module;
    }
    for (int module : order) {
      if (roots[module] == UNDECIDED) {
        int root = commonRoot(module, importers[module]);
        roots[module] = bailouts[module] == null ? root : module;
      }
    }
    for (int module = 0; module < roots.length; module++) {
      roots[module] = roots[module] == UNDECIDED ? module : roots[module];
    }
  }

  /** The scope of the importers that have one so far. Notes a bail-out if it cannot be joined. */
  private int commonRoot(int module, int[] importers) {
    int root = UNDECIDED;
    for (int importer : importers) {
      int other = roots[importer];
      if (root != UNDECIDED && other != UNDECIDED && other != root) {
        bailOut(
            module, "it is imported from the scopes of both " + name(root) + " and " + name(other));
        return module;
      }
      root = other == UNDECIDED ? root : other;
    }
    if (root == UNDECIDED) {
      bailOut(module, "nothing imports it");
    } else if (cannotShare(root) != null) {
      bailOut(module, "its importer " + name(root) + " cannot take it in, as " + cannotShare(root));
    } else if (!chunks.chunksOf(module).equals(chunks.chunksOf(root))) {
      bailOut(module, "it is not in the same chunks as " + name(root));
    } else if (chunks.usage().ofImport(root, module) != null) {
      bailOut(module, "only some of the runtimes that run " + name(root) + " need it");
    }
    return root;
  }

  /**
   * Checks the importers that came later, round a cycle. Returns whether any was in another scope.
   */
  private boolean splitAtCycles(int[] order, int[][] importers) {
    boolean split = false;
    for (int module : order) {
      if (bailouts[module] == null) {
        commonRoot(module, importers[module]);
        split |= bailouts[module] != null;
      }
    }
    return split;
  }

  private String name(int module) {
    return graph.module(module).name();
  }
}
