package dev.sheaf.link;

import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.Export;
import dev.sheaf.scan.Parts;
import dev.sheaf.scan.Use;
import java.util.BitSet;

/** Decides which statements and which modules must run even when nothing uses their exports. */
final class Effects {
  private Effects() {}

  /** A part has effects if it does so by itself, or calls an import that is not marked pure. */
  static void findEffectfulParts(LinkedModule[] modules, LinkedModule module) {
    Parts parts = module.summary.parts();
    for (int part = 0; part < parts.size(); part++) {
      if (parts.hasEffects(part) || callsImpure(modules, module, part)) {
        module.effectfulParts.set(part);
      }
    }
  }

  private static boolean callsImpure(LinkedModule[] modules, LinkedModule module, int part) {
    Parts parts = module.summary.parts();
    for (int link = parts.firstLink(part); link < parts.firstLink(part + 1); link++) {
      if (parts.kind(link) == Parts.Link.CALL
          && !leadsTo(modules, module, parts.target(link), Export.Trait.PURE)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the module reads an import whose value depends on when it does so. Such a module does
   * nothing that others can see, but it has to keep its place in the order of evaluation.
   */
  private static boolean dependsOnOrder(LinkedModule[] modules, LinkedModule module) {
    Parts parts = module.summary.parts();
    for (int link = 0; link < parts.firstLink(parts.size()); link++) {
      if (parts.kind(link) == Parts.Link.READ
          && (module.nearCycle
              || leadsTo(modules, module, parts.target(link), Export.Trait.MUTABLE))) {
        return true;
      }
    }
    return false;
  }

  private static boolean leadsTo(
      LinkedModule[] modules, LinkedModule module, int index, Export.Trait trait) {
    Use use = module.summary.uses().get(index);
    Definition definition = Definition.find(modules, module.target(use), use.path());
    return definition != null && definition.is(trait);
  }

  /**
   * A module has effects if its own code does or if it imports one that has, unless its package or
   * a rule says otherwise.
   */
  static void findEffectfulModules(
      LinkedModule[] modules,
      int[][] staticImports,
      BitSet declaredFree,
      BitSet declaredEffectful) {
    BitSet effectful = (BitSet) declaredEffectful.clone();
    for (LinkedModule module : modules) {
      if (!declaredFree.get(module.index) && hasOwnEffects(modules, module)) {
        effectful.set(module.index);
      }
    }
    ImportGraph.spreadToImporters(staticImports, effectful, declaredFree);
    for (LinkedModule module : modules) {
      module.hasEffects = effectful.get(module.index);
    }
  }

  private static boolean hasOwnEffects(LinkedModule[] modules, LinkedModule module) {
    if (module.summary.sideEffects() || dependsOnOrder(modules, module)) {
      return true;
    }
    for (int part = 0; part < module.summary.parts().size(); part++) {
      if (module.effectfulParts.get(part) && callsImpure(modules, module, part)) {
        return true;
      }
    }
    for (int i = 0; i < module.targets.length; i++) {
      if (module.targets[i] == LinkedModule.MISSING
          && module.dependencies.get(i).kind() == DependencyKind.IMPORT) {
        return true;
      }
    }
    return false;
  }
}
