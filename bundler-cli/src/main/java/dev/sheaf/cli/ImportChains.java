package dev.sheaf.cli;

import dev.sheaf.chunk.Chunk;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.stats.BuildReport;
import dev.sheaf.stats.Sizes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What {@code sheaf why} prints: the shortest chain of imports from an entry to a module. */
final class ImportChains {
  private static final int SHOWN_MODULES = 10;
  private static final int UNSEEN = -2;
  private static final int ENTRY = -1;

  private final BuildReport.Bundle bundle;
  private final ModuleGraph graph;
  private final int[] importers;
  private final List<Integer> nearestFirst = new ArrayList<>();

  ImportChains(BuildReport.Bundle bundle) {
    this.bundle = bundle;
    this.graph = bundle.graph();
    this.importers = new int[graph.size()];
    Arrays.fill(importers, UNSEEN);
    for (ModuleGraph.EntryModules entry : graph.entries()) {
      entry.modules().forEach(module -> reach(module, ENTRY));
    }
    for (int next = 0; next < nearestFirst.size(); next++) {
      int module = nearestFirst.get(next);
      for (int dependency = 0;
          dependency < graph.module(module).dependencies().size();
          dependency++) {
        reach(graph.target(module, dependency), module);
      }
    }
  }

  private void reach(int module, int importer) {
    if (module >= 0 && importers[module] == UNSEEN) {
      importers[module] = importer;
      nearestFirst.add(module);
    }
  }

  /**
   * Describes the modules whose names hold the text; of a package, those at which it is entered.
   */
  List<String> describe(String text) {
    List<String> lines = new ArrayList<>();
    int found = 0;
    for (int module : nearestFirst) {
      boolean entered =
          importers[module] == ENTRY || !graph.module(importers[module]).name().contains(text);
      if (graph.module(module).name().contains(text) && entered && ++found <= SHOWN_MODULES) {
        addChain(module, lines);
      }
    }
    if (found > SHOWN_MODULES) {
      lines.add("and " + (found - SHOWN_MODULES) + " more");
    }
    return lines;
  }

  private void addChain(int module, List<String> lines) {
    List<String> files = new ArrayList<>();
    for (Chunk chunk : bundle.chunks().chunksOf(module)) {
      files.addAll(bundle.chunkViews().get(chunk.index()).files());
    }
    Module found = graph.module(module);
    lines.add(
        found.name()
            + " ("
            + Sizes.format(found.size())
            + ") is "
            + (files.isEmpty() ? "in no bundle" : "in " + String.join(", ", files)));
    for (int step = module; importers[step] != ENTRY; step = importers[step]) {
      lines.add("  imported by " + graph.module(importers[step]).name());
    }
    lines.add("  which is an entry");
  }
}
