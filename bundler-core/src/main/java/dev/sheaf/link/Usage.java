package dev.sheaf.link;

import dev.sheaf.api.Value;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.Export;
import dev.sheaf.scan.ExportPaths;
import dev.sheaf.scan.ModuleSummary;
import dev.sheaf.scan.Parts;
import dev.sheaf.scan.Use;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Tree shaking proper: starting from the entries, marks the modules, statements and exports that
 * are needed. Each mark may call for others, which wait in queues, so that nothing recurses.
 */
final class Usage {
  /** A path that has grown longer than this comes from a cycle, and stands for the whole object. */
  private static final int MAX_PATH = 32;

  /**
   * A read of an exports object.
   *
   * @param pinned the first name is looked up at run time as it is written
   * @param called the last name is called as a method
   */
  private record Demand(LinkedModule module, List<String> path, boolean pinned, boolean called) {}

  private record Part(LinkedModule module, int index) {}

  /** A use that counts only if something else brings its target into the bundle. */
  private record WeakUse(LinkedModule module, int index) {}

  private final LinkedModule[] modules;
  private final References references;
  private final boolean shakesExports;
  private final ArrayDeque<LinkedModule> newModules = new ArrayDeque<>();
  private final ArrayDeque<Part> newParts = new ArrayDeque<>();
  private final ArrayDeque<Demand> demands = new ArrayDeque<>();
  private final List<WeakUse> weakUses = new ArrayList<>();
  private final Set<List<Object>> forwarded = new HashSet<>();

  Usage(LinkedModule[] modules, References references, boolean shakesExports) {
    this.modules = modules;
    this.references = references;
    this.shakesExports = shakesExports;
  }

  void addEntry(int module, boolean isLibrary) {
    include(module);
    if (isLibrary) {
      demand(module, List.of(), true, false);
    }
  }

  void run() {
    do {
      drain();
    } while (releaseWeakUses());
  }

  private void drain() {
    while (true) {
      if (!demands.isEmpty()) {
        meet(demands.poll());
      } else if (!newParts.isEmpty()) {
        Part part = newParts.poll();
        followLinks(part.module(), part.index());
      } else if (!newModules.isEmpty()) {
        open(newModules.poll());
      } else {
        return;
      }
    }
  }

  private boolean releaseWeakUses() {
    List<WeakUse> waiting = new ArrayList<>(weakUses);
    weakUses.clear();
    for (WeakUse weak : waiting) {
      LinkedModule module = weak.module();
      if (module.summary.kind() == ModuleSummary.Kind.SYNTHETIC) {
        useGenerically(module, weak.index());
      } else {
        useObject(module, weak.index());
      }
    }
    return weakUses.size() < waiting.size();
  }

  private void include(int module) {
    if (module >= 0 && !modules[module].included) {
      modules[module].included = true;
      newModules.add(modules[module]);
    }
  }

  /** Marks what a module needs merely by being in the bundle. */
  private void open(LinkedModule module) {
    if (!shakesExports) {
      demand(module.index, List.of(), true, false);
    }
    boolean synthetic = module.summary.kind() == ModuleSummary.Kind.SYNTHETIC;
    for (int i = 0; i < module.targets.length; i++) {
      int target = module.targets[i];
      if (synthetic) {
        if (!module.dependencies.get(i).kind().isInlinedByStylesheet()) {
          keepDependency(module, i);
          useGenerically(module, i);
        }
      } else if (target >= 0
          && modules[target].hasEffects
          && module.dependencies.get(i).kind() == DependencyKind.IMPORT) {
        include(target);
      }
    }
    if (synthetic) {
      module.liveBlocks.set(0, module.blocks.size());
    }
    for (int part = module.effectfulParts.nextSetBit(0);
        part >= 0;
        part = module.effectfulParts.nextSetBit(part + 1)) {
      keepPart(module, part);
    }
  }

  private void keepPart(LinkedModule module, int part) {
    if (part != Export.NONE && !module.liveParts.get(part)) {
      module.liveParts.set(part);
      newParts.add(new Part(module, part));
    }
  }

  private void keepDependency(LinkedModule module, int dependency) {
    module.liveDependencies.set(dependency);
    if (!module.dependencies.get(dependency).weak()) {
      include(module.targets[dependency]);
    }
    int target = module.targets[dependency];
    if (target >= 0
        && modules[target].unwrapsForRequire()
        && module.dependencies.get(dependency).kind() == DependencyKind.REQUIRE) {
      demand(target, List.of(LinkedModule.EXPORT_FOR_REQUIRE), true, false);
    }
  }

