package dev.sheaf.codegen.module;

import dev.sheaf.chunk.Ids;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.link.Linked;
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

  /**
   * The factories of the last build that are one script each, by index. While linking and ids
   * stand, a rebuild finds them with no more than a comparison for each.
   */
  static final class Shortcut {
    final ModuleGraph graph;
    final Linked linked;
    final Ids ids;
    final @Nullable ModuleCode[] codes;

    Shortcut(Inputs in) {
      graph = in.graph();
      linked = in.linked();
      ids = in.ids();
      codes = new ModuleCode[graph.size()];
    }

    /** The module's code, if nothing that it was made from has changed since. */
    @Nullable ModuleCode find(Inputs in, int module) {
      boolean stands =
          linked == in.linked()
              && ids == in.ids()
              && graph.module(module) == in.graph().module(module);
      return stands ? codes[module] : null;
    }
  }

  private final @Nullable Shortcut[] shortcuts = new Shortcut[2];
  private @Nullable ModuleGraph pruned;

  synchronized @Nullable Shortcut shortcut(boolean minified) {
    return shortcuts[minified ? 1 : 0];
  }

  synchronized void keep(Shortcut shortcut, boolean minified) {
    shortcuts[minified ? 1 : 0] = shortcut;
  }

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
