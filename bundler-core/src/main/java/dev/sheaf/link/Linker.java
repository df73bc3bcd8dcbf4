package dev.sheaf.link;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.config.Entry;
import dev.sheaf.config.Library;
import dev.sheaf.config.Optimization;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.loader.LoadPlan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the steps of linking, in order. */
public final class Linker {
  private final ModuleGraph graph;
  private final Config config;
  private final Optimization optimization;
  private final Workers workers;
  private final LinkedModule[] modules;

  private Linker(ModuleGraph graph, Config config, Workers workers) {
    this.graph = graph;
    this.config = config;
    this.optimization = config.optimization();
    this.workers = workers;
    this.modules = new LinkedModule[graph.size()];
  }

  public static Linked link(ModuleGraph graph, Config config, Workers workers) {
    return new Linker(graph, config, workers).run();
  }

  /**
   * Links a graph again after an edit. If no summary and no request has changed, the result is
   * {@code earlier} itself, and so whatever was derived from that still stands.
   */
  public static Linked relink(
      ModuleGraph graph, Config config, Workers workers, ModuleGraph earlierGraph, Linked earlier) {
    return graph.hasShapeOf(earlierGraph) && hasSameSummaries(graph, earlierGraph, earlier)
        ? earlier
        : link(graph, config, workers);
  }

  private static boolean hasSameSummaries(
      ModuleGraph graph, ModuleGraph earlierGraph, Linked earlier) {
    BitSet changed = graph.changedSince(earlierGraph);
    for (int i = changed.nextSetBit(0); i >= 0; i = changed.nextSetBit(i + 1)) {
      Module module = graph.module(i);
      Module old = earlierGraph.module(i);
      // A module that drew a diagnostic may have moved the place that it points to.
      if (!module.summary().equals(old.summary())
          || !Objects.equals(module.sideEffects(), old.sideEffects())
          || earlier.module(i).hasDiagnostics) {
        return false;
      }
    }
    return true;
  }

  private Linked run() {
    workers.forEach(modules.length, this::describe);
    ExportTables.addStarExports(modules);
    Shortcuts.ALL.addTo(modules);
    References references = new References(modules, findCycles());
    findEffects();
    Shortcuts.QUIET.addTo(modules);
    workers.forEach(modules.length, i -> references.resolveUses(modules[i]));
    markUsage(references);
    workers.forEach(modules.length, this::finish);
    Edges.findAsyncModules(modules);
    return new Linked(List.of(modules), optimization.usedExports(), checkImports());
  }

  private void describe(int index) {
    Module module = graph.module(index);
    int[] targets = new int[module.dependencies().size()];
    for (int i = 0; i < targets.length; i++) {
      targets[i] = graph.target(index, i);
    }
    modules[index] =
        new LinkedModule(index, module.summary(), module.dependencies(), module.blocks(), targets);
    LoadPlan plan = module.identity().plan();
    if (plan != null && module.summary().data() != null) {
      modules[index].dataDepth = (int) plan.parser().get("exportsDepth").number(Integer.MAX_VALUE);
      modules[index].hasKeysAsNames = plan.parser().get("namedExports").isTruthy();
    }
    ExportTables.addOwnExports(modules[index]);
  }

  private void findEffects() {
    BitSet declaredFree = new BitSet();
    BitSet declaredEffectful = new BitSet();
    for (LinkedModule module : modules) {
      Effects.findEffectfulParts(modules, module);
      Boolean declared = graph.module(module.index).sideEffects();
      if (declared != null) {
        (declared ? declaredEffectful : declaredFree).set(module.index);
      } else if (config.hot()) {
        declaredEffectful.set(module.index); // Its importers may be waiting for its updates.
      }
    }
    if (optimization.sideEffectsFlag()) {
      Effects.findEffectfulModules(
          modules, ImportGraph.staticImports(modules), declaredFree, declaredEffectful);
    }
  }

  /** Marks the modules whose exports may be read before they have run, and returns the others. */
  private BitSet findCycles() {
    BitSet nearCycles = ImportGraph.nearCycles(ImportGraph.synchronousRequests(modules));
    BitSet inlinable = new BitSet();
    for (LinkedModule module : modules) {
      module.nearCycle = nearCycles.get(module.index);
      inlinable.set(
          module.index, !module.nearCycle && optimization.inlineExports() && !config.hot());
    }
    return inlinable;
  }

  private void markUsage(References references) {
    Usage usage = new Usage(modules, references, optimization.usedExports() && !config.hot());
    for (ModuleGraph.EntryModules entry : graph.entries()) {
      for (int module : entry.modules()) {
        if (module >= 0) {
          usage.addEntry(module, libraryOf(entry.entry()) != null);
        }
      }
    }
    usage.run();
  }

  private @Nullable Library libraryOf(Entry entry) {
    return entry.library() != null ? entry.library() : config.output().library();
  }

  private void finish(int index) {
    Edges.find(modules, modules[index]);
    if (optimization.mangleExports() != Optimization.MangleExports.OFF) {
      ExportMangler.mangle(
          modules[index], optimization.mangleExports() == Optimization.MangleExports.DETERMINISTIC);
    }
  }

  private List<Diagnostic> checkImports() {
    List<Diagnostic> diagnostics = new ArrayList<>();
    if (!optimization.providedExports()) {
      return diagnostics;
    }
    ImportChecks checks = new ImportChecks(graph, modules, diagnostics);
    workers.forEach(
        modules.length, i -> modules[i].hasDiagnostics = checks.findsAnything(modules[i]));
    for (LinkedModule module : modules) {
      if (module.hasDiagnostics) {
        checks.check(module);
      }
    }
    for (ModuleGraph.EntryModules entry : graph.entries()) {
      Library library = libraryOf(entry.entry());
      int last = entry.modules().isEmpty() ? -1 : entry.modules().get(entry.modules().size() - 1);
      if (library != null && library.isModule() && library.export().isEmpty() && last >= 0) {
        checks.checkLibrary(modules[last]);
      }
    }
    return diagnostics;
  }
}
