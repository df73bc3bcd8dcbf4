package dev.sheaf.js.transform;

/**
 * The compiler options that change what TypeScript emits.
 *
 * @param unusedImports what becomes of imported names that no value uses
 */
public record TypeScriptOptions(
    Fields fields, UnusedImports unusedImports, boolean experimentalDecorators) {
  public static final TypeScriptOptions DEFAULT =
      new TypeScriptOptions(Fields.DEFINE, UnusedImports.DROP, false);

  /** What becomes of the fields of a class. */
  public enum Fields {
    /** They are JavaScript's fields: {@code useDefineForClassFields}. */
    DEFINE,
    /** Likewise, but one without a value is only a type, as Babel 7 has it. */
    DEFINE_INITIALIZED,
    /** Those with a value become assignments. */
    ASSIGN
  }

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
