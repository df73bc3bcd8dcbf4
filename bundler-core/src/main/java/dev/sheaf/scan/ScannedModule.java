package dev.sheaf.scan;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A script after scanning.
 *
 * @param sites the places of the static imports' uses
 * @param presence how a missing export is reported at those places
 */
public record ScannedModule(
    List<Dependency> dependencies,
    List<AsyncBlock> blocks,
    ModuleSummary summary,
    List<UseSite> sites,
    Presence presence,
    List<Diagnostic> diagnostics,
    Code code) {

  /** The severities for a missing export; null where it is not reported. */
  public record Presence(
      Diagnostic.@Nullable Severity imports, Diagnostic.@Nullable Severity reexports) {}

  /**
   * What code generation needs.
   *
   * @param program without import and export statements. When the module is shaken, statement
   *     {@code i} is part {@code i + 1}
   * @param prelude declarations that scanning added, to run after the imports and before the rest
   * @param markers by the index of their placeholders
   * @param exportSymbols for each export of an ES module's summary, its variable or -1
   * @param usesThis whether the top level reads {@code this} or {@code arguments}
   */
  public record Code(
      Program program,
      List<Stmt> prelude,
      List<Marker> markers,
      List<Integer> exportSymbols,
      boolean strict,
      boolean usesThis) {}
}