  private void followLinks(LinkedModule module, int part) {
    Parts parts = module.summary.parts();
    for (int link = parts.firstLink(part), end = parts.firstLink(part + 1); link < end; link++) {
      int target = parts.target(link);
      switch (parts.kind(link)) {
        case PART -> keepPart(module, isRuledOut(module, target) ? Export.NONE : target);
        case USE -> keepUse(module, target);
        case DEPENDENCY -> keepDependency(module, target);
        case BLOCK -> module.liveBlocks.set(target);
        case CALL, READ, IF_TRUTHY, IF_FALSY -> {} // These only describe a use.
      }
    }
  }

  /** Whether a part is a branch that the value of an inlined import keeps from running. */
  private static boolean isRuledOut(LinkedModule module, int part) {
    Parts parts = module.summary.parts();
    int end = parts.firstLink(part + 1);
    for (int link = parts.firstLink(part); link < end && parts.isCondition(link); link++) {
      Reference reference = module.references[parts.target(link)];
      Value value = reference != null && reference.path().isEmpty() ? reference.constant() : null;
      if (value != null && value.isTruthy() != (parts.kind(link) == Parts.Link.IF_TRUTHY)) {
        return true;
      }
    }
    return false;
  }

  private void keepUse(LinkedModule module, int index) {
    if (module.liveUses.get(index)) {
      return;
    }
    module.liveUses.set(index);
    Reference reference = module.references[index];
    if (reference == null) {
      useObject(module, index);
      return;
    }
    LinkedExport inlined = module.inlined[index];
    if (inlined != null) {
      inlined.used = true;
      markFirstStep(module, module.summary.uses().get(index));
    }
    if (reference.module() == Reference.NO_MODULE) {
      return;
    }
    include(reference.module());
    Use use = module.summary.uses().get(index);
    if (use.picks() == null) {
      demandImport(reference, false, use.action() == Use.Action.CALL);
      return;
    }
    for (List<String> pick : use.picks()) {
      demandImport(reference.then(pick), reference.path().isEmpty(), false);
    }
  }

  /** An inlined value counts as used also in the module that runs and passes it on. */
  private void markFirstStep(LinkedModule module, Use use) {
    LinkedModule target = modules[module.target(use)];
    LinkedExport export = target.hasEffects ? target.exports.get(use.path().get(0)) : null;
    if (export != null) {
      export.used = true;
    }
  }

  /** Marks a use through {@code require} or {@code import()}. */
  private void useObject(LinkedModule module, int index) {
    Use use = module.summary.uses().get(index);
    int target = module.target(use);
    if (target < 0) {
      return;
    }
    boolean called = use.action() == Use.Action.CALL;
    if (!modules[target].included && module.dependencies.get(use.dependency()).weak()) {
      weakUses.add(new WeakUse(module, index));
    } else if (use.via() == Use.Via.REQUIRE) {
      include(target);
      demand(
          target,
          called && use.path().size() > 1 ? ExportPaths.withoutLast(use.path()) : use.path(),
          true,
          called && use.path().size() == 1);
    } else {
      include(target);
      demandImport(
          new Reference(target, use.path(), module.summary.strictImports(), null), true, called);
      if (modules[target].exports.containsKey("then")) {
        demand(target, List.of("then"), true, false); // Resolving the promise calls it.
      }
    }
  }

  /** Marks a dependency of generated code, which may use any export that it does not rule out. */
  private void useGenerically(LinkedModule module, int index) {
    Dependency dependency = module.dependencies.get(index);
    int target = module.targets[index];
    if (target < 0) {
      return;
    }
    if (!modules[target].included) {
      weakUses.add(new WeakUse(module, index));
    } else if (dependency.names() == null || !modules[target].isEsModule()) {
      demand(target, List.of(), true, false);
    } else {
      for (String name : dependency.names()) {
        demand(target, List.of(name), true, false);
      }
    }
  }

