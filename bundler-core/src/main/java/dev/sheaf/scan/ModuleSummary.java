package dev.sheaf.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that linking needs to know of a module, with no reference to its tree. Two summaries are
 * equal when an edit changed nothing that other modules can observe at build time.
 *
 * @param exportNames the module's own export names, without those of {@code export *}; null when
 *     they cannot be known
 * @param async whether the module itself waits: top-level await, WebAssembly, a promised external
 * @param sideEffects whether running the module's own code may do more than define its exports
 */
public record ModuleSummary(
    ExportsType exportsType,
    @Nullable List<String> exportNames,
    boolean async,
    boolean sideEffects) {

  /** The summary of a module whose code is generated: it uses all of each of its dependencies. */
  public static ModuleSummary synthetic(
      ExportsType exportsType,
      @Nullable List<String> exportNames,
      boolean async,
      boolean sideEffects) {
    return new ModuleSummary(exportsType, exportNames, async, sideEffects);
  }

  /** The summary of a module of which nothing is known, such as one that failed to build. */
  public static ModuleSummary opaque() {
    return synthetic(ExportsType.DYNAMIC, null, false, true);
  }
}
