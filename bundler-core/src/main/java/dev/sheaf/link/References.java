package dev.sheaf.link;

import dev.sheaf.api.Value;
import dev.sheaf.scan.Export;
import dev.sheaf.scan.ExportPaths;
import dev.sheaf.scan.Use;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds where each use of a static import leads. It only reads other modules, so runs in parallel.
 */
final class References {
  /** How deeply nested {@code export *} of unknown names are compared with each other. */
  private static final int MAX_STAR_DEPTH = 3;

  private final LinkedModule[] modules;
  private final BitSet inlinable;

  /**
   * @param inlinable the modules whose constants may be inlined. A module in a cycle is not among
   *     them, since reading its constant too early has to fail.
   */
  References(LinkedModule[] modules, BitSet inlinable) {
    this.modules = modules;
    this.inlinable = inlinable;
  }

  void resolveUses(LinkedModule module) {
    List<Use> uses = module.summary.uses();
    for (int i = 0; i < uses.size(); i++) {
      if (uses.get(i).via() == Use.Via.IMPORT) {
        module.references[i] = resolve(module, i);
      }
    }
  }

  private Reference resolve(LinkedModule module, int index) {
    Use use = module.summary.uses().get(index);
    int target = module.target(use);
    boolean strict = module.summary.strictImports();
    List<String> path = use.path();
    if (use.action() == Use.Action.PROBE) {
      return probe(module, index, ExportPaths.withoutLast(path));
    }
    Definition definition = Definition.find(modules, target, path);
    if (definition == null) {
      return Reference.constant(Value.UNDEFINED, path.isEmpty() ? path : ExportPaths.rest(path));
    }
    Reference constant = inline(definition);
    if (constant != null) {
      module.inlined[index] = definition.export();
      return constant;
    }
    return skip(target, path, strict, 0);
  }

  /** Where a re-export leads. Constants are left alone: the getter has to exist either way. */
  Reference resolve(LinkedModule module, LinkedExport export) {
    int target = module.targets[export.dependency];
    boolean strict = module.summary.strictImports();
    Definition definition = Definition.find(modules, target, export.path);
    if (definition == null) {
      return Reference.constant(Value.UNDEFINED, List.of());
    }
    export.forwardsFunction = definition.is(Export.Trait.HOISTED);
    return skip(target, export.path, strict, 0);
  }

  /** Answers {@code "name" in namespace} where it can, and otherwise leads to the object. */
  private Reference probe(LinkedModule module, int index, List<String> objectPath) {
    Use use = module.summary.uses().get(index);
    boolean strict = module.summary.strictImports();
    Definition object = Definition.find(modules, module.target(use), objectPath);
    if (object == null) {
      return Reference.constant(Value.FALSE, List.of());
    }
    if (object.export() == null && object.path().isEmpty() && object.module().isEsModule()) {
      String name = use.path().get(objectPath.size());
      LinkedExport export = object.module().exports.get(name);
      module.inlined[index] = export;
      if (export != null || name.equals("__esModule") || !object.module().open) {
        return Reference.constant(Value.of(export != null || name.equals("__esModule")), List.of());
      }
    }
    return skip(module.target(use), objectPath, strict, 0);
  }

  private @Nullable Reference inline(Definition definition) {
    Export export = definition.export() == null ? null : definition.export().declared;
    if (export == null || !inlinable.get(definition.module().index)) {
      return null;
    }
    if (export.constant() != null) {
      return Reference.constant(export.constant(), definition.path());
    }
    Value member =
        definition.path().isEmpty() ? null : export.members().get(definition.path().get(0));
    return member == null ? null : Reference.constant(member, ExportPaths.rest(definition.path()));
  }

  /** Follows re-exports for as long as the module that holds them need not run. */
  private Reference skip(int start, List<String> startPath, boolean startStrict, int depth) {
    int target = start;
    List<String> path = startPath;
    boolean strict = startStrict;
    for (int hops = 0; hops < Definition.MAX_HOPS && !path.isEmpty(); hops++) {
      LinkedModule module = modules[target];
      if (module.hasEffects || !module.isEsModule()) {
        break;
      }
      LinkedExport export = module.exports.get(path.get(0));
      if (export == null) {
        Reference source = soleSource(module, path, depth);
        if (source != null) {
          return source;
        }
        break;
      }
      if (!export.isReexport() || module.targets[export.dependency] < 0) {
        break;
      }
      Shortcuts.Hop last = Shortcuts.QUIET.from(export);
      if (last != null) {
        module = last.module();
        export = last.export();
      }
      target = module.targets[export.dependency];
      path = ExportPaths.join(export.path, ExportPaths.rest(path));
      strict = module.summary.strictImports();
    }
    return new Reference(target, path, strict, null);
  }

  /** The one module that can supply a name which none is known to have, if there is only one. */
  private @Nullable Reference soleSource(LinkedModule module, List<String> path, int depth) {
    if (depth == MAX_STAR_DEPTH
        || path.get(0).equals("default")
        || path.get(0).equals("__esModule")) {
      return null;
    }
    Reference sole = null;
    for (int dependency : module.openStars) {
      Reference source =
          skip(module.targets[dependency], path, module.summary.strictImports(), depth + 1);
      if (sole != null && sole.module() != source.module()) {
        return null;
      }
      sole = source;
    }
    return sole;
  }
}
