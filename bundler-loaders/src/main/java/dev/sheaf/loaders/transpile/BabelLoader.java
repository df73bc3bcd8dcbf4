package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Content;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.resolve.Packages;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** {@code babel-loader}. */
final class BabelLoader implements NativeLoader {
  static final String CONFIG_SCRIPT = "transpile/babel-config.js";

  private static final Set<String> LOADER_OPTIONS =
      Set.of(
          "cacheDirectory",
          "cacheIdentifier",
          "cacheCompression",
          "customize",
          "metadataSubscribers",
          "forceEnv");

  /** All that react-scripts' {@code customize} does is keep files with macros out of a cache. */
  private static final String REACT_SCRIPTS_CUSTOMIZER = "babel-preset-react-app/webpack-overrides";

  private final LoaderServices services;
  private final Value.Dict options;
  private final int babelVersion;
  private final Map<String, BabelPlan> plans = new HashMap<>();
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
        forBabel.put(option.getKey(), option.getValue());
      }
    }
    this.services = setup.services();
    this.options = forBabel.build();
    Packages packages = services.resolvers().packages();
    int current = packages.majorVersion(services.root(), "@babel/core", 0);
    this.babelVersion =
        current > 0 ? current : packages.majorVersion(services.root(), "babel-core", 7);
  }

  /** What Babel is told about who calls it. It keeps imports and exports for a bundler. */
  Config config() {
    return services.config();
  }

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
    String path = call.resourcePath();
    BabelLookup.Found found = lookup().find(path);
    for (String file : found.files) {
      call.chain().reads().file(file);
    }
    if (found.ignored) {
      return CompletableFuture.completedFuture(input);
    }
    BabelPlan plan = plan(found, path);
    for (String file : plan.files()) {
      call.chain().reads().file(file);
    }
    return Transpiler.run(plan, input, call, true);
  }

  private BabelPlan plan(BabelLookup.Found found, String path) {
    String key = found.key.append(FilePaths.extension(path)).toString();
    synchronized (plans) {
      BabelPlan plan = plans.get(key);
      if (plan == null || !plan.covers(path)) {
        plan = new BabelPlan(this, new BabelConfig(found.layers), path);
        plans.put(key, plan);
      }
      return plan;
    }
  }

  synchronized BabelLookup lookup() {
    if (lookup == null) {
      lookup = new BabelLookup(services, options);
    }
    return lookup;
  }

  LoaderServices services() {
    return services;
  }

  Environment environment() {
    return services.scripts().environment();
  }

  boolean isBabel6() {
    return babelVersion <= 6;
  }

  boolean isBabel8() {
    return babelVersion >= 8;
  }

  /** The folder of a package that the project's preset-env uses, or null. */
  @Nullable String packageOfEnv(String name) {
    Packages packages = services.resolvers().packages();
    PackageJson env = packages.installed(services.root(), "@babel/preset-env");
    String from =
        env == null ? services.root() : services.resolvers().files().realPath(env.folder());
    PackageJson found = packages.installed(from, name);
    return found == null ? null : services.resolvers().files().realPath(found.folder());
  }

  /** Babel's own table of the versions that made each plugin needless, if the project has it. */
  Value pluginSupport() {
    String folder = packageOfEnv("@babel/compat-data");
    return folder == null ? Value.UNDEFINED : readJson(folder + "/data/plugins.json");
  }

  Value readJson(String file) {
    try {
      return Json.parse(Source.of(file, services.resolvers().files().read(file)));
    } catch (IOException missing) {
      return Value.UNDEFINED;
    }
  }

  CompletableFuture<Value> runBabel(BabelConfig config, Content text, LoaderCall call) {
    boolean installed =
        services
                .resolvers()
                .packages()
                .installed(services.root(), isBabel6() ? "babel-core" : "@babel/core")
            != null;
    Value request =
        Value.dict()
            .put("root", services.root())
            .put("package", isBabel6() ? "babel-core" : "@babel/core")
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
