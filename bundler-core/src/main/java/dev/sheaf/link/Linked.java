package dev.sheaf.link;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What linking found. Modules are known by their index in the graph; arrays must not be changed.
 */
public final class Linked {
  private static final int[] NO_EDGES = {};

  private final List<LinkedModule> modules;
  private final ExportsInfo info;
  private final List<Diagnostic> diagnostics;

  Linked(List<LinkedModule> modules, boolean knowsUsage, List<Diagnostic> diagnostics) {
    this.modules = modules;
    this.info = new ExportsInfo(modules, knowsUsage);
    this.diagnostics = diagnostics;
  }

  /** The details, which code generation needs. */
  public LinkedModule module(int module) {
    return modules.get(module);
  }

  /** Imports of names that do not exist, and the like, in the order of the modules. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** Whether the module is in the bundle at all: an entry, or reached by edges from one. */
  public boolean isIncluded(int module) {
    return module(module).included;
  }

  /**
   * The modules that must be there when the code of a block runs, in the order of evaluation and
   * each once. Weak requests and those in dead code are left out, and an import that passes through
   * modules without side effects leads straight to the module that holds the export.
   *
   * @param block the index of an async block, or -1 for the module's own code
   */
  public int[] edges(int module, int block) {
    int[][] edges = module(module).edges;
    return block + 1 < edges.length ? edges[block + 1] : NO_EDGES;
  }

  /** What a program that starts from these modules needs of the kept code. */
  public Reach reachOf(BitSet roots) {
    return new Reach(modules, roots);
  }

  /** Whether an async block is in code that is kept. Other blocks get no chunk. */
  public boolean isBlockActive(int module, int block) {
    return module(module).liveBlocks.get(block);
  }

  /** Whether the module waits at its top level, or statically imports one that does. */
  public boolean isAsync(int module) {
    return module(module).async;
  }

  /** The names that the module exports, or null when they cannot be known. */
  public @Nullable List<String> providedExports(int module) {
    return module(module).open ? null : List.copyOf(module(module).exports.keySet());
  }

  /** The modules of unknown exports that an ES module's {@code export *} lead to in the end. */
  public List<Integer> openSources(int module) {
    return ExportTables.openSources(modules, module);
  }

  /** The names that are used, or null when any of them may be. */
  public @Nullable List<String> usedExports(int module) {
    return info.usedNames(module(module));
  }

  /** The value of {@code __webpack_exports_info__}'s {@code property} for the export at a path. */
  public Value exportsInfo(int module, List<String> path, String property) {
    return info.query(module(module), path, property);
  }
}
