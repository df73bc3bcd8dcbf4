package dev.sheaf.plugins.files;

import dev.sheaf.api.Asset;
import dev.sheaf.api.AssetStage;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** {@code copy-webpack-plugin}: adds files to the output as they are. */
final class CopyPlugin implements Plugin {
  static final String NAME = "copy-webpack-plugin";

  private static final int NEWEST = 14;

  private final List<Value.Dict> patterns = new ArrayList<>();
  private final boolean takesArray;

  CopyPlugin(Value given) {
    // Up to version 5 the arguments were the patterns, and then options that they all share.
    takesArray = given instanceof Value.Array;
    List<Value> items = given.items();
    boolean hasShared = takesArray && items.size() == 2 && items.get(0) instanceof Value.Array;
    Value shared = hasShared ? items.get(1) : Value.UNDEFINED;
    PluginOptions.allowOnly(NAME, given, "patterns", "options");
    PluginOptions.allowOnly(
        NAME, shared, "ignore", "context", "copyUnmodified", "logLevel", "debug");
    for (Value pattern :
        hasShared ? items.get(0).items() : takesArray ? items : given.get("patterns").items()) {
      patterns.add(normalized(pattern, shared));
    }
    patterns.sort(Comparator.comparingDouble(pattern -> pattern.get("priority").number(0)));
  }

  private static Value.Dict normalized(Value given, Value shared) {
    Value.Dict pattern =
        given instanceof Value.Str ? Value.dict().put("from", given).build() : given.asDict();
    PluginOptions.allowOnly(
        NAME,
        pattern,
        "from",
        "to",
        "context",
        "globOptions",
        "filter",
        "toType",
        "force",
        "priority",
        "transform",
        "transformAll",
        "noErrorOnMissing",
        "info",
        // Those of versions 4 to 6.
        "ignore",
        "flatten",
        "transformPath",
        "cache",
        "cacheTransform");
    Value from = pattern.get("from");
    if (from.get("glob").or(from).string("").isEmpty()) {
      throw new BuildFailure(
          "Each pattern of " + NAME + " needs 'from': a file, a folder or a glob");
    }
    List<Value> ignored = new ArrayList<>(shared.get("ignore").items());
    ignored.addAll(pattern.get("ignore").items());
    return pattern
        .with("from", from.get("glob").or(from))
        .with("globOptions", from.asDict().withAll(pattern.get("globOptions")))
        .with("context", pattern.get("context").or(shared.get("context")))
        .with("ignore", new Value.Array(ignored));
  }

  @Override
  public void apply(Compiler compiler) {
    compiler
        .hooks()
        .thisCompilation()
        .tap(
            NAME,
            compilation ->
                compilation.hooks().processAssets().tap(NAME, AssetStage.ADDITIONAL, this::copy));
  }

  private void copy(Compilation compilation) {
    int version = takesArray ? 5 : PluginOptions.version(NAME, NEWEST, compilation);
    for (Value.Dict pattern : patterns) {
      for (Asset asset : new CopyPattern(pattern, version, compilation).assets()) {
        if (compilation.asset(asset.name()) == null) {
          compilation.emitAsset(asset);
        } else if (pattern.get("force").isTruthy()) {
          compilation.updateAsset(asset);
        }
      }
    }
  }
}
