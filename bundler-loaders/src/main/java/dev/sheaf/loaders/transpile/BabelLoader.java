package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Content;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.CompilingLoader;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.RequiredFiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** {@code babel-loader}. */
final class BabelLoader implements CompilingLoader {
  private static final Set<String> LOADER_OPTIONS =
      Set.of(
          "cacheDirectory",
          "cacheIdentifier",
          "cacheCompression",
          "customize",
          "metadataSubscribers");

  /** All that react-scripts' {@code customize} does is keep files with macros out of a cache. */
  private static final String REACT_SCRIPTS_CUSTOMIZER = "babel-preset-react-app/webpack-overrides";

  private final LoaderServices services;
  private final Value.Dict options;
  private final BabelMemory memory;
  private final BabelPackages packages;

  /**
   * The plans of the files that have the same layers and extension. A preset may tell more apart.
   */
  private final Map<String, List<BabelPlan>> plans = new HashMap<>();

  /** By the path of a plugin or preset of the project's own, the files that it is made of. */
  private final Map<String, List<String>> pluginFiles = new ConcurrentHashMap<>();

  private @Nullable BabelLookup lookup;

  BabelLoader(LoaderSetup setup) {
    Value customize = setup.options().get("customize");
    if (customize.isPresent()
        && !FilePaths.withForwardSlashes(customize.string("")).contains(REACT_SCRIPTS_CUSTOMIZER)) {
      throw new LoaderSetup.Declined("the option 'customize'");
    }
    Value.DictBuilder forBabel = Value.dict();
    for (Map.Entry<String, Value> option : setup.options().entries().entrySet()) {
      if (!LOADER_OPTIONS.contains(option.getKey())) {
        // Before Babel 7, the loader had a name of its own for envName.
        forBabel.put(option.getKey().replace("forceEnv", "envName"), option.getValue());
      }
    }
    this.services = setup.services();
    this.options = forBabel.build();
    this.memory = services.shared().get(BabelMemory.class, BabelMemory::new);
    this.packages = new BabelPackages(services, memory);
  }

  Config config() {
    return services.config();
  }

  /** What Babel is told about who calls it. It keeps imports and exports for a bundler. */
  static Value caller(LoaderServices services, Value options) {
    return Value.dict()
        .put("name", "babel-loader")
        .put("target", services.config().options().get("loader").get("target").or(Value.of("web")))
        .put("supportsStaticESM", true)
        .put("supportsDynamicImport", true)
        .put("supportsTopLevelAwait", true)
        .put("supportsExportNamespaceFrom", true)
        .build()
        .withAll(options.get("caller"));
  }

  @Override
  public boolean onlyCompiles() {
    return true;
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    BabelPlan plan = planFor(call);
    return plan == null
        ? CompletableFuture.completedFuture(input)
        : Transpiler.run(plan, input, call, true);
  }

  @Override
  public @Nullable String slowPath(Content text, LoaderCall call) {
    BabelPlan plan = planFor(call);
    return plan == null ? null : Transpiler.obstacle(plan, text, call);
  }

  /** Null for a file that the config ignores. */
  private @Nullable BabelPlan planFor(LoaderCall call) {
    BabelLookup.Found found = lookup().find(call.resourcePath());
    for (String file : found.files) {
      call.chain().reads().file(file);
    }
    if (found.ignored) {
      return null;
    }
    BabelPlan plan = plan(found, call.resourcePath());
    for (String file : plan.files()) {
      call.chain().reads().file(file);
    }
    return plan;
  }

  private BabelPlan plan(BabelLookup.Found found, String path) {
    String key = found.key.append(FilePaths.extension(path)).toString();
    synchronized (plans) {
      List<BabelPlan> candidates = plans.get(key);
      if (candidates == null) {
        candidates = new ArrayList<>();
        plans.put(key, candidates);
      }
      for (BabelPlan candidate : candidates) {
        if (candidate.covers(path)) {
          return candidate;
        }
      }
      BabelPlan plan = new BabelPlan(this, new BabelConfig(found.layers), path);
      candidates.add(plan);
      return plan;
    }
  }

  /** It is made at the first use, since it may have to call a script. */
  synchronized BabelLookup lookup() {
    if (lookup == null) {
      lookup = new BabelLookup(services, memory, options, isBabel6());
    }
    return lookup;
  }

  BabelPackages packages() {
    return packages;
  }

  LoaderServices services() {
    return services;
  }

  Environment environment() {
    return services.scripts().environment();
  }

  boolean isBabel6() {
    return packages.version <= 6;
  }

  boolean isBabel8() {
    return packages.version >= 8;
  }

  /** Babel does not count a plugin's code among a file's inputs, but a cache has to. */
  private void dependOnOwn(List<BabelItem> items, LoaderCall call) {
    for (BabelItem item : items) {
      if (FilePaths.isAbsolute(item.name())) {
        pluginFiles.computeIfAbsent(item.name(), this::filesOfPlugin).forEach(call::addDependency);
      }
    }
  }

  private List<String> filesOfPlugin(String path) {
    String script = services.resolvers().node(false).pathOf(services.root(), path);
    return script == null ? List.of() : RequiredFiles.of(services.resolvers(), script);
  }

  CompletableFuture<Value> runBabel(BabelConfig config, Content text, LoaderCall call) {
    dependOnOwn(config.plugins, call);
    dependOnOwn(config.presets, call);
    String name = isBabel6() ? "babel-core" : "@babel/core";
    boolean installed = packages.usedBy(null, name) != null;
    Value request =
        Value.dict()
            .put("root", services.root())
            .put("package", name)
            .put("filename", call.resourcePath())
            .put("text", text.text())
            .put("wantsMap", call.wantsSourceMap())
            .put("envName", lookup().envName)
            .put("caller", caller(services, options))
            .build();
    return services
        .scripts()
        .callWorker(
            "transpile/babel.js",
            installed ? "runInstalled" : "runEmbedded",
            request,
            installed ? options : config.toValue());
  }
}
