package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Fills in every option that the config left open, with webpack 5's value. */
final class Defaults {
  private final Options options;
  private final Project project;
  private final Platform platform;
  private final boolean production;
  private final boolean development;
  private boolean resolvesAsTypeScript;

  private Defaults(Options options, Project project, Platform platform) {
    this.options = options;
    this.project = project;
    this.platform = platform;
    production = options.get("mode").string("").equals("production");
    development = options.get("mode").string("").equals("development");
  }

  static Platform apply(Options options, Project project, Mistakes mistakes) {
    options.fill("mode", "production").set("context", Value.of(project.context.toString()));
    if (!options.has("target")) {
      options.fill(
          "target",
          Browserslist.isConfigured(project.context, project.environment) ? "browserslist" : "web");
    }
    Platform platform = Targets.resolve(options.get("target").strings(), project, mistakes);
    new Defaults(options, project, platform).fillAll(mistakes);
    return platform;
  }

  private void fillAll(Mistakes mistakes) {
    options.fill("watch", false).fill("profile", false).fill("parallelism", 100);
    options.fill("recordsInputPath", false).fill("recordsOutputPath", false);
    options.child("watchOptions");
    options.child("infrastructureLogging").fill("level", "info").fill("debug", false);
    if (options.get("cache").get("type").string("").equals("filesystem")) {
      diskCache(options.child("cache"));
    }
    experiments(options.child("experiments"));
    devtool();
    new OutputDefaults(options, platform, mistakes).fill(project, development);
    ModuleDefaults.fill(options, platform, development);
    ResolveDefaults.fill(options, platform, development, resolvesAsTypeScript);
    externals(options.child("externalsPresets"));
    options
        .child("loader")
        .fill("target", loaderTarget())
        .fill("environment", options.child("output").get("environment"));
    if (!options.get("node").isFalse()) {
      node(options.child("node"));
    }
    performance();
    optimization(options.child("optimization"));
  }

  private void diskCache(Options cache) {
    cache
        .fill("name", cacheName(options.get("name"), options.get("mode")))
        .fill("version", "")
        .fill("cacheDirectory", project.cacheFolder().toString());
    Path folder = project.root().resolve(cache.get("cacheDirectory").string(""));
    cache.fill("cacheLocation", folder.resolve(cache.get("name").string("")).toString());
  }

  static String cacheName(Value configName, Value mode) {
    return configName.string("default") + "-" + mode.string("");
  }

  private boolean experiment(String name) {
    return options.child("experiments").isOn(name);
  }

  private void experiments(Options experiments) {
    experiments.fill("futureDefaults", false).fill("syncWebAssembly", false);
    experiments.fill("deferImport", false).fill("sourceImport", false);
    experiments.fill(
        "outputModule", platform.isUniversal() || platform.has("deno") || platform.has("bun"));
    Value automatic = experiment("futureDefaults") ? Value.TRUE : Value.of("auto");
    experiments
        .fill("css", automatic)
        .fill("asyncWebAssembly", automatic)
        .fill("typescript", automatic);

    // "auto" gives way to a rule of the user's for the same files.
    Value rules = options.child("module").get("rules");
    if (experiments.get("css") instanceof Value.Str) {
      experiments.set(
          "css",
          Value.of(
              !RuleProbe.claims(rules, "/file.css")
                  && !RuleProbe.claims(rules, "/file.module.css")));
    }
    if (experiments.get("asyncWebAssembly") instanceof Value.Str) {
      experiments.set(
          "asyncWebAssembly",
          Value.of(!experiment("syncWebAssembly") && !RuleProbe.claims(rules, "/file.wasm")));
    }
    // Unasked, TypeScript's way of resolving applies only to a project that shows signs of it.
    boolean asked = experiments.get("typescript").equals(Value.TRUE);
    if (experiments.get("typescript") instanceof Value.Str) {
      experiments.set(
          "typescript",
          Value.of(!RuleProbe.claims(rules, "/file.ts") && !RuleProbe.claims(rules, "/file.tsx")));
    }
    resolvesAsTypeScript = asked || (experiment("typescript") && project.hasTsConfig());
  }

  private void devtool() {
    if (development && experiment("css")) {
      options.fill(
          "devtool",
          Value.array(
              Value.dict().put("type", "css").put("use", "source-map").build(),
              Value.dict().put("type", "javascript").put("use", "eval").build()));
    }
    options.fill("devtool", development ? Value.of("eval") : Value.FALSE);
  }

