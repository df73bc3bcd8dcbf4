package dev.sheaf.build;

import dev.sheaf.api.Asset;
import dev.sheaf.api.AssetStage;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Value;
import dev.sheaf.cache.EntryStore;
import dev.sheaf.codegen.Rendered;
import dev.sheaf.config.Config;
import dev.sheaf.diagnostic.Diagnostics;
import dev.sheaf.emit.AssetMinifier;
import dev.sheaf.emit.RealHashes;
import dev.sheaf.emit.SourceMapFiles;
import dev.sheaf.hook.Series;
import dev.sheaf.stats.BuildReport;
import dev.sheaf.stats.SizeBudgets;
import org.jspecify.annotations.Nullable;

/** Takes rendered assets through the {@code processAssets} taps and our own steps between them. */
final class AssetSteps {
  private final SourceMapFiles sourceMapFiles = new SourceMapFiles();

  void run(Build build, Rendered rendered, @Nullable EntryStore store) {
    Config config = build.config();
    AssetTable table = build.assetTable();
    Series<Compilation> taps = build.hooks().processAssets();
    take(build, rendered);

    taps.call(build, Long.MIN_VALUE, AssetStage.OPTIMIZE_SIZE);
    Diagnostics problems = new Diagnostics();
    table.replaceAll(AssetMinifier.run(table.all(), config, build.workers(), store, problems));
    build.problems().addAll(problems.toList());

    taps.call(build, AssetStage.OPTIMIZE_SIZE, AssetStage.DEV_TOOLING);
    table.replaceAll(sourceMapFiles.run(table.all(), config, rendered, build.workers()));
    table.listSourceMaps();

    taps.call(build, AssetStage.DEV_TOOLING, AssetStage.OPTIMIZE_HASH);
    RealHashes.Result hashed = RealHashes.run(table.all(), config, build.workers());
    table.replaceAll(hashed.assets());
    table.renameInChunks(hashed.newNames());

    Value hints = config.options().get("output").get("resourceHints");
    if (hints.get("manifest").isPresent()) {
      HintManifest.emit(build, hints);
    }
    taps.call(build, AssetStage.OPTIMIZE_HASH, Long.MAX_VALUE);
    build.hooks().afterProcessAssets().call(build);
    BuildReport.Bundle bundle = build.bundle();
    if (bundle != null) {
      build.problems().addAll(SizeBudgets.check(config, table.all(), bundle));
    }
  }

  /** Adds the rendered assets to those that plugins and child compilers have emitted by now. */
  private static void take(Build build, Rendered rendered) {
    build.problems().addAll(rendered.diagnostics());
    for (Asset asset : rendered.assets()) {
      build.emitAsset(asset);
    }
    for (int chunk = 0; chunk < rendered.chunks().size(); chunk++) {
      Rendered.ChunkFiles files = rendered.chunks().get(chunk);
      build.assetTable().setFilesOf(chunk, false, files.files());
      build.assetTable().setFilesOf(chunk, true, files.auxiliaryFiles());
    }
  }
}
