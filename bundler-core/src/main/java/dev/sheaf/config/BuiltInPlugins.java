package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The table of built-in plugins that only set options. Applying a config's list folds those into
 * the fields here, and leaves the others in {@link #remaining}.
 */
final class BuiltInPlugins {
  private static final double CHUNK_OVERHEAD = 10_000;
  private static final double ENTRY_MULTIPLICATOR = 10;

  final List<PluginSpec> remaining = new ArrayList<>();
  final SubstitutionPlugins substitutions;
  final Minimizers minimizers = new Minimizers();
  final List<Entry> entries = new ArrayList<>();
  final List<Externals.Item> externals = new ArrayList<>();
  final List<SourceMapOptions> sourceMaps = new ArrayList<>();
  final List<Optimization.ChunkMerging> chunkMerging = new ArrayList<>();
  final List<Optimization.CommonsChunk> commonsChunks = new ArrayList<>();
  final List<Value.Dict> loaderOptions = new ArrayList<>();
  final List<Value.Dict> dlls = new ArrayList<>();
  final List<Value.Dict> dllReferences = new ArrayList<>();
  final List<Value> watchIgnored = new ArrayList<>();
  Optimization.@Nullable Ids moduleIds;
  Optimization.@Nullable Ids chunkIds;
  final ExtractionPlugins extraction;
  boolean hot;
  boolean wantsDiskCache;

  private final Options config;
  private final Project project;
  private final Mistakes mistakes;
  private final LegacySpellings spellings;

  BuiltInPlugins(Options config, Project project, Mistakes mistakes, LegacySpellings spellings) {
    this.config = config;
    this.project = project;
    this.mistakes = mistakes;
    this.spellings = spellings;
    this.extraction = new ExtractionPlugins(mistakes);
    this.substitutions = new SubstitutionPlugins(project, mistakes);
  }

  void applyAll() {
    for (Value plugin : config.get("plugins").items()) {
      apply(plugin);
    }
    Value optimization = config.get("optimization");
    if (optimization.get("minimize").isTruthy()) {
      for (Value minimizer : optimization.get("minimizer").items()) {
        if (!minimizer.equals(Merge.DEFAULTS)) {
          apply(minimizer);
        }
      }
      if (optimization.get("minimizer").items().contains(Merge.DEFAULTS)) {
        minimizers.addDefaults(
            optimization.get("minimize"), config.get("experiments").get("css").isTruthy());
      }
    }
    if (hot
        && project.installed("react-hot-loader") != null
        && project.installed("react-refresh") != null) {
      replaceHotLoader();
    }
    substitutions.defineMode(config.build());
    if (config.isOn("profile")) {
      remaining.add(new PluginSpec("sheaf:profile", Value.emptyDict(), List.of()));
    }
  }

  private void apply(Value plugin) {
    String written = plugin.get("name").stringOrNull();
    if (written == null) {
      mistakes.add(
          "plugins",
          "A plugin must be {\"name\": …, \"options\": …} or have an 'apply' method",
          null);
      return;
    }
    mistakes.checkKeys("entry for " + written, plugin, List.of("name", "options", "arguments"));
    List<Value> arguments =
        plugin.get("arguments").isPresent()
            ? plugin.get("arguments").items()
            : List.of(plugin.get("options"));
    Value options =
        arguments.isEmpty() ? Value.emptyDict() : arguments.get(0).or(Value.emptyDict());
    boolean qualified =
        written.startsWith("webpack.")
            || written.startsWith("optimize.")
            || written.startsWith("ids.");
    PluginSpec spec =
        new PluginSpec(
            qualified ? written.substring(written.lastIndexOf('.') + 1) : written,
            options,
            arguments);
    if (!take(spec)) {
      remaining.add(spec);
    }
  }

  /** Folds a plugin into the options, or returns false if it is not in the table. */
  boolean take(PluginSpec spec) {
    return substitutions.apply(spec)
        || applyToOutput(spec)
        || applyToChunks(spec)
        || applyToInput(spec);
  }

  private boolean applyToInput(PluginSpec plugin) {
    Value options = plugin.options();
    switch (plugin.name()) {
      case "EntryPlugin", "SingleEntryPlugin", "MultiEntryPlugin" -> addEntry(plugin);
      case "ExternalsPlugin" ->
          ConfigReader.addExternals(argument(plugin, 1), options.string("var"), externals);
      case "NodeTargetPlugin" -> config.child("externalsPresets").set("node", Value.TRUE);
      case "@pmmmwh/react-refresh-webpack-plugin" -> refreshReact(options);
      case "sheaf:type-check" -> ensureTypeChecker();
      case "DotenvPlugin" -> config.set("dotenv", options);
      case "LoaderTargetPlugin" -> config.child("loader").set("target", options);
      case "LoaderOptionsPlugin" -> loaderOptions.add(options.asDict());
      case "HotModuleReplacementPlugin" -> hot = true;
      case "DllPlugin" -> addDll(plugin);
      case "hard-source-webpack-plugin" -> wantsDiskCache = true;
      case "DllReferencePlugin" -> dllReferences.add(options.asDict());
      case "WatchIgnorePlugin" ->
          watchIgnored.addAll(
              (options instanceof Value.Dict ? options.get("paths") : options).items());
      case "DedupePlugin", "OccurrenceOrderPlugin", "OccurenceOrderPlugin" ->
          spellings.note(plugin.name(), "not needed");
      // These only tune the speed of webpack itself.
      case "PrefetchPlugin", "AutomaticPrefetchPlugin", "MemoryCachePlugin", "CachePlugin" -> {}
      case "ModuleFederationPlugin",
          "ContainerPlugin",
          "ContainerReferencePlugin",
          "SharePlugin",
          "ConsumeSharedPlugin",
          "ProvideSharedPlugin",
          "AggressiveSplittingPlugin",
          "HttpUriPlugin" ->
          mistakes.add(plugin.name(), "Sheaf does not support " + plugin.name(), null);
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean applyToOutput(PluginSpec plugin) {
    Value options = plugin.options();
    switch (plugin.name()) {
      case "terser-webpack-plugin", "minimizer-webpack-plugin", "terser-webpack-plugin-legacy" ->
          minimizers.addTerser(options);
      case "uglifyjs-webpack-plugin", "UglifyJsPlugin", "webpack-parallel-uglify-plugin" ->
          minimizers.addUglify(options);
      case "css-minimizer-webpack-plugin", "optimize-css-assets-webpack-plugin" ->
          minimizers.addCss(options);
      case "mini-css-extract-plugin" -> extraction.add(plugin, options, false);
      case "extract-text-webpack-plugin" ->
          extraction.add(plugin, named(options, "filename").withAll(argument(plugin, 1)), true);
      case "SourceMapDevToolPlugin" ->
          sourceMaps.add(Devtool.of(null, named(options, "filename"), true, true));
      case "EvalSourceMapDevToolPlugin" ->
          sourceMaps.add(
              Devtool.of(SourceMapOptions.Kind.EVAL_MAP, named(options, "append"), true, false));
      case "EvalDevToolModulePlugin" ->
          sourceMaps.add(Devtool.of(SourceMapOptions.Kind.EVAL, options, true, false));
      case "NoEmitOnErrorsPlugin", "NoErrorsPlugin" -> optimize("emitOnErrors", Value.FALSE);
      case "RealContentHashPlugin" -> optimize("realContentHash", Value.TRUE);
      case "NodeTemplatePlugin" ->
          loadChunks(
              "commonjs", options.get("asyncChunkLoading").isTruthy() ? "async-node" : "require");
      case "WebWorkerTemplatePlugin" -> loadChunks("array-push", "import-scripts");
      case "LibraryTemplatePlugin" ->
          config
              .child("output")
              .set(
                  "library",
                  Value.dict()
                      .put("name", argument(plugin, 0))
                      .put("type", argument(plugin, 1))
                      .put("umdNamedDefine", argument(plugin, 2))
                      .put("auxiliaryComment", argument(plugin, 3))
                      .put("export", argument(plugin, 4))
                      .build());
      // Every library type and way of loading WebAssembly is there already.
      case "EnableLibraryPlugin",
          "FetchCompileWasmPlugin",
          "FetchCompileAsyncWasmPlugin",
          "ReadFileCompileWasmPlugin" -> {}
      case "webpack-dashboard" -> spellings.note(plugin.name(), "not needed");
      case "CleanPlugin" -> config.child("output").set("clean", options);
      default -> {
        return false;
      }
    }
    return true;
  }

  private boolean applyToChunks(PluginSpec plugin) {
    Value options = plugin.options();
    double overhead = options.get("chunkOverhead").number(CHUNK_OVERHEAD);
    double multiplicator = options.get("entryChunkMultiplicator").number(ENTRY_MULTIPLICATOR);
    switch (plugin.name()) {
      case "ModuleConcatenationPlugin" -> optimize("concatenateModules", Value.TRUE);
      case "SideEffectsFlagPlugin" -> optimize("sideEffects", Value.TRUE);
      case "MergeDuplicateChunksPlugin" -> optimize("mergeDuplicateChunks", Value.TRUE);
      case "RuntimeChunkPlugin" ->
          optimize(
              "runtimeChunk",
              Value.dict().put("name", options.get("name").or(Value.of("runtime~[name]"))).build());
      case "SplitChunksPlugin" ->
          optimize(
              "splitChunks", Merge.over(config.get("optimization").get("splitChunks"), options));
      case "LimitChunkCountPlugin" ->
          chunkMerging.add(
              new Optimization.LimitChunkCount(
                  (int) required(plugin, "maxChunks"), overhead, multiplicator));
      case "MinChunkSizePlugin" ->
          chunkMerging.add(
              new Optimization.MinChunkSize(
                  required(plugin, "minChunkSize"), overhead, multiplicator));
      case "AggressiveMergingPlugin" ->
          chunkMerging.add(
              new Optimization.AggressiveMerging(options.get("minSizeReduce").number(1.5)));
      case "CommonsChunkPlugin" -> addCommonsChunks(plugin);
      case "NamedModulesPlugin", "NamedModuleIdsPlugin" ->
          moduleIds = ids(Optimization.IdKind.NAMED, options);
      case "HashedModuleIdsPlugin" -> moduleIds = ids(Optimization.IdKind.HASHED, options);
      case "DeterministicModuleIdsPlugin" ->
          moduleIds = ids(Optimization.IdKind.DETERMINISTIC, options);
      case "NaturalModuleIdsPlugin" -> moduleIds = ids(Optimization.IdKind.NATURAL, options);
      case "OccurrenceModuleIdsPlugin" -> moduleIds = ids(Optimization.IdKind.SIZE, options);
      case "NamedChunksPlugin", "NamedChunkIdsPlugin" ->
          chunkIds = ids(Optimization.IdKind.NAMED, options);
      case "DeterministicChunkIdsPlugin" ->
          chunkIds = ids(Optimization.IdKind.DETERMINISTIC, options);
      case "NaturalChunkIdsPlugin" -> chunkIds = ids(Optimization.IdKind.NATURAL, options);
      case "OccurrenceChunkIdsPlugin" -> chunkIds = ids(Optimization.IdKind.SIZE, options);
      default -> {
        return false;
      }
    }
    return true;
  }

  static Value argument(PluginSpec plugin, int index) {
    return index < plugin.arguments().size() ? plugin.arguments().get(index) : Value.UNDEFINED;
  }

  /** Reads options that may be given as the value of their main key alone. */
  private static Value.Dict named(Value options, String key) {
    return options instanceof Value.Dict dict ? dict : Value.dict().put(key, options).build();
  }

  private static Optimization.Ids ids(Optimization.IdKind kind, Value options) {
    return new Optimization.Ids(kind, options.asDict());
  }

  private void loadChunks(String format, String loading) {
    config
        .child("output")
        .set("chunkFormat", Value.of(format))
        .set("chunkLoading", Value.of(loading));
  }

  private void optimize(String key, Value value) {
    config.child("optimization").set(key, value);
  }

  private double required(PluginSpec plugin, String key) {
    double number = plugin.options().get(key).number(0);
    if (number < 1) {
      mistakes.add(
          plugin.name(), plugin.name() + " needs '" + key + "', a number of at least 1", null);
    }
    return number;
  }

  private void refreshReact(Value options) {
    if (!config.get("mode").string("").equals("production")
        || options.get("forceEnable").isTruthy()) {
      hot = true;
      Entry runtime = Entry.of(null, project.context, List.of(Config.REACT_REFRESH_ENTRY));
      if (!entries.contains(runtime)) {
        entries.add(0, runtime);
      }
    }
  }

  /** Fast Refresh does what react-hot-loader did, with no wrapper around any component. */
  private void replaceHotLoader() {
    refreshReact(Value.emptyDict());
    Value requests = new Value.Regex("^react-hot-loader(/root|/patch)?$", "");
    Value arguments = Value.array(requests, Value.of("sheaf:hot/react-hot-loader.js"));
    apply(
        Value.dict()
            .put("name", "NormalModuleReplacementPlugin")
            .put("arguments", arguments)
            .build());
  }

  /** Adds a plugin that a flag asks for, unless the config has it with options of its own. */
  private void ensureTypeChecker() {
    String name = "fork-ts-checker-webpack-plugin";
    if (config.get("plugins").items().stream()
        .noneMatch(listed -> listed.get("name").string("").equals(name))) {
      Value.Dict options = Value.dict().put("checkSyntacticErrors", true).build();
      remaining.add(new PluginSpec(name, options, List.of()));
    }
  }

  /** The plugin stays in the list, to write the manifest. */
  private void addDll(PluginSpec plugin) {
    dlls.add(plugin.options().asDict());
    remaining.add(plugin);
    if (plugin.options().get("entryOnly").isFalse()) {
      // Another build may then ask for any export of any module.
      for (String key :
          List.of(
              "usedExports",
              "sideEffects",
              "concatenateModules",
              "mangleExports",
              "inlineExports")) {
        optimize(key, Value.FALSE);
      }
    }
  }

  private void addEntry(PluginSpec plugin) {
    Value.Dict description = named(argument(plugin, 2), "name").with("import", argument(plugin, 1));
    entries.add(
        EntryReader.entry(
            description.get("name").stringOrNull(),
            project.context.resolve(plugin.options().string("")),
            description));
  }

  private void addCommonsChunks(PluginSpec plugin) {
    Value options = named(plugin.options(), "name");
    Value async = options.get("async");
    List<Value> names = options.get("names").or(options.get("name")).items();
    for (Value name : names.isEmpty() ? List.of(Value.UNDEFINED) : names) {
      commonsChunks.add(
          new Optimization.CommonsChunk(
              name.stringOrNull(),
              options.get("filename").or(argument(plugin, 1)).stringOrNull(),
              Values.orNull(options.get("minChunks")),
              options.get("chunks").strings(),
              options.get("children").isTruthy(),
              options.get("deepChildren").isTruthy(),
              async.isTruthy() ? async.string("") : null,
              options.get("minSize").number(0)));
    }
    spellings.note("CommonsChunkPlugin", "optimization.splitChunks");
  }
}
