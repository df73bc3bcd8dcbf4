package dev.sheaf.codegen.css;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.css.StyleRequest;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.scan.Dependency;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Puts a chunk's stylesheets in the order in which the unbundled program would run their imports.
 * It follows the imports as they are written, through barrel files that tree shaking skips, so that
 * the cascade is the same in development and production.
 */
final class SheetOrder {
  private final GraphSheets sheets;
  private final ModuleGraph graph;

  /** For each module, its imports that lead to a stylesheet, however indirectly. */
  private int @Nullable [][] importsTowardsStyles;

  SheetOrder(GraphSheets sheets) {
    this.sheets = sheets;
    this.graph = sheets.graph();
  }

  List<Integer> of(int[] chunkModules, List<int[]> rootsByGroup, List<Diagnostic> conflicts) {
    BitSet wanted = new BitSet();
    for (int module : chunkModules) {
      wanted.set(module, sheets.sheet(module) != null);
    }
    List<Deque<Integer>> orders = new ArrayList<>();
    for (int i = 0; wanted.cardinality() > 1 && i < rootsByGroup.size(); i++) {
      orders.add(runOrder(rootsByGroup.get(i), wanted));
    }
    List<Integer> merged = merge(orders, conflicts);
    for (int module : merged) {
      wanted.clear(module);
    }
    for (int rest = wanted.nextSetBit(0); rest >= 0; rest = wanted.nextSetBit(rest + 1)) {
      merged.add(rest);
    }
    return merged;
  }

  /** A depth-first walk in which a module comes after all that it imports. */
  private Deque<Integer> runOrder(int[] roots, BitSet wanted) {
    int[][] imports = importsTowardsStyles();
    Deque<Integer> order = new ArrayDeque<>();
    BitSet entered = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>();
    for (int root : roots) {
      if (root >= 0) {
        pending.addLast(root);
      }
    }
    while (!pending.isEmpty()) {
      int next = pending.pop();
      if (next < 0) {
        order.add(~next);
      } else if (!entered.get(next)) {
        entered.set(next);
        if (wanted.get(next)) {
          pending.push(~next); // A complement says that the module's imports are done.
        }
        for (int i = imports[next].length - 1; i >= 0; i--) {
          pending.push(imports[next][i]);
        }
      }
    }
    return order;
  }

  /** Finds one order that agrees with each group's, or else lets the earlier group decide. */
  private List<Integer> merge(List<Deque<Integer>> orders, List<Diagnostic> conflicts) {
    Map<Integer, Integer> waits = new HashMap<>(); // In how many orders a module is not yet first.
    for (Deque<Integer> order : orders) {
      boolean first = true;
      for (int module : order) {
        waits.put(module, waits.getOrDefault(module, 0) + (first ? 0 : 1));
        first = false;
      }
    }
    List<Integer> merged = new ArrayList<>();
    while (!waits.isEmpty()) {
      int next = nextFree(orders, waits);
      if (next < 0) {
        next = breakTie(orders, conflicts);
      }
      merged.add(next);
      waits.remove(next);
      for (Deque<Integer> order : orders) {
        dropPlaced(order, waits);
      }
    }
    return merged;
  }

  private static int nextFree(List<Deque<Integer>> orders, Map<Integer, Integer> waits) {
    for (Deque<Integer> order : orders) {
      if (!order.isEmpty() && waits.getOrDefault(order.getFirst(), 0) == 0) {
        return order.getFirst();
      }
    }
    return -1;
  }

  private static void dropPlaced(Deque<Integer> order, Map<Integer, Integer> waits) {
    boolean moved = false;
    while (!order.isEmpty() && !waits.containsKey(order.getFirst())) {
      order.pop();
      moved = true;
    }
    if (moved && !order.isEmpty()) {
      waits.put(order.getFirst(), waits.getOrDefault(order.getFirst(), 1) - 1);
    }
  }

  private int breakTie(List<Deque<Integer>> orders, List<Diagnostic> conflicts) {
    int winner = -1;
    for (Deque<Integer> order : orders) {
      winner = winner < 0 && !order.isEmpty() ? order.getFirst() : winner;
    }
    for (Deque<Integer> order : orders) {
      if (order.contains(winner) && order.getFirst() != winner) {
        conflicts.add(conflict(graph.module(winner).name(), graph.module(order.getFirst()).name()));
        break;
      }
    }
    return winner;
  }

  private static Diagnostic conflict(String winner, String loser) {
    return Diagnostic.warning(
            "Conflicting order: '"
                + winner
                + "' is placed before '"
                + loser
                + "', but some code that loads this stylesheet imports them the other way round")
        .hint(
            "Import them in one order everywhere, or set ignoreOrder if their order is harmless.");
  }

  private synchronized int[][] importsTowardsStyles() {
    if (importsTowardsStyles == null) {
      BitSet leadsToStyles = modulesLeadingToStyles();
      importsTowardsStyles = new int[graph.size()][];
      for (int module = 0; module < graph.size(); module++) {
        List<Integer> targets = leadsToStyles.get(module) ? imports(module) : List.of();
        int[] kept = new int[targets.size()];
        int count = 0;
        for (int target : targets) {
          kept[count] = target;
          count += leadsToStyles.get(target) ? 1 : 0;
        }
        importsTowardsStyles[module] = Arrays.copyOf(kept, count);
      }
    }
    return importsTowardsStyles;
  }

  private BitSet modulesLeadingToStyles() {
    List<List<Integer>> importers = new ArrayList<>(graph.size());
    for (int module = 0; module < graph.size(); module++) {
      importers.add(new ArrayList<>());
    }
    BitSet found = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>();
    for (int module = 0; module < graph.size(); module++) {
      for (int target : imports(module)) {
        importers.get(target).add(module);
      }
      if (sheets.sheet(module) != null) {
        pending.add(module);
      }
    }
    while (!pending.isEmpty()) {
      int module = pending.pop();
      if (!found.get(module)) {
        found.set(module);
        pending.addAll(importers.get(module));
      }
    }
    return found;
  }

  /** The modules that are loaded together with this one, in the order of its source. */
  private List<Integer> imports(int module) {
    Stylesheet sheet = sheets.sheet(module);
    List<Dependency> dependencies = graph.module(module).dependencies();
    List<Integer> targets = new ArrayList<>(dependencies.size());
    for (int i = 0; i < dependencies.size(); i++) {
      Dependency dependency = dependencies.get(i);
      boolean loads =
          sheet == null
              ? dependency.block() == Dependency.NO_BLOCK && !dependency.weak()
              : sheet.requests().get(i).kind() == StyleRequest.Kind.NAMES;
      if (loads && graph.target(module, i) >= 0) {
        targets.add(graph.target(module, i));
      }
    }
    return targets;
  }
}
