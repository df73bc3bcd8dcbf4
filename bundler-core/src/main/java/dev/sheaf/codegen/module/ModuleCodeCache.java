package dev.sheaf.codegen.module;

import dev.sheaf.graph.ModuleGraph;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The code that earlier builds of one config generated. An entry carries all that it was made from
 * and is compared with that before use, so a failed build cannot leave a wrong one behind.
 */
public final class ModuleCodeCache {
  /**
   * The code of one factory.
   *
   * @param input the {@link ScopePlan} or {@link SyntheticCode} that it was printed from
   * @param members for a scope of many modules, the work on each, by identifier
   */
  record Entry(Object input, Map<String, MemberPrinter.Printed> members, ModuleCode code) {}

  /** One table for readable code and one for minified code, for each placement. */
  private final List<Map<String, Entry>> tables =
      List.of(
          new ConcurrentHashMap<>(),
          new ConcurrentHashMap<>(),
          new ConcurrentHashMap<>(),
          new ConcurrentHashMap<>());

  private @Nullable ModuleGraph pruned;

  Map<String, Entry> table(ModuleCode.Placement placement, boolean minified) {
    return tables.get((placement == ModuleCode.Placement.FACTORY ? 0 : 2) + (minified ? 1 : 0));
  }

  /** Forgets the modules that have left the graph. */
  synchronized void retain(ModuleGraph graph) {
    if (pruned != null && !graph.hasShapeOf(pruned)) {
      for (Map<String, Entry> table : tables) {
        table.keySet().removeIf(identifier -> graph.indexOf(identifier) < 0);
      }
    }
    pruned = graph;
  }
}
