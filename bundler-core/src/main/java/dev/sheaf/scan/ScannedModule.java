package dev.sheaf.scan;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.ast.Symbols;
import java.util.Arrays;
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
    ScriptCode code) {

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
      boolean usesThis)
      implements ScriptCode {
    @Override
    public Code tree() {
      return this;
    }

    @Override
    public int symbolCount() {
      return program.symbols().size();
    }

    @Override
    public String nameOf(int symbol) {
      return program.symbols().name(symbol);
    }

    @Override
    public boolean isGenerated(int symbol) {
      return program.symbols().isGenerated(symbol);
    }

    @Override
    public boolean isReassigned(int symbol) {
      return program.symbols().isReassigned(symbol);
    }

    @Override
    public int[] questions() {
      int[] found = new int[markers.size()];
      int count = 0;
      for (int i = 0; i < found.length; i++) {
        Marker.Kind kind = markers.get(i).kind();
        if (kind == Marker.Kind.EXPORTS_INFO || kind == Marker.Kind.COMMONJS_EXPORT) {
          found[count++] = i;
        }
      }
      return Arrays.copyOf(found, count);
    }

    @Override
    public Marker question(int index) {
      return markers.get(index);
    }

    @Override
    public boolean hasDirectEval() {
      return program.symbols().hasDirectEval(Symbols.TOP_SCOPE);
    }
  }
}
