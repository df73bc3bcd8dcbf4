package dev.sheaf.js.parser;

/**
 * Which grammar a file is read by. All but {@link #SCRIPT} and {@link #MODULE} allow a top-level
 * {@code return}.
 */
public enum Goal {
  /** An ES module. */
  MODULE,
  /** A classic script. */
  SCRIPT,
  /** The body of a CommonJS module. */
  COMMONJS,
  /** A module if it has an import, an export or a top-level await, and otherwise CommonJS. */
  AUTO
}
