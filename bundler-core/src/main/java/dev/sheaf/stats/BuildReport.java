package dev.sheaf.stats;

import dev.sheaf.api.Asset;
import dev.sheaf.api.ChunkView;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Logger;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGraph;
import dev.sheaf.chunk.ChunkGroup;
import dev.sheaf.chunk.Ids;
import dev.sheaf.config.Config;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.hoist.Hoisting;
import dev.sheaf.link.Linked;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the stats are made from.
 *
 * @param bundle null when the build stopped before it had chunks
 * @param emitted the names of the assets that this build wrote
 * @param warnings without those that {@link WarningFilter} drops
 * @param children the reports of child compilers
 */
public record BuildReport(
    Config config,
    String hash,
    String publicPath,
    long startMillis,
    long endMillis,
    @Nullable Bundle bundle,
    List<Asset> assets,
    Set<String> emitted,
    List<Diagnostic> errors,
    List<Diagnostic> warnings,
    List<Logger.Entry> log,
    List<BuildReport> children,
    Profile profile) {

  /**
   * The results of the stages.
   *
   * @param chunkViews by chunk index; they know each chunk's files after plugins have renamed them
   */
  public record Bundle(
      ModuleGraph graph,
      Linked linked,
      Hoisting hoisting,
      ChunkGraph chunks,
      Ids ids,
      List<? extends ChunkView> chunkViews) {
    List<String> files(Chunk chunk) {
      return chunkViews.get(chunk.index()).files();
    }

    List<String> auxiliaryFiles(Chunk chunk) {
      return chunkViews.get(chunk.index()).auxiliaryFiles();
    }

    /** The files that a page loads for a group, in order. */
    List<String> files(ChunkGroup group) {
      Set<String> files = new LinkedHashSet<>();
      for (Chunk chunk : group.chunks()) {
        files.addAll(files(chunk));
      }
      return List.copyOf(files);
    }
  }

  Map<String, Asset> assetsByName() {
    Map<String, Asset> byName = new HashMap<>();
    for (Asset asset : assets) {
      byName.put(asset.name(), asset);
    }
    return byName;
  }
}
