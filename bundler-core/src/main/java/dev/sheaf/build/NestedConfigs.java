package dev.sheaf.build;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Derives the config of a nested build from its parent's, as that was written. */
final class NestedConfigs {
  /** The plugins that decide what a module means, and so apply to nested builds too. */
  private static final Set<String> INHERITED =
      Set.of(
          "ContextExclusionPlugin",
          "ContextReplacementPlugin",
          "DefinePlugin",
          "DotenvPlugin",
          "EnvironmentPlugin",
          "IgnorePlugin",
          "LoaderOptionsPlugin",
          "NormalModuleReplacementPlugin",
          "ProvidePlugin",
          "mini-css-extract-plugin");

  private NestedConfigs() {}

  /** Returns the config of a child compiler, whose entries come from its plugins. */
  static Value forChild(Value parent, String name, Value output, List<Value> plugins) {
    List<Value> allPlugins = new ArrayList<>();
    for (Value plugin : parent.get("plugins").items()) {
      if (INHERITED.contains(plugin.get("name").string(""))) {
        allPlugins.add(plugin);
      }
    }
    allPlugins.addAll(plugins);
    Value.Dict inheritedOutput = parent.get("output").asDict();
    for (String key : List.of("library", "libraryTarget", "libraryExport", "clean")) {
      inheritedOutput = inheritedOutput.with(key, Value.UNDEFINED);
    }
    Value.Dict unsplit = Value.dict().put("splitChunks", false).put("runtimeChunk", false).build();
    Value.Dict config =
        Value.dict()
            .put("name", name)
            .put("entry", Value.emptyDict())
            .put("output", inheritedOutput.withAll(output))
            .put("optimization", parent.get("optimization").asDict().withAll(unsplit))
            .put("plugins", new Value.Array(allPlugins))
            .put("performance", false)
            .build();
    return parent.asDict().withAll(config);
  }

  /**
   * Returns a config that makes one plain CommonJS script of its entry, to be run at build time.
   */
  static Value forExecution(Value parent) {
    Value.Dict output =
        Value.dict()
            .put("filename", "[name].js")
            .put("library", Value.dict().put("type", "commonjs2").build())
            .put(
                "publicPath",
                parent.get("output").get("publicPath").string("auto").equals("auto") ? "" : null)
            .put("module", false)
            .put("chunkFormat", "commonjs")
            .put("chunkLoading", false)
            .put("asyncChunks", false)
            .put("globalObject", "globalThis")
            .build();
    Value.Dict optimization =
        Value.dict()
            .put("minimize", false)
            .put("splitChunks", false)
            .put("runtimeChunk", false)
            .put("concatenateModules", false)
            .put("moduleIds", "named")
            .build();
    return forChild(parent, "execution", output, List.of())
        .asDict()
        .with("devtool", Value.FALSE)
        .with(
            "optimization",
            optimization.with("nodeEnv", parent.get("optimization").get("nodeEnv")));
  }
}
