package dev.sheaf.cli;

import dev.sheaf.build.Build;
import dev.sheaf.graph.ModuleGraph;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Says which files needed a compiler in JavaScript, and why: those take most of a build's time. */
public final class SlowPaths {
  private SlowPaths() {}

  /** Returns a line for each reason. Rebuilds have none, since it has been said. */
  public static List<String> of(Build build) {
    ModuleGraph graph = build.number() == 1 ? build.results().graph() : null;
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (int index = 0; graph != null && index < graph.size(); index++) {
      String reason = graph.module(index).effects().slowPath();
      if (reason != null) {
        byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(graph.module(index).name());
      }
    }
    return describe(byReason, "took");
  }

  static List<String> describe(Map<String, List<String>> byReason, String verb) {
    List<String> lines = new ArrayList<>();
    for (Map.Entry<String, List<String>> slow : byReason.entrySet()) {
      int others = slow.getValue().size() - 1;
      String files = slow.getValue().get(0) + (others == 0 ? "" : " and " + others + " more");
      lines.add(files + " " + verb + " the slow path: " + slow.getKey());
    }
    return lines;
  }
}
