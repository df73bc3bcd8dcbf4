package dev.sheaf.codegen.css;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.sourcemap.MappedText;
import java.util.ArrayList;
import java.util.List;

/** Renders the stylesheets of one build's chunks. Many threads may use it at once. */
public final class Stylesheets {
  /**
   * How one chunk's stylesheet is written.
   *
   * @param publicPath what stands before the name of an emitted file; for the automatic public
   *     path, the way from the stylesheet's folder up to the output folder
   * @param pathinfo whether a comment names each file
   * @param warnsOfConflicts whether to say so when the chunk's users want different orders
   */
  public record Options(
      String publicPath, boolean sourceMap, boolean pathinfo, boolean warnsOfConflicts) {}

  /** A stylesheet, not minified, and what was wrong with its parts. */
  public record Rendered(MappedText text, List<Diagnostic> diagnostics) {}

  private final GraphSheets sheets;
  private final SheetOrder order;

  public Stylesheets(ModuleGraph graph) {
    sheets = new GraphSheets(graph);
    order = new SheetOrder(sheets);
  }

  /** Whether a chunk of these modules has a stylesheet. */
  public boolean has(int[] chunkModules) {
    for (int module : chunkModules) {
      if (sheets.sheet(module) != null) {
        return true;
      }
    }
    return false;
  }

  /**
   * Renders a chunk's stylesheet.
   *
   * @param rootsByGroup for each chunk group that loads the chunk, the modules that the group was
   *     asked for, in order: an entry's modules, or the target of an {@code import()}
   */
  public Rendered render(int[] chunkModules, List<int[]> rootsByGroup, Options options) {
    List<Diagnostic> conflicts = new ArrayList<>();
    List<Integer> modules = order.of(chunkModules, rootsByGroup, conflicts);
    List<Diagnostic> diagnostics = options.warnsOfConflicts() ? conflicts : new ArrayList<>();
    ImportPlan plan = new ImportPlan(sheets, modules);
    MappedText text = new BundlePrinter(sheets, plan, options, diagnostics).print();
    return new Rendered(text, List.copyOf(diagnostics));
  }
}
