package dev.sheaf.scan;

/** How a module's exports look to an {@code import}. */
public enum ExportsType {
  /** An ES module: the exports are the namespace. */
  NAMESPACE,
  /** CommonJS that is seen to set {@code __esModule}: a namespace, except to .mjs files. */
  FLAGGED,
  /** The exports are the default, and their properties are the named exports. */
  DEFAULT_WITH_NAMED,
  /** The exports are the default, and there are no named exports. */
  DEFAULT_ONLY,
  /** Only at run time does {@code __esModule} tell whether it is a namespace. */
  DYNAMIC
}
