package dev.sheaf.build;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Value;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGraph;
import dev.sheaf.chunk.Chunker;
import dev.sheaf.chunk.IdAssigner;
import dev.sheaf.chunk.Ids;
import dev.sheaf.chunk.Records;
import dev.sheaf.codegen.Rendered;
import dev.sheaf.codegen.Renderer;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.config.Configs;
import dev.sheaf.diagnostic.Diagnostics;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.hoist.Hoister;
import dev.sheaf.hoist.Hoisting;
import dev.sheaf.link.Linked;
import dev.sheaf.link.Linker;
import java.util.Map;

/** Prints modules that are to run at build time: HTML templates and {@code importModule}. */
final class ExecutionScripts {
  private ExecutionScripts() {}

  /** Returns one CommonJS script that exports what the graph's entry does. */
  static String print(ConfigCompiler compiler, Config nested, ModuleGraph graph) {
    Value written = NestedConfigs.forExecution(compiler.written());
    Config plain = Configs.read(written, compiler.environment());
    Config config = plain.forNestedBuild(nested.entries(), plain.output());
    Workers workers = compiler.session().workers();

    Linked linked = Linker.link(graph, config, workers);
    Diagnostics problems = new Diagnostics();
    problems.addAll(linked.diagnostics());
    problems.throwIfErrors();
    ChunkGraph chunks = Chunker.run(config, graph, linked);
    Hoisting hoisting = Hoister.hoist(graph, linked, chunks, config);
    Ids ids =
        IdAssigner.run(config, graph, linked, chunks, module -> true, Map.of(), Records.empty());
    Layout layout = new Layout(config, graph, linked, chunks, hoisting, ids);
    Rendered rendered = Renderer.render(layout.forRendering(workers, null, null), null);

    Chunk entry = chunks.entrypoints().values().iterator().next().entryChunk();
    for (Asset asset : rendered.assets()) {
      if (asset.name().endsWith(".js") && rendered.of(entry).files().contains(asset.name())) {
        return asset.content().text();
      }
    }
    throw new IllegalStateException("The entry has no script");
  }
}
