package dev.sheaf.js.ast;

/**
 * How far an import takes its module: {@code import}, {@code import defer} or {@code import
 * source}.
 */
public enum ImportPhase {
  EVALUATION,
  DEFER,
  SOURCE
}
