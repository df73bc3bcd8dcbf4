package dev.sheaf.link;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives each re-export of a re-export the last one of its chain, so that following a name takes a
 * few steps however many modules hand it on.
 */
enum Shortcuts {
  /** Through every module: the way to where a name is defined. */
  ALL,
  /** Only through modules that need not run. Their effects must be known. */
  QUIET;

  /** A re-export, and the module that holds it. */
  record Hop(LinkedModule module, LinkedExport export) {}

  void addTo(LinkedModule[] modules) {
    List<LinkedExport> trail = new ArrayList<>();
    for (LinkedModule module : modules) {
      if (!module.isEsModule()) {
        continue;
      }
      for (LinkedExport export : module.exports.values()) {
        Hop first =
            export.isReexport() && from(export) == null ? next(modules, module, export) : null;
        if (first != null) {
          shorten(modules, export, first, trail);
        }
      }
    }
  }

  /** Where this re-export leads after as many plain steps as there are, or null if none. */
  @Nullable Hop from(LinkedExport export) {
    return this == ALL ? export.shortcut : export.quietShortcut;
  }

  /** Each export gets its next step as it is passed, which is also what ends a cycle. */
  private void shorten(
      LinkedModule[] modules, LinkedExport start, Hop first, List<LinkedExport> trail) {
    LinkedExport current = start;
    Hop last = first;
    Hop step = first;
    while (step != null) {
      set(current, step);
      trail.add(current);
      current = step.export();
      Hop known = from(current);
      last = known != null ? known : step;
      step = known != null ? null : next(modules, step.module(), current);
    }
    for (LinkedExport passed : trail) {
      set(passed, last);
    }
    trail.clear();
  }

  private @Nullable Hop next(LinkedModule[] modules, LinkedModule module, LinkedExport export) {
    int target = module.targets[export.dependency];
    if (target < 0 || export.path.size() != 1) {
      return null;
    }
    LinkedModule source = modules[target];
    LinkedExport supplier = source.isEsModule() ? source.exports.get(export.path.get(0)) : null;
    if (supplier == null || !supplier.isReexport() || source.targets[supplier.dependency] < 0) {
      return null;
    }
    return this == QUIET && source.hasEffects ? null : new Hop(source, supplier);
  }

  private void set(LinkedExport export, Hop hop) {
    if (this == ALL) {
      export.shortcut = hop;
    } else {
      export.quietShortcut = hop;
    }
  }
}
