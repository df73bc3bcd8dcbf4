package dev.sheaf.config;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads defaulted options, and what the built-in plugins added to them, into the typed records. */
final class ConfigReader {
  private static final double CACHE_MAX_AGE_MILLIS = 60 * 24 * 3600 * 1000.0;
  private static final int DEFAULT_POLL_MILLIS = 5007;
  private static final int DEFAULT_AGGREGATE_MILLIS = 20;

  private final Value.Dict options;
  private final BuiltInPlugins plugins;
  private final Project project;
  private final Mistakes mistakes;

  ConfigReader(Value.Dict options, BuiltInPlugins plugins, Project project, Mistakes mistakes) {
    this.options = options;
    this.plugins = plugins;
    this.project = project;
    this.mistakes = mistakes;
  }

  Config read(Platform platform, List<String> notices) {
    List<Entry> entries = EntryReader.read(options.get("entry"), project.context, mistakes);
    entries.addAll(plugins.entries);
    List<SourceMapOptions> sourceMaps = new ArrayList<>(plugins.sourceMaps);
    sourceMaps.addAll(Devtool.read(options.get("devtool"), options.get("output"), mistakes));
    checkModuleOutput();
    return new Config(
        options.get("name").stringOrNull(),
        project.context,
        Values.constant(options.get("mode"), Mode.values(), Mode.PRODUCTION),
        List.copyOf(entries),
        Values.function(options.get("entry")),
        OutputReader.read(options.get("output")),
        target(platform),
        module(options.get("module")),
        options.get("resolve").asDict(),
        options.get("resolveLoader").asDict(),
        externals(options.get("externalsPresets")),
        optimization(options.get("optimization")),
        List.copyOf(sourceMaps),
        plugins.substitutions.result(),
        new Features(
            plugins.hot,
            List.copyOf(plugins.extraction.found),
            List.copyOf(plugins.dlls),
            List.copyOf(plugins.dllReferences)),
        performance(options.get("performance")),
        cache(options.get("cache")),
        watchOptions(options.get("watchOptions")),
        run(List.copyOf(notices)),
        List.copyOf(plugins.remaining),
        options);
  }

  private void checkModuleOutput() {
    Value output = options.get("output");
    if (options.get("experiments").get("outputModule").isTruthy()) {
      return;
    }
    String hint = "Set 'experiments.outputModule' to true.";
    if (output.get("module").isTruthy()) {
      mistakes.add("output.module", "'output.module' needs an experiment that is off", hint);
    } else if (output.get("library").get("type").string("").endsWith("module")
        && !output.get("library").get("type").string("").startsWith("commonjs")) {
      mistakes.add("output.library", "An ES module library needs an experiment that is off", hint);
    }
  }

  private Target target(Platform platform) {
    return new Target(
        platform.names,
        platform.has("web"),
        platform.has("node"),
        platform.has("electron"),
        platform.has("nwjs"),
        platform.has("deno"),
        platform.has("bun"),
        platform.isUniversal(),
        List.copyOf(platform.browsers));
  }

  private ModuleOptions module(Value module) {
    return new ModuleOptions(
        module.get("defaultRules").items(),
        module.get("rules").items(),
        module.get("parser").asDict(),
        module.get("generator").asDict(),
        module.get("noParse").items(),
        options.get("node"),
        options.get("amd").or(Value.emptyDict()),
        List.copyOf(plugins.loaderOptions));
  }

  private Externals externals(Value presets) {
    String type = options.get("externalsType").string("var");
    List<Externals.Item> items = new ArrayList<>(plugins.externals);
    addExternals(options.get("externals"), type, items);
    Set<Externals.Preset> active = EnumSet.noneOf(Externals.Preset.class);
    for (Map.Entry<String, Value> written : presets.entries().entrySet()) {
      for (Externals.Preset preset : Externals.Preset.values()) {
        if (written.getValue().isTruthy()
            && preset.name().replace("_", "").equalsIgnoreCase(written.getKey())) {
          active.add(preset);
        }
      }
    }
    return new Externals(
        List.copyOf(items),
        Collections.unmodifiableSet(active),
        presets.get("nodeModules").get("allowlist").items());
  }

  static void addExternals(Value written, String type, List<Externals.Item> items) {
    if (written instanceof Value.Array) {
      for (Value item : written.items()) {
        addExternals(item, type, items);
      }
    } else if (written.isTruthy()) {
      items.add(new Externals.Item(written, type));
    }
  }

