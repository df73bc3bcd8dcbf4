package dev.sheaf.js.transform;

/**
 * The compiler options that change what TypeScript emits.
 *
 * @param unusedImports what becomes of imported names that no value uses
 */
public record TypeScriptOptions(
    boolean useDefineForClassFields, UnusedImports unusedImports, boolean experimentalDecorators) {
  public static final TypeScriptOptions DEFAULT =
      new TypeScriptOptions(true, UnusedImports.DROP, false);

  /** An unused import may be a type, so by default it goes. */
  public enum UnusedImports {
    /** Drop the names, and the statement when none is left. */
    DROP,
    /** Drop the names but load the module: {@code importsNotUsedAsValues}. */
    KEEP_STATEMENT,
    /** Keep all that is not marked {@code type}: {@code verbatimModuleSyntax}. */
    KEEP
  }
}
