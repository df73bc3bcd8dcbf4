package dev.sheaf.hoist;

import java.util.List;

/**
 * Which modules share a scope. Only the root of a scope is in the module table and needs an id; a
 * module that was not hoisted is the root of a scope of its own.
 */
public interface Hoisting {
  /** The module in whose factory this one's code is. */
  int root(int module);

  /** The modules of a root's scope in the order of evaluation, the root last. */
  int[] members(int root);

  /** Why the module was not hoisted into its importer, for {@code optimizationBailout}. */
  List<String> bailouts(int module);
}