  private Optimization optimization(Value values) {
    Value mangle = values.get("mangleExports");
    Value concatenate = values.get("concatenateModules");
    return new Optimization(
        values.get("providedExports").isTruthy(),
        values.get("usedExports").isTruthy(),
        values.get("usedExports").equals(Value.TRUE),
        values.get("sideEffects").isTruthy(),
        values.get("sideEffects").equals(Value.TRUE),
        values.get("innerGraph").isTruthy(),
        values.get("inlineExports").isTruthy(),
        Values.constant(
            mangle,
            Optimization.MangleExports.values(),
            mangle.isTruthy()
                ? Optimization.MangleExports.DETERMINISTIC
                : Optimization.MangleExports.OFF),
        concatenate.isTruthy(),
        concatenate.isTruthy() && concatenate.get("commonjs").bool(true),
        plugins.moduleIds != null ? plugins.moduleIds : ids(values.get("moduleIds")),
        plugins.chunkIds != null ? plugins.chunkIds : ids(values.get("chunkIds")),
        Values.templateOrNull(values.get("runtimeChunk").get("name")),
        values.get("splitChunks").isTruthy()
            ? new SplitChunksReader(values.get("splitChunks")).read()
            : null,
        values.get("removeEmptyChunks").isTruthy(),
        values.get("mergeDuplicateChunks").isTruthy(),
        values.get("flagIncludedChunks").isTruthy(),
        List.copyOf(plugins.chunkMerging),
        List.copyOf(plugins.commonsChunks),
        values.get("realContentHash").isTruthy(),
        values.get("emitOnErrors").isTruthy(),
        List.copyOf(plugins.minimizers.scripts),
        List.copyOf(plugins.minimizers.styles));
  }

  private static Optimization.Ids ids(Value word) {
    return new Optimization.Ids(
        Values.constant(word, Optimization.IdKind.values(), Optimization.IdKind.NONE),
        Value.emptyDict());
  }

  private static @Nullable Performance performance(Value values) {
    if (!values.get("hints").isTruthy()) {
      return null;
    }
    return new Performance(
        values.get("hints").string("").equals("error"),
        values.get("maxAssetSize").number(0),
        values.get("maxEntrypointSize").number(0),
        Values.function(values.get("assetFilter")));
  }

  private CacheOptions cache(Value cache) {
    String mode = options.get("mode").string("");
    CacheOptions.Kind unset =
        mode.equals("development") && !cache.isFalse()
            ? CacheOptions.Kind.MEMORY
            : CacheOptions.Kind.NONE;
    Path folder = project.cacheFolder().resolve(cache.get("cacheDirectory").string(""));
    String name =
        cache.get("name").string(Defaults.cacheName(options.get("name"), options.get("mode")));
    boolean impliedDisk =
        !cache.isFalse()
            && (plugins.wantsDiskCache
                || RuleProbe.cachesOnDisk(options.get("module").get("rules")));
    List<String> buildDependencies = new ArrayList<>();
    if (mistakes.file != null) {
      buildDependencies.add(mistakes.file.toString());
    }
    for (Value files : cache.get("buildDependencies").entries().values()) {
      buildDependencies.addAll(files.strings());
    }
    return new CacheOptions(
        impliedDisk
            ? CacheOptions.Kind.FILESYSTEM
            : Values.constant(cache.get("type"), CacheOptions.Kind.values(), unset),
        folder.resolve(cache.get("cacheLocation").string(name)),
        cache.get("version").string(""),
        cache.get("readonly").isTruthy(),
        cache.get("maxAge").number(CACHE_MAX_AGE_MILLIS),
        List.copyOf(buildDependencies));
  }

  private WatchOptions watchOptions(Value values) {
    return new WatchOptions(
        (int) values.get("aggregateTimeout").number(DEFAULT_AGGREGATE_MILLIS),
        (int) values.get("poll").number(values.get("poll").isTruthy() ? DEFAULT_POLL_MILLIS : 0),
        values.get("ignored").items(),
        List.copyOf(plugins.watchIgnored),
        values.get("stdin").isTruthy());
  }

  private RunOptions run(List<String> notices) {
    List<Path> pluginPath = new ArrayList<>();
    for (String item : options.get("pluginPath").strings()) {
      pluginPath.add(project.context.resolve(item).normalize());
    }
    return new RunOptions(
        options.get("watch").isTruthy(),
        options.get("bail").isTruthy(),
        options.get("profile").isTruthy(),
        options.get("dependencies").strings(),
        List.copyOf(pluginPath),
        Values.pathOrNull(options.get("recordsInputPath")),
        Values.pathOrNull(options.get("recordsOutputPath")),
        options.get("ignoreWarnings").items(),
        options.get("stats").asDict(),
        options.get("infrastructureLogging").asDict(),
        options.get("dotenv").isTruthy()
            ? Dotenv.files(options.get("dotenv"), options.get("mode").string(""), project)
            : List.of(),
        notices,
        warnings(),
        List.copyOf(plugins.substitutions.errors));
  }

  private List<Diagnostic> warnings() {
    List<Diagnostic> warnings = new ArrayList<>(plugins.substitutions.definitions.conflicts());
    if (options.get("optimization").get("moduleIds").string("").equals("hashed")
        && project.webpackMajor() >= 5) {
      warnings.add(
          Diagnostic.warning("optimization.moduleIds: \"hashed\" is deprecated")
              .hint("\"deterministic\" gives ids that are as stable, and shorter."));
    }
    return List.copyOf(warnings);
  }
}