  private void externals(Options presets) {
    Options output = options.child("output");
    boolean module = output.isOn("module");
    boolean universal = module && platform.isMixed("node");
    presets.fill("web", platform.has("web") || universal);
    presets.fill(
        "node",
        (platform.has("node") && !platform.has("deno") && !platform.has("bun")) || universal);
    presets.fill("deno", platform.has("deno")).fill("bun", platform.has("bun"));
    for (String host : List.of("nwjs", "electron")) {
      presets.fill(host, platform.has(host) || (module && platform.isMixed(host)));
    }
    for (String process : List.of("electronMain", "electronPreload", "electronRenderer")) {
      presets.fill(
          process,
          platform.has("electron")
              && (platform.has(process) || (module && platform.isMixed(process))));
    }
    String libraryType = output.get("library").get("type").string("");
    if (!libraryType.isEmpty()
        && !libraryType.equals("assign-properties")
        && !libraryType.equals("modern-module")) {
      options.fill("externalsType", libraryType);
    }
    options.fill("externalsType", module ? "module-import" : "var");
  }

  private Value loaderTarget() {
    if (platform.has("electron")) {
      for (String process : List.of("Main", "Preload", "Renderer")) {
        if (platform.has("electron" + process)) {
          return Value.of("electron-" + process.toLowerCase(Locale.ROOT));
        }
      }
    }
    for (String host : List.of("electron", "nwjs", "deno", "bun", "node", "web")) {
      if (platform.has(host)) {
        return Value.of(host);
      }
    }
    return platform.isUniversal() ? Value.of("universal") : Value.UNDEFINED;
  }

  private void node(Options node) {
    boolean future = experiment("futureDefaults");
    if (platform.has("global")) {
      node.fill("global", false);
    }
    node.fill("global", future ? Value.of("warn") : Value.TRUE);
    boolean hasOwnNames =
        platform.has("node") || (platform.isUniversal() && options.child("output").isOn("module"));
    String mock = future ? "warn-mock" : "mock";
    String names = hasOwnNames ? "eval-only" : mock;
    node.fill("__filename", names).fill("__dirname", names);
  }

  private void performance() {
    if (!production || !(platform.has("browser") || platform.isMixed("browser"))) {
      options.fill("performance", false);
    }
    if (!options.get("performance").isFalse()) {
      options
          .child("performance")
          .fill("maxAssetSize", 250_000)
          .fill("maxEntrypointSize", 250_000)
          .fill("hints", production ? Value.of("warning") : Value.FALSE);
    }
  }

  private void optimization(Options optimization) {
    for (String key :
        List.of(
            "flagIncludedChunks",
            "usedExports",
            "innerGraph",
            "inlineExports",
            "mangleExports",
            "concatenateModules",
            "avoidEntryIife",
            "realContentHash",
            "minimize")) {
      optimization.fill(key, production);
    }
    String otherIds = development ? "named" : "natural";
    String ids = production ? "deterministic" : otherIds;
    optimization
        .fill("moduleIds", ids)
        .fill("chunkIds", ids)
        .fill("removeAvailableModules", false)
        .fill("removeEmptyChunks", true)
        .fill("mergeDuplicateChunks", true)
        .fill("providedExports", true)
        .fill("sideEffects", production ? Value.TRUE : Value.of("flag"))
        .fill("runtimeChunk", false)
        .fill("emitOnErrors", !production)
        .fill("minimizer", Value.array(Merge.DEFAULTS))
        .fill("nodeEnv", production || development ? options.get("mode") : Value.FALSE);
    if (!optimization.get("splitChunks").isFalse()) {
      splitChunks(
          optimization.child("splitChunks"), optimization.get("usedExports").equals(Value.TRUE));
    }
  }

  private void splitChunks(Options split, boolean usedExports) {
    double requests = production ? 30 : Double.POSITIVE_INFINITY;
    split
        .fillList(
            "defaultSizeTypes",
            experiment("css")
                ? Options.list("javascript", "css", "unknown")
                : Options.list("javascript", "unknown"))
        .fill("hidePathInfo", production)
        .fill("chunks", "async")
        .fill("usedExports", usedExports)
        .fill("minChunks", 1)
        .fill("minSize", production ? 20_000 : 10_000)
        .fill("minRemainingSize", development ? Value.of(0) : Value.UNDEFINED)
        .fill("enforceSizeThreshold", production ? 50_000 : 30_000)
        .fill("maxAsyncRequests", requests)
        .fill("maxInitialRequests", requests)
        .fill("automaticNameDelimiter", "-");
    split
        .child("cacheGroups")
        .fill(
            "default",
            Value.dict()
                .put("idHint", "")
                .put("reuseExistingChunk", true)
                .put("minChunks", 2)
                .put("priority", -20)
                .build())
        .fill("defaultVendors", vendorsGroup());
  }

  static Value vendorsGroup() {
    return Value.dict()
        .put("idHint", "vendors")
        .put("reuseExistingChunk", true)
        .put("test", new Value.Regex("[\\\\/]node_modules[\\\\/]", "i"))
        .put("priority", -10)
        .build();
  }
}
