package dev.sheaf.link;

import dev.sheaf.scan.Export;
import dev.sheaf.scan.ExportsType;
import dev.sheaf.scan.ModuleSummary;
import dev.sheaf.scan.Use;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Lists the names that each module exports, with those that {@code export *} brings in. */
final class ExportTables {
  /** How many modules of the form {@code module.exports = require()} are seen through. */
  private static final int MAX_WRAPPERS = 16;

  private ExportTables() {}

  static void addOwnExports(LinkedModule module) {
    List<Export> exports = module.summary.exports();
    for (int i = 0; i < exports.size(); i++) {
      Export export = exports.get(i);
      int dependency = LinkedExport.NONE;
      List<String> path = List.of();
      if (export.use() != Export.NONE) {
        Use use = module.summary.uses().get(export.use());
        dependency = use.dependency();
        path = use.path();
      }
      module.exports.put(
          export.name(), new LinkedExport(export.name(), i, export, dependency, path));
    }
  }

  static void addStarExports(LinkedModule[] modules) {
    List<LinkedModule> withStars = new ArrayList<>();
    for (LinkedModule module : modules) {
      if (module.summary.stars().isEmpty()) {
        continue;
      }
      if (module.isEsModule()) {
        withStars.add(module);
      } else {
        module.exportsType = typeOfWrapper(modules, module);
      }
    }
    // In post-order one round is enough, and a second finds nothing new. Cycles take more.
    List<LinkedModule> ordered = targetsFirst(modules, withStars);
    boolean changed = !ordered.isEmpty();
    while (changed) {
      changed = false;
      for (LinkedModule module : ordered) {
        changed |= copyFromStars(modules, module);
      }
    }
  }

  private static List<LinkedModule> targetsFirst(
      LinkedModule[] modules, List<LinkedModule> starts) {
    List<LinkedModule> ordered = new ArrayList<>();
    int[] nextStar = new int[modules.length];
    boolean[] seen = new boolean[modules.length];
    List<LinkedModule> stack = new ArrayList<>();
    for (LinkedModule start : starts) {
      if (!seen[start.index]) {
        seen[start.index] = true;
        stack.add(start);
      }
      while (!stack.isEmpty()) {
        LinkedModule module = stack.get(stack.size() - 1);
        if (nextStar[module.index] == module.summary.stars().size()) {
          ordered.add(stack.remove(stack.size() - 1));
          continue;
        }
        int target = module.target(star(module, nextStar[module.index]++));
        if (target >= 0 && !seen[target] && modules[target].isEsModule()) {
          seen[target] = true;
          stack.add(modules[target]);
        }
      }
    }
    return ordered;
  }

  static List<Integer> openSources(List<LinkedModule> modules, int start) {
    List<Integer> sources = new ArrayList<>();
    List<Integer> reached = new ArrayList<>(List.of(start));
    BitSet seen = new BitSet();
    seen.set(start);
    for (int i = 0; i < reached.size(); i++) {
      LinkedModule module = modules.get(reached.get(i));
      for (int dependency : module.openStars) {
        int target = module.targets[dependency];
        if (!seen.get(target)) {
          seen.set(target);
          (modules.get(target).isEsModule() ? reached : sources).add(target);
        }
      }
    }
    return sources;
  }

  static Use star(LinkedModule module, int position) {
    return module.summary.uses().get(module.summary.stars().get(position));
  }

  private static boolean copyFromStars(LinkedModule[] modules, LinkedModule module) {
    boolean changed = false;
    for (int i = 0; i < module.summary.stars().size(); i++) {
      int dependency = star(module, i).dependency();
      int target = module.targets[dependency];
      if (target == LinkedModule.MISSING && !module.open) {
        module.open = true;
        changed = true;
      }
      if (target < 0 || target == module.index) {
        continue;
      }
      LinkedModule source = modules[target];
      if (source.exportsType(module.summary.strictImports()) == ExportsType.DEFAULT_ONLY) {
        continue;
      }
      for (String name : source.exports.keySet()) {
        if (!module.exports.containsKey(name)
            && !name.equals("default")
            && !name.equals("__esModule")) {
          module.exports.put(
              name, new LinkedExport(name, LinkedExport.NONE, null, dependency, List.of(name)));
          changed = true;
        }
      }
      if (source.open && !module.openStars.contains(dependency)) {
        module.openStars.add(dependency);
        module.open = true;
        changed = true;
      }
    }
    return changed;
  }

  /** A module that only hands on another's exports object has {@code __esModule} if that does. */
  private static ExportsType typeOfWrapper(LinkedModule[] modules, LinkedModule wrapper) {
    LinkedModule module = wrapper;
    for (int hops = 0; hops < MAX_WRAPPERS && isPlainWrapper(module); hops++) {
      module = modules[module.target(star(module, 0))];
    }
    if (module.summary.kind() == ModuleSummary.Kind.SYNTHETIC
        || module.summary.async()
        || module.unwrapsForRequire()) {
      return ExportsType.DYNAMIC;
    }
    return switch (module.summary.exportsType()) {
      case NAMESPACE, FLAGGED -> ExportsType.FLAGGED;
      case DEFAULT_WITH_NAMED ->
          module.summary.kind() == ModuleSummary.Kind.JSON
              ? ExportsType.DYNAMIC
              : ExportsType.DEFAULT_WITH_NAMED;
      case DEFAULT_ONLY, DYNAMIC -> ExportsType.DYNAMIC;
    };
  }

  private static boolean isPlainWrapper(LinkedModule module) {
    return module.summary.kind() == ModuleSummary.Kind.COMMONJS
        && module.summary.stars().size() == 1
        && module.summary.exports().isEmpty()
        && star(module, 0).path().isEmpty()
        && module.target(star(module, 0)) >= 0;
  }
}
