package dev.sheaf.link;

import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import java.util.Arrays;
import java.util.BitSet;

/** Algorithms on edges between modules, given as an array of targets for each module. */
public final class ImportGraph {
  private ImportGraph() {}

  /** The resolved targets of each module's static imports, used or not. */
  static int[][] staticImports(LinkedModule[] modules) {
    return edges(modules, true);
  }

  /** The same, with what it can {@code require} while it runs. */
  static int[][] synchronousRequests(LinkedModule[] modules) {
    return edges(modules, false);
  }

  private static int[][] edges(LinkedModule[] modules, boolean importsOnly) {
    int[][] edges = new int[modules.length][];
    for (LinkedModule module : modules) {
      int[] targets = new int[module.targets.length];
      int count = 0;
      for (int i = 0; i < targets.length; i++) {
        Dependency dependency = module.dependencies.get(i);
        boolean counts =
            importsOnly
                ? dependency.kind() == DependencyKind.IMPORT
                : dependency.block() == Dependency.NO_BLOCK;
        if (module.targets[i] >= 0 && counts) {
          targets[count++] = module.targets[i];
        }
      }
      edges[module.index] = Arrays.copyOf(targets, count);
    }
    return edges;
  }

  /** For each module, those with an edge to it. Negative targets are ignored. */
  public static int[][] reverse(int[][] edges) {
    int[] counts = new int[edges.length];
    for (int[] targets : edges) {
      for (int target : targets) {
        if (target >= 0) {
          counts[target]++;
        }
      }
    }
    int[][] sources = new int[edges.length][];
    for (int i = 0; i < edges.length; i++) {
      sources[i] = new int[counts[i]];
    }
    for (int source = edges.length - 1; source >= 0; source--) {
      for (int target : edges[source]) {
        if (target >= 0) {
          sources[target][--counts[target]] = source;
        }
      }
    }
    return sources;
  }

  /** Adds to a set every module that has a path to one in it, passing through no immune one. */
  public static void spreadToImporters(int[][] edges, BitSet marked, BitSet immune) {
    if (marked.isEmpty()) {
      return;
    }
    int[][] importers = reverse(edges);
    int[] pending = new int[edges.length];
    int count = 0;
    for (int module = marked.nextSetBit(0); module >= 0; module = marked.nextSetBit(module + 1)) {
      pending[count++] = module;
    }
    while (count > 0) {
      for (int importer : importers[pending[--count]]) {
        if (!marked.get(importer) && !immune.get(importer)) {
          marked.set(importer);
          pending[count++] = importer;
        }
      }
    }
  }

  /**
   * The modules that lie on a cycle, or on a path from one cycle to another. It peels off, again
   * and again, those that import nothing and those that nothing imports.
   */
  static BitSet nearCycles(int[][] edges) {
    int[][] importers = reverse(edges);
    BitSet remaining = new BitSet();
    remaining.set(0, edges.length);
    peel(edges, importers, remaining);
    peel(importers, edges, remaining);
    return remaining;
  }

  private static void peel(int[][] outgoing, int[][] incoming, BitSet remaining) {
    int[] degrees = new int[outgoing.length];
    int[] pending = new int[outgoing.length];
    int count = 0;
    for (int module = 0; module < outgoing.length; module++) {
      degrees[module] = outgoing[module].length;
      if (degrees[module] == 0) {
        pending[count++] = module;
      }
    }
    while (count > 0) {
      int module = pending[--count];
      remaining.clear(module);
      for (int neighbour : incoming[module]) {
        if (--degrees[neighbour] == 0) {
          pending[count++] = neighbour;
        }
      }
    }
  }
}
