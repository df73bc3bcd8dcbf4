package dev.sheaf.link;

import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists, for each module in the bundle, the modules that its kept code really needs. */
final class Edges {
  private Edges() {}

  static void find(LinkedModule[] modules, LinkedModule module) {
    if (!module.included || module.targets.length + module.blocks.size() == 0) {
      return;
    }
    Set<Integer> imports = module.isEsModule() ? imports(modules, module) : Set.of();
    module.imports = toArray(imports);

    List<Set<Integer>> byBlock = new ArrayList<>();
    for (int block = Dependency.NO_BLOCK; block < module.blocks.size(); block++) {
      byBlock.add(new LinkedHashSet<>());
    }
    for (int target : module.imports) {
      if (target >= 0) {
        byBlock.get(0).add(target);
      }
    }
    for (int i = module.liveDependencies.nextSetBit(0);
        i >= 0;
        i = module.liveDependencies.nextSetBit(i + 1)) {
      Dependency dependency = module.dependencies.get(i);
      if (module.targets[i] >= 0 && !dependency.weak()) {
        byBlock.get(dependency.block() + 1).add(module.targets[i]);
      }
    }
    module.edges = new int[byBlock.size()][];
    for (int i = 0; i < byBlock.size(); i++) {
      module.edges[i] = toArray(byBlock.get(i));
    }
  }

  /**
   * Each import statement in turn contributes its own target, if that has effects, and then the
   * modules that its names lead to, in the order of their first use.
   */
  private static Set<Integer> imports(LinkedModule[] modules, LinkedModule module) {
    long[] steps =
        new long
            [module.targets.length
                + module.references.length
                + module.exports.size()
                + module.openStars.size()];
    int[] targets = new int[steps.length];
    int count = 0;
    for (int i = 0; i < module.targets.length; i++) {
      int target = module.targets[i];
      boolean runs = target == LinkedModule.MISSING || (target >= 0 && modules[target].hasEffects);
      if (runs && module.dependencies.get(i).kind() == DependencyKind.IMPORT) {
        count = add(steps, targets, count, i, target >= 0 ? target : ~i);
      }
    }
    List<Use> uses = module.summary.uses();
    for (int i = 0; i < uses.size(); i++) {
      count = add(steps, targets, count, uses.get(i).dependency(), module.reference(i));
    }
    for (LinkedExport export : module.exports.values()) {
      count = add(steps, targets, count, export.dependency, export.source);
    }
    if (!module.copiedModules().isEmpty()) {
      for (int dependency : module.openStars) {
        count = add(steps, targets, count, dependency, module.targets[dependency]);
      }
    }
    Arrays.sort(steps, 0, count);
    Set<Integer> ordered = new LinkedHashSet<>();
    for (int i = 0; i < count; i++) {
      ordered.add(targets[(int) steps[i]]);
    }
    return ordered;
  }

  private static int add(
      long[] steps, int[] targets, int count, int dependency, @Nullable Reference to) {
    return to == null || to.module() == Reference.NO_MODULE
        ? count
        : add(steps, targets, count, dependency, to.module());
  }

  /** A step sorts by its dependency, and then by when it was added. */
  private static int add(long[] steps, int[] targets, int count, int dependency, int target) {
    steps[count] = (long) dependency << Integer.SIZE | count;
    targets[count] = target;
    return count + 1;
  }

  private static int[] toArray(Collection<Integer> values) {
    int[] array = new int[values.size()];
    int i = 0;
    for (int value : values) {
      array[i++] = value;
    }
    return array;
  }

  /** A module is asynchronous if it waits by itself, or imports one that is. */
  static void findAsyncModules(LinkedModule[] modules) {
    BitSet async = new BitSet();
    int[][] imports = new int[modules.length][];
    for (LinkedModule module : modules) {
      async.set(module.index, module.summary.async());

      imports[module.index] = module.imports;
    }
    ImportGraph.spreadToImporters(imports, async, new BitSet());
    for (int module = async.nextSetBit(0); module >= 0; module = async.nextSetBit(module + 1)) {
      modules[module].async = true;
    }
  }
}
