package dev.sheaf.scan;

/** Which module systems a script may use. */
public enum ModuleFormat {
  /** {@code javascript/auto}: an ES module if it has that syntax, else CommonJS or AMD. */
  AUTO,
  /** {@code javascript/esm}: no {@code require}, and Node's strict interop. */
  ESM,
  /** {@code javascript/dynamic}: no {@code import} or {@code export} statements. */
  DYNAMIC
}
