package dev.sheaf.config;

/** {@code output.environment}: what the code that we generate may rely on. */
public record OutputEnvironment(
    boolean arrowFunction,
    boolean asyncFunction,
    boolean constDeclaration,
    boolean destructuring,
    boolean dynamicImport,
    boolean globalThis,
    boolean importMetaDirnameAndFilename,
    boolean logicalAssignment,
    boolean methodShorthand,
    boolean nodePrefixForCoreModules,
    boolean optionalChaining,
    boolean symbol,
    boolean templateLiteral) {

  /** The newest edition whose syntax a minifier may introduce: 5, 2015, 2020 or 2021. */
  public int edition() {
    if (!(arrowFunction
        && constDeclaration
        && templateLiteral
        && methodShorthand
        && destructuring)) {
      return 5;
    }
    if (!optionalChaining) {
      return 2015;
    }
    return logicalAssignment ? 2021 : 2020;
  }
}
