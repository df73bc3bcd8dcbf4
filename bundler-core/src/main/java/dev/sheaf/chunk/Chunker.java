package dev.sheaf.chunk;

import dev.sheaf.config.Config;
import dev.sheaf.config.Optimization;
import dev.sheaf.config.SplitChunks;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.link.Linked;

/** The stage that turns a linked module graph into chunks. */
public final class Chunker {
  private Chunker() {}

  public static ChunkGraph run(Config config, ModuleGraph graph, Linked linked) {
    Optimization options = config.optimization();
    Draft draft = new Draft(new ModuleFacts(graph, linked));

    Traversal.run(config, draft);
    RuntimeUsage usage = RuntimeUsage.prune(config, linked, draft);
    Tidying.moveExternalsToEntries(draft);
    Tidying.moveSharedHelpersToEntries(draft);
    tidy(options, draft);
    for (Optimization.CommonsChunk commons : options.commonsChunks()) {
      CommonsChunks.extract(commons, draft);
    }
    SplitChunks splitChunks = options.splitChunks();
    if (splitChunks != null) {
      ChunkSplitter.run(config, splitChunks, draft);
    }
    if (options.removeEmptyChunks()) {
      Tidying.removeEmptyChunks(draft);
    }
    for (Optimization.ChunkMerging merging : options.chunkMerging()) {
      ChunkMerger.run(merging, draft);
    }
    return draft.publish(usage);
  }

  private static void tidy(Optimization options, Draft draft) {
    if (options.removeEmptyChunks()) {
      Tidying.removeEmptyChunks(draft);
    }
    if (options.mergeDuplicateChunks()) {
      Tidying.mergeDuplicateChunks(draft);
    }
  }
}