  /** Turns a path through a module's namespace into one through its exports object. */
  private void demandImport(Reference reference, boolean pinned, boolean called) {
    List<String> path = reference.path();
    boolean passesReceiver = called && path.size() > 1;
    if (passesReceiver) {
      path = ExportPaths.withoutLast(path);
    }
    boolean isDefault = !path.isEmpty() && path.get(0).equals("default");
    if (isDefault) {
      path =
          switch (modules[reference.module()].exportsType(reference.strict())) {
            case NAMESPACE, FLAGGED -> path;
            case DEFAULT_WITH_NAMED, DEFAULT_ONLY -> ExportPaths.rest(path);
            case DYNAMIC -> List.of();
          };
    }
    demand(reference.module(), path, pinned, called && !passesReceiver);
  }

  private void demand(int module, List<String> path, boolean pinned, boolean called) {
    if (!modules[module].allUsed) {
      demands.add(new Demand(modules[module], path, pinned, called));
    }
  }

  private void meet(Demand demand) {
    LinkedModule module = demand.module();
    if (module.allUsed) {
      return;
    }
    Value data = module.summary.data();
    if (data != null) {
      module.usedKeys = module.usedKeys == null ? new UsedKeys() : module.usedKeys;
      int depth = Math.max(0, Math.min(demand.path().size(), module.dataDepth));
      module.usedKeys.add(data, demand.path().subList(0, depth));
    }
    if (demand.path().isEmpty() || demand.path().size() > MAX_PATH || seesEverything(demand)) {
      useAll(module);
      return;
    }
    String name = demand.path().get(0);
    LinkedExport export = module.exports.get(name);
    if (export != null) {
      useExport(module, export, ExportPaths.rest(demand.path()), demand.pinned());
    } else if (module.isEsModule() && name.equals("__esModule")) {
      module.flagUsed = true;
      return;
    } else {
      module.otherUsedNames.add(name);
    }
    if (!module.isEsModule() || (export == null && !name.equals("default"))) {
      passToStars(module, demand.path(), demand.called());
    }
  }

  /** Whether the demand hands the exports object to code that may read any property of it. */
  private static boolean seesEverything(Demand demand) {
    LinkedModule module = demand.module();
    if (module.usedKeys != null) {
      return module.usedKeys.isWhole();
    }
    if (!demand.called() || module.summary.kind() == ModuleSummary.Kind.SYNTHETIC) {
      return false;
    }
    LinkedExport export = module.exports.get(demand.path().get(0));
    if (export == null) {
      // An inherited method, such as hasOwnProperty.
      return !module.open && (demand.pinned() || !module.isEsModule());
    }
    return !module.isEsModule()
        && export.declared != null
        && !export.declared.is(Export.Trait.IGNORES_THIS);
  }

  private void useAll(LinkedModule module) {
    module.allUsed = true;
    for (LinkedExport export : module.exports.values()) {
      useExport(module, export, List.of(), true);
    }
    passToStars(module, List.of(), false);
  }

  private void useExport(
      LinkedModule module, LinkedExport export, List<String> rest, boolean pinned) {
    export.used = true;
    export.needed = true;
    export.pinned |= pinned;
    if (!export.isReexport()) {
      keepPart(module, export.declared == null ? Export.NONE : export.declared.part());
    } else if (module.isEsModule()) {
      if (export.source == null) {
        export.source = references.resolve(module, export);
      }
      boolean repeats = rest.isEmpty() && export.handedOn;
      export.handedOn |= rest.isEmpty();
      if (!repeats && export.source.module() != Reference.NO_MODULE) {
        include(export.source.module());
        demandImport(export.source.then(rest), export.source.path().isEmpty(), false);
      }
    } else {
      forward(module.targets[export.dependency], ExportPaths.join(export.path, rest), false);
    }
  }

  /** Passes a demand on to the modules whose exports are known only at run time to be these. */
  private void passToStars(LinkedModule module, List<String> path, boolean called) {
    if (module.isEsModule()) {
      for (int dependency : module.openStars) {
        forward(module.targets[dependency], path, false);
      }
      return;
    }
    for (int i = 0; i < module.summary.stars().size(); i++) {
      Use star = ExportTables.star(module, i);
      List<String> joined = ExportPaths.join(star.path(), path);
      boolean isNested = called && joined.size() > 1;
      forward(
          module.target(star),
          isNested ? ExportPaths.withoutLast(joined) : joined,
          called && !isNested);
    }
  }

  /** A demand that may go round a cycle, and so is made only once. */
  private void forward(int target, List<String> path, boolean called) {
    if (target >= 0 && forwarded.add(List.of(target, path, called))) {
      include(target);
      demand(target, path, true, called);
    }
  }
}
