package dev.sheaf.link;

import dev.sheaf.api.Value;
import dev.sheaf.scan.ExportPaths;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a static import leads, once the modules without side effects on the way are skipped.
 *
 * @param module the module to read from, or {@link #NO_MODULE} for a constant
 * @param path the properties to read in turn, from that module's namespace or from the constant
 * @param strict whether the last module on the way sees CommonJS as Node does
 * @param constant the value, when it is known at build time
 */
public record Reference(int module, List<String> path, boolean strict, @Nullable Value constant) {
  public static final int NO_MODULE = -1;

  static Reference constant(Value value, List<String> path) {
    return new Reference(NO_MODULE, path, false, value);
  }

  /** The same place, with more properties read from it. */
  public Reference then(List<String> more) {
    return more.isEmpty()
        ? this
        : new Reference(module, ExportPaths.join(path, more), strict, constant);
  }
}
