package dev.sheaf.link;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What linking found. Modules are known by their index in the graph; arrays must not be changed.
 */
public interface Linked {
  /** Whether the module is in the bundle at all: an entry, or reached by edges from one. */
  boolean isIncluded(int module);

  /**
   * The modules that must be there when the code of a block runs, in the order of evaluation and
   * each once. Weak requests and those in dead code are left out, and an import that passes through
   * modules without side effects leads straight to the module that holds the export.
   *
   * @param block the index of an async block, or -1 for the module's own code
   */
  int[] edges(int module, int block);

  /** Whether an async block is in code that is kept. Other blocks get no chunk. */
  boolean isBlockActive(int module, int block);

  /** Whether the module waits at its top level, or statically imports one that does. */
  boolean isAsync(int module);

  /** The names that the module exports, or null when they cannot be known. */
  @Nullable List<String> providedExports(int module);

  /** The names that are used, or null when any of them may be. */
  @Nullable List<String> usedExports(int module);
}
