package dev.sheaf.link;

import dev.sheaf.scan.AsyncBlock;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.Export;
import dev.sheaf.scan.Parts;
import dev.sheaf.scan.Use;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The share of the kept code that one program needs, such as a page or a worker. It follows what
 * {@link Usage} marked for the whole build, and errs on the side of too much: only the named
 * imports of ES modules are told apart.
 */
public final class Reach {
  private record Part(LinkedModule module, int index) {}

  private final List<LinkedModule> modules;
  private final BitSet reached = new BitSet();
  private final BitSet whollyUsed = new BitSet();
  private final @Nullable BitSet[] parts;
  private final Set<LinkedExport> followed = new HashSet<>();
  private final ArrayDeque<LinkedModule> newModules = new ArrayDeque<>();
  private final ArrayDeque<Part> newParts = new ArrayDeque<>();
  private final ArrayDeque<Reference> reads = new ArrayDeque<>();

  /** Starts from a program's entry modules, any export of which its user may read. */
  Reach(List<LinkedModule> modules, BitSet roots) {
    this.modules = modules;
    this.parts = new BitSet[modules.size()];
    for (int root = roots.nextSetBit(0); root >= 0; root = roots.nextSetBit(root + 1)) {
      readAll(root);
    }
    drain();
  }

  /** The modules that the program runs or may run. The set must not be changed. */
  public BitSet modules() {
    return reached;
  }

  public boolean needsPart(int module, int part) {
    BitSet needed = parts[module];
    return needed != null && needed.get(part);
  }

  private void drain() {
    while (true) {
      if (!reads.isEmpty()) {
        read(reads.poll());
      } else if (!newParts.isEmpty()) {
        followLinks(newParts.poll());
      } else if (!newModules.isEmpty()) {
        open(newModules.poll());
      } else {
        return;
      }
    }
  }

  private void include(int module) {
    if (!reached.get(module)) {
      reached.set(module);
      newModules.add(modules.get(module));
    }
  }

  private void open(LinkedModule module) {
    for (int i = 0; i < module.targets.length; i++) {
      int target = module.targets[i];
      if (!module.isEsModule()) {
        request(module, i);
      } else if (target >= 0
          && modules.get(target).hasEffects
          && module.dependencies.get(i).kind() == DependencyKind.IMPORT) {
        include(target);
      }
    }
    BitSet always = module.isEsModule() ? module.effectfulParts : module.liveParts;
    for (int part = always.nextSetBit(0); part >= 0; part = always.nextSetBit(part + 1)) {
      keepPart(module, part);
    }
  }

  private void keepPart(LinkedModule module, int part) {
    BitSet needed = parts[module.index];
    if (needed == null) {
      needed = new BitSet();
      parts[module.index] = needed;
    }
    if (part != Export.NONE && module.liveParts.get(part) && !needed.get(part)) {
      needed.set(part);
      newParts.add(new Part(module, part));
    }
  }

  private void followLinks(Part part) {
    LinkedModule module = part.module();
    Parts all = module.summary.parts();
    for (int link = all.firstLink(part.index()); link < all.firstLink(part.index() + 1); link++) {
      int target = all.target(link);
      switch (all.kind(link)) {
        case PART -> keepPart(module, target);
        case USE -> use(module, target);
        case DEPENDENCY -> request(module, target);
        case BLOCK, CALL, READ, IF_TRUTHY, IF_FALSY -> {}
      }
    }
  }

  private void use(LinkedModule module, int index) {
    Reference reference = module.references[index];
    int dependency = module.summary.uses().get(index).dependency();
    if (reference != null) {
      reads.add(reference);
    } else if (dependency == Use.SELF) {
      readAll(module.index);
    } else {
      request(module, dependency);
    }
  }

  /** Follows a request by id, unless it starts a worker, which is a program of its own. */
  private void request(LinkedModule module, int dependency) {
    int block = module.dependencies.get(dependency).block();
    boolean startsWorker =
        block != Dependency.NO_BLOCK && module.blocks.get(block).kind() == AsyncBlock.Kind.WORKER;
    if (module.liveDependencies.get(dependency) && !startsWorker) {
      readAll(module.targets[dependency]);
    }
  }

  private void readAll(int module) {
    if (module >= 0 && modules.get(module).included && !whollyUsed.get(module)) {
      reads.add(new Reference(module, List.of(), false, null));
    }
  }

  private void read(Reference reference) {
    int index = reference.module();
    if (index == Reference.NO_MODULE || whollyUsed.get(index)) {
      return;
    }
    include(index);
    LinkedModule module = modules.get(index);
    LinkedExport named =
        reference.path().isEmpty() ? null : module.exports.get(reference.path().get(0));
    if (named != null && module.isEsModule()) {
      follow(module, named);
      return;
    }
    whollyUsed.set(index);
    if (module.isEsModule()) {
      for (LinkedExport export : module.exports.values()) {
        follow(module, export);
      }
      for (int copied : module.copiedModules()) {
        readAll(copied);
      }
    }
  }

  private void follow(LinkedModule module, LinkedExport export) {
    if (!export.needed) {
      return;
    }
    if (export.source == null) {
      keepPart(module, export.declared == null ? Export.NONE : export.declared.part());
    } else if (followed.add(export)) {
      reads.add(export.source);
    }
  }
}
