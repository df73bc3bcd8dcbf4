package dev.sheaf.link;

import dev.sheaf.scan.Export;
import dev.sheaf.scan.ExportPaths;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The end of a chain of re-exports.
 *
 * @param module the last module on the way
 * @param export the variable that the path names, if the module is an ES module that declares it
 * @param path what is left to read: from the export if there is one, else from the namespace
 */
record Definition(LinkedModule module, @Nullable LinkedExport export, List<String> path) {
  /** With {@link Shortcuts} a chain takes a few steps, so this many can only be a cycle. */
  static final int MAX_HOPS = 10_000;

  /** Whether the chain ends just at a variable that has this trait. */
  boolean is(Export.Trait trait) {
    return export != null && export.declared != null && path.isEmpty() && export.declared.is(trait);
  }

  /** Follows a path from a module's namespace; null if it ends in a cycle or a missing module. */
  static @Nullable Definition find(LinkedModule[] modules, int start, List<String> startPath) {
    int target = start;
    List<String> path = startPath;
    for (int hops = 0; target >= 0 && hops < MAX_HOPS; hops++) {
      LinkedModule module = modules[target];
      LinkedExport export =
          path.isEmpty() || !module.isEsModule() ? null : module.exports.get(path.get(0));
      if (export == null) {
        return new Definition(module, null, path);
      }
      if (!export.isReexport()) {
        return new Definition(module, export, ExportPaths.rest(path));
      }
      Shortcuts.Hop last = Shortcuts.ALL.from(export);
      if (last != null) {
        module = last.module();
        export = last.export();
      }
      target = module.targets[export.dependency];
      path = ExportPaths.join(export.path, ExportPaths.rest(path));
    }
    return null;
  }
}
