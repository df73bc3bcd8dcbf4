package dev.sheaf.plugins.files;

import dev.sheaf.api.Asset;
import dev.sheaf.api.AssetStage;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Content;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;
import dev.sheaf.build.Internals;
import dev.sheaf.config.NameFilter;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.PathData;
import java.util.ArrayList;
import java.util.List;

/** {@code compression-webpack-plugin}: adds a compressed twin of each file that is worth one. */
final class CompressionPlugin implements Plugin {
  static final String NAME = "compression-webpack-plugin";

  private static final int NEWEST = 12;
  private static final double DEFAULT_MIN_RATIO = 0.8;

  private final Value options;
  private final Compression compression;

  CompressionPlugin(Value options) {
    PluginOptions.allowOnly(
        NAME,
        options,
        "test",
        "include",
        "exclude",
        "algorithm",
        "compressionOptions",
        "threshold",
        "minRatio",
        "filename",
        "deleteOriginalAssets",
        // Those of versions 1 to 6.
        "asset",
        "cache");
    this.options = options;
    compression =
        new Compression(
            options.get("algorithm").or(Value.of("gzip")), options.get("compressionOptions"));
  }

  @Override
  public void apply(Compiler compiler) {
    compiler
        .hooks()
        .thisCompilation()
        .tap(
            NAME,
            compilation ->
                compilation
                    .hooks()
                    .processAssets()
                    .tap(NAME, AssetStage.OPTIMIZE_TRANSFER, this::compress));
  }

  private void compress(Compilation compilation) {
    List<Asset> originals = new ArrayList<>();
    for (Asset asset : compilation.assets()) {
      if (!asset.info().get("compressed").isTruthy()
          && NameFilter.of(options).accepts(asset.name())
          && asset.content().size() >= options.get("threshold").number(0)) {
        originals.add(asset);
      }
    }
    List<byte[]> twins =
        Internals.of(compilation)
            .workers()
            .map(originals, asset -> compression.apply(asset.content().bytes()));
    boolean pathIsWholeName = PluginOptions.version(NAME, NEWEST, compilation) < 6;
    for (int i = 0; i < originals.size(); i++) {
      Asset original = originals.get(i);
      double ratio = (double) twins.get(i).length / original.content().size();
      if (ratio <= options.get("minRatio").number(DEFAULT_MIN_RATIO)) {
        add(original, nameOfTwin(original.name(), pathIsWholeName), twins.get(i), compilation);
      }
    }
  }

  private void add(Asset original, String name, byte[] bytes, Compilation compilation) {
    Asset twin =
        new Asset(name, Content.of(bytes))
            .withInfo("compressed", Value.TRUE)
            .withInfo("immutable", original.info().get("immutable"));
    Value deletes = options.get("deleteOriginalAssets");
    if (deletes instanceof Value.Function decides) {
      deletes = decides.call(Value.of(original.name()));
    }
    if (name.equals(original.name())) {
      compilation.updateAsset(twin);
      return;
    }
    if (deletes.isTruthy()) {
      if (deletes.string("").equals("keep-source-map")) {
        compilation.updateAsset(original.withInfo("related", Value.UNDEFINED));
      }
      compilation.deleteAsset(original.name());
    } else {
      Value related =
          original.info().get("related").asDict().with(compression.relation(), Value.of(name));
      compilation.updateAsset(original.withInfo("related", related));
    }
    compilation.emitAsset(twin);
  }

  private String nameOfTwin(String name, boolean pathIsWholeName) {
    String file = FileNameTemplate.withoutQuery(name);
    Value template = options.get("filename").or(options.get("asset"));
    if (template instanceof Value.Function function) {
      template =
          function.call(
              Value.dict()
                  .put("filename", name)
                  .put("file", name)
                  .put("path", file)
                  .put("query", name.substring(file.length()))
                  .build());
    }
    PathData data = new PathData().file(name);
    if (pathIsWholeName) {
      data.text("path", file);
    }
    return FileNameTemplate.expand(template.string("[file]" + compression.extension()), data);
  }
}
