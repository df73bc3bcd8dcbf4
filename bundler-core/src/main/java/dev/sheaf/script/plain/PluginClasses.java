package dev.sheaf.script.plain;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The built-in plugins whose classes only remember their arguments. This mirrors those classes in
 * {@code host/webpack}, and {@code PlainConfigTest} compares the two.
 */
public final class PluginClasses {
  private static final String CLASS = "class ";
  private static final String HTML = "html-webpack-plugin";
  private static final String EXTRACT = "mini-css-extract-plugin";
  private static final String ANALYZER = "webpack-bundle-analyzer";

  /** Each is also the name of its plugin, from the last dot on. */
  public static final Set<String> IN_WEBPACK =
      Set.of(
          "webpack.BannerPlugin",
          "webpack.ContextReplacementPlugin",
          "webpack.DefinePlugin",
          "webpack.DllPlugin",
          "webpack.DllReferencePlugin",
          "webpack.EnvironmentPlugin",
          "webpack.HashedModuleIdsPlugin",
          "webpack.HotModuleReplacementPlugin",
          "webpack.IgnorePlugin",
          "webpack.LoaderOptionsPlugin",
          "webpack.NamedModulesPlugin",
          "webpack.NoEmitOnErrorsPlugin",
          "webpack.NormalModuleReplacementPlugin",
          "webpack.ProgressPlugin",
          "webpack.ProvidePlugin",
          "webpack.SourceMapDevToolPlugin",
          "webpack.WatchIgnorePlugin",
          "webpack.ids.HashedModuleIdsPlugin",
          "webpack.optimize.CommonsChunkPlugin",
          "webpack.optimize.LimitChunkCountPlugin",
          "webpack.optimize.MinChunkSizePlugin",
          "webpack.optimize.ModuleConcatenationPlugin",
          "webpack.optimize.UglifyJsPlugin");

  /** Packages that export their class, and have it as a member of the name given here too. */
  public static final Map<String, String> PACKAGES =
      Map.of(
          "clean-webpack-plugin", "CleanWebpackPlugin",
          "compression-webpack-plugin", "CompressionPlugin",
          "copy-webpack-plugin", "CopyPlugin",
          "css-minimizer-webpack-plugin", "CssMinimizerPlugin",
          "optimize-css-assets-webpack-plugin", "OptimizeCssAssetsPlugin",
          "terser-webpack-plugin", "TerserPlugin",
          "tsconfig-paths-webpack-plugin", "TsconfigPathsPlugin",
          "uglifyjs-webpack-plugin", "UglifyJsPlugin",
          "webpack-manifest-plugin", "WebpackManifestPlugin",
          "@pmmmwh/react-refresh-webpack-plugin", "ReactRefreshPlugin");

  private PluginClasses() {}

  /** Returns what requiring a package gives, or null if it is not one of these. */
  static @Nullable Datum exportsOf(String request) {
    if (request.equals("webpack") || request.equals(ANALYZER)) {
      return new Datum.Provided(request);
    }
    boolean isClass =
        PACKAGES.containsKey(request) || request.equals(HTML) || request.equals(EXTRACT);
    return isClass ? new Datum.Provided(CLASS + request) : null;
  }

  static @Nullable Datum member(String owner, String key) {
    String name = owner + "." + key;
    if (IN_WEBPACK.contains(name)) {
      return new Datum.Provided(CLASS + key);
    }
    if (owner.startsWith(CLASS) && key.equals(PACKAGES.get(owner.substring(CLASS.length())))) {
      return new Datum.Provided(owner);
    }
    return switch (name) {
      case "webpack.ids", "webpack.optimize" -> new Datum.Provided(name);
      case ANALYZER + ".BundleAnalyzerPlugin" -> new Datum.Provided(CLASS + ANALYZER);
      case CLASS + EXTRACT + ".loader" ->
          Datum.of("/sheaf-built-in/node_modules/" + EXTRACT + "/dist/loader.js");
      default -> null;
    };
  }

  static Datum construct(Datum callee, List<Datum> arguments) {
    if (!(callee instanceof Datum.Provided provided) || !provided.name().startsWith(CLASS)) {
      throw new NeedsEngine("an instance of a class");
    }
    String name = provided.name().substring(CLASS.length());
    if (!name.equals(HTML)) {
      return new Datum.Plugin(name, arguments);
    }
    Datum given = Datum.at(arguments, 0);
    Datum.Dict options = new Datum.Dict();
    Properties.copy(given, options);
    options.fields().putIfAbsent("filename", Datum.of("index.html"));
    return new Datum.Plugin(name, List.of(options));
  }

  /** Returns the plugin as a JSON config would name it. */
  static Value toSpec(Datum.Plugin plugin) {
    List<Value> arguments =
        new ArrayList<>(Conversions.toValue(new Datum.Array(plugin.arguments())).items());
    Value options =
        arguments.isEmpty() ? Value.emptyDict() : arguments.get(0).or(Value.emptyDict());
    Value.DictBuilder spec = Value.dict().put("name", plugin.name());
    if (plugin.name().equals("DefinePlugin")) {
      return spec.put("options", asCode(options)).build();
    }
    spec.put("options", options);
    if (arguments.size() > 1) {
      arguments.set(0, options);
      spec.put("arguments", new Value.Array(arguments));
    }
    return spec.build();
  }

  private static Value asCode(Value definition) {
    if (definition instanceof Value.Array array) {
      List<Value> items = new ArrayList<>();
      for (Value item : array.items()) {
        items.add(asCode(item));
      }
      return new Value.Array(items);
    }
    if (definition instanceof Value.Dict dict) {
      Value.DictBuilder fields = Value.dict();
      for (Map.Entry<String, Value> entry : dict.entries().entrySet()) {
        fields.put(entry.getKey(), asCode(entry.getValue()));
      }
      return fields.build();
    }
    return definition == Value.UNDEFINED ? Value.of("undefined") : definition;
  }
}
