package dev.sheaf.emit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Tarjan's strongly connected components, found without recursion and sorted into levels. */
final class Cycles {
  private final List<int[]> edges;
  private final int[] number;
  private final int[] lowest;
  private final int[] nextEdge;

  /** The level of each node whose component is complete, or -1. */
  private final int[] level;

  private final Deque<Integer> open = new ArrayDeque<>();
  private final List<List<int[]>> levels = new ArrayList<>();
  private int counter;

  private Cycles(List<int[]> edges) {
    this.edges = edges;
    number = new int[edges.size()];
    lowest = new int[edges.size()];
    nextEdge = new int[edges.size()];
    level = new int[edges.size()];
    Arrays.fill(level, -1);
  }

  /** The components, grouped so that those of a level lead only to those of earlier levels. */
  static List<List<int[]>> inLevels(List<int[]> edges) {
    Cycles cycles = new Cycles(edges);
    for (int node = 0; node < edges.size(); node++) {
      if (cycles.number[node] == 0) {
        cycles.visit(node);
      }
    }
    return cycles.levels;
  }

  private void visit(int root) {
    Deque<Integer> path = new ArrayDeque<>();
    enter(root, path);
    while (!path.isEmpty()) {
      int node = path.element();
      if (nextEdge[node] == edges.get(node).length) {
        path.pop();
        if (lowest[node] == number[node]) {
          close(node);
        }
        continue;
      }
      int target = edges.get(node)[nextEdge[node]];
      if (number[target] == 0) {
        // The edge is looked at again on the way back.
        enter(target, path);
        continue;
      }
      nextEdge[node]++;
      if (level[target] < 0) {
        lowest[node] = Math.min(lowest[node], lowest[target]);
      }
    }
  }

  private void enter(int node, Deque<Integer> path) {
    number[node] = ++counter;
    lowest[node] = counter;
    path.push(node);
    open.push(node);
  }

  private void close(int first) {
    List<Integer> members = new ArrayList<>();
    int depth = 0;
    int node;
    do {
      node = open.pop();
      members.add(node);
      for (int target : edges.get(node)) {
        depth = Math.max(depth, level[target] + 1);
      }
    } while (node != first);

    int[] component = new int[members.size()];
    for (int i = 0; i < component.length; i++) {
      component[i] = members.get(i);
      level[component[i]] = depth;
    }
    if (depth == levels.size()) {
      levels.add(new ArrayList<>());
    }
    levels.get(depth).add(component);
  }
}
