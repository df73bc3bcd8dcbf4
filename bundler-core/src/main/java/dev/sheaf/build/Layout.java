package dev.sheaf.build;

import dev.sheaf.cache.EntryStore;
import dev.sheaf.chunk.ChunkGraph;
import dev.sheaf.chunk.Ids;
import dev.sheaf.codegen.RenderInputs;
import dev.sheaf.codegen.module.ModuleCodeCache;
import dev.sheaf.codegen.module.ModuleCodeGenerator;
import dev.sheaf.codegen.synthetic.SyntheticModules;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.hoist.Hoisting;
import dev.sheaf.link.Linked;
import org.jspecify.annotations.Nullable;

/** Everything that is decided about a bundle before any of its code is printed. */
record Layout(
    Config config,
    ModuleGraph graph,
    Linked linked,
    ChunkGraph chunks,
    Hoisting hoisting,
    Ids ids) {

  RenderInputs forRendering(
      Workers workers, @Nullable ModuleCodeCache cache, @Nullable EntryStore store) {
    SyntheticModules synthetics = new SyntheticModules(config, graph, chunks);
    ModuleCodeGenerator generator =
        new ModuleCodeGenerator(
            config, graph, linked, hoisting, ids, synthetics, workers, cache, store);
    return new RenderInputs(config, graph, linked, chunks, hoisting, ids, generator, workers);
  }
}
