package dev.sheaf.link;

import dev.sheaf.api.Value;
import dev.sheaf.scan.ExportPaths;
import dev.sheaf.scan.ModuleSummary;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Answers what the stats and {@code __webpack_exports_info__} ask about a module's exports. */
record ExportsInfo(List<LinkedModule> modules, boolean knowsUsage) {

  /** The used names in order, or null when any may be used. */
  @Nullable List<String> usedNames(LinkedModule module) {
    if (module.allUsed) {
      return null;
    }
    Set<String> names = new TreeSet<>(module.otherUsedNames);
    for (LinkedExport export : module.exports.values()) {
      if (export.used) {
        names.add(export.name());
      }
    }
    return List.copyOf(names);
  }

  /**
   * The value of {@code __webpack_exports_info__.a.b.property}.
   *
   * @param property "used", "useInfo", "provideInfo", "canMangle" or "usedExports"
   */
  Value query(LinkedModule start, List<String> startPath, String property) {
    LinkedModule module = start;
    List<String> path = startPath;
    while (path.size() > 1) {
      LinkedExport export = module.exports.get(path.get(0));
      if (export == null || !export.isReexport() || module.targets[export.dependency] < 0) {
        break;
      }
      module = modules.get(module.targets[export.dependency]);
      path = ExportPaths.join(export.path, ExportPaths.rest(path));
      if (!export.path.isEmpty()) {
        break;
      }
    }
    if (path.isEmpty()) {
      return ofModule(module, property);
    }
    LinkedExport export = module.exports.get(path.get(0));
    boolean used = module.isExportNeeded(path.get(0)) || (export != null && export.used);
    if (module.usedKeys != null) {
      used = module.usedKeys.reaches(path);
    }
    return switch (property) {
      case "useInfo" -> knowsUsage ? Value.of(used) : Value.UNDEFINED;
      case "provideInfo" -> provided(module, path);
      case "canMangle" ->
          Value.of(
              knowsUsage && !module.open && !module.allUsed && (export == null || !export.pinned));
      default -> Value.of(used || !knowsUsage);
    };
  }

  private Value ofModule(LinkedModule module, String property) {
    List<String> names = usedNames(module);
    if (!property.equals("usedExports")) {
      return Value.of(names == null || !names.isEmpty());
    }
    if (!knowsUsage || isUnanalysed(module)) {
      return Value.NULL;
    }
    return names == null || names.isEmpty() ? Value.of(names == null) : Value.ofStrings(names);
  }

  private static boolean isUnanalysed(LinkedModule module) {
    return module.summary.kind() == ModuleSummary.Kind.COMMONJS
        && module.open
        && module.summary.stars().isEmpty();
  }

  private static Value provided(LinkedModule module, List<String> path) {
    Value data = module.summary.data();
    if (data != null) {
      for (int i = 0; i < path.size() && data != null; i++) {
        boolean hasKeys = data instanceof Value.Dict || data instanceof Value.Array;
        if (!hasKeys || i >= module.dataDepth) {
          return Value.UNDEFINED;
        }
        data = UsedKeys.child(data, path.get(i));
      }
      return Value.of(data != null);
    }
    if (module.exports.containsKey(path.get(0))) {
      return path.size() == 1 ? Value.TRUE : Value.UNDEFINED;
    }
    boolean cannotBeThere = !module.open || (module.isEsModule() && path.get(0).equals("default"));
    return cannotBeThere ? Value.FALSE : Value.NULL;
  }
}
