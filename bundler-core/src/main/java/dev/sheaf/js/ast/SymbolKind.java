package dev.sheaf.js.ast;

/** How a variable was declared. */
public enum SymbolKind {
  /**
   * Not declared in this file: a global, or one of {@code require}, {@code module} and the like.
   */
  UNBOUND,
  /** The implicit {@code arguments} of one function. */
  ARGUMENTS,
  VAR,
  LET,
  /** Also {@code using}. */
  CONST,
  FUNCTION,
  CLASS,
  PARAMETER,
  CATCH_PARAMETER,
  IMPORT,
  /** The name of a function or class expression, which only its own code sees. */
  SELF
}
