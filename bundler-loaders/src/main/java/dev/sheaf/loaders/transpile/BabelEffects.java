package dev.sheaf.loaders.transpile;

import static java.util.Objects.requireNonNull;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.config.Browserslist;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.transform.JsxOptions;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.js.transform.TypeScriptOptions;
import dev.sheaf.value.JsRegex;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Adds up what the plugins and presets of a Babel config do to a file, in our own terms. */
final class BabelEffects {
  /** Options that change the form of Babel's output or how it is found, but not what it does. */
  private static final Set<String> HARMLESS_SETTINGS =
      Set.of(
          "assumptions",
          "targets",
          "browserslistConfigFile",
          "browserslistEnv",
          "sourceType",
          "sourceMaps",
          "sourceMap",
          "inputSourceMap",
          "sourceFileName",
          "sourceRoot",
          "compact",
          "minified",
          "comments",
          "retainLines",
          "highlightCode",
          "caller",
          "filename",
          "generatorOpts",
          "ast",
          "code");

  private final BabelLoader loader;
  private final String path;
  private final Value settings;

  Features unsupported = Features.NONE;
  final Set<String> assumptions = new TreeSet<>();
  Lowering.Decorators decorators = Lowering.Decorators.STANDARD;
  boolean commonJs;
  boolean reactRefresh;
  @Nullable JsxOptions jsx;
  @Nullable TypeScriptOptions typeScript;
  @Nullable Polyfills polyfills;
  @Nullable String obstacle;
  @Nullable String otherSyntax;

  /** Texts that send a file to real Babel if it holds them, each with the plugin that cares. */
  final Map<String, String> triggers = new LinkedHashMap<>();

  final List<String> files = new ArrayList<>();
  final List<Expansion> expansions = new ArrayList<>();

  /** What a preset that we do not know came to. */
  record Expansion(BabelItem preset, BabelLookup.Found found) {}

  BabelEffects(BabelLoader loader, BabelConfig config, String path) {
    this.loader = loader;
    this.path = path;
    this.settings = config.settings;
    add(config);
    for (Map.Entry<String, Value> assumption : settings.get("assumptions").entries().entrySet()) {
      if (assumption.getValue().isTruthy()) {
        assumptions.add(assumption.getKey());
      } else {
        assumptions.remove(assumption.getKey());
      }
    }
  }

  private void block(String reason) {
    obstacle = obstacle == null ? reason : obstacle;
  }

  /**
   * Babel runs plugins first and presets last to first. The first to claim JSX or types keeps them.
   */
  private void add(BabelConfig config) {
    for (String key : config.settings.entries().keySet()) {
      if (!HARMLESS_SETTINGS.contains(key)) {
        block("the Babel option " + key);
      }
    }
    for (BabelItem plugin : config.plugins) {
      addPlugin(plugin);
    }
    for (int i = config.presets.size() - 1; i >= 0; i--) {
      addPreset(config.presets.get(i));
    }
  }

  private void addPreset(BabelItem preset) {
    Value options = preset.options();
    switch (preset.name()) {
      case "env" -> addEnv(options);
      case "react" -> addJsx(options, options.get("development").isTruthy());
      case "typescript" -> addTypeScriptPreset(options);
      case "flow" -> addKnown("transform-flow-strip-types", options);
      case "es2015", "es2016", "es2017", "latest", "es2015-loose", "es2015-webpack" ->
          addEdition(preset.name(), options);
      case "stage-0", "stage-1", "stage-2", "stage-3" -> {
        unsupported =
            unsupported.union(
                Features.newerThan(2015)
                    .minus(TypeScriptPlan.NEVER_LOWERED)
                    .without(Feature.DECORATORS));
        assumptions.add("setPublicClassFields");
        otherSyntax = "a proposal of the preset " + preset.name();
      }
      default -> {
        BabelLookup.Found expanded = loader.lookup().expand(preset, path);
        files.addAll(expanded.files);
        expansions.add(new Expansion(preset, expanded));
        add(new BabelConfig(expanded.layers));
      }
    }
  }

  /** Babel 6's yearly presets. */
  private void addEdition(String name, Value options) {
    Value es2015 = name.equals("latest") ? options.get("es2015") : options;
    int edition = name.equals("latest") ? 2017 : Integer.parseInt(name.substring(2, 6));
    Features since = Features.newerThan(name.equals("latest") ? 5 : edition - 1);
    unsupported = unsupported.union(since.minus(Features.newerThan(edition)));
    if (since.has(Feature.CLASS)) {
      addModules(
          name.endsWith("webpack")
              ? Value.of(false)
              : es2015.get("modules").or(Value.of("commonjs")),
          es2015);
      if (name.endsWith("loose") || es2015.get("loose").isTruthy()) {
        for (String plugin :
            List.of(
                "transform-classes",
                "transform-computed-properties",
                "transform-destructuring",
                "transform-spread",
                "transform-template-literals",
                "transform-parameters")) {
          addKnown(plugin, Value.dict().put("loose", true).build());
        }
      }
    }
  }

  private void addModules(Value format, Value options) {
    String name = format.string("auto");
    if (name.equals("commonjs") || name.equals("cjs")) {
      addKnown("transform-modules-commonjs", options);
    } else if (!name.equals("auto")) {
      block("modules: \"" + name + "\"");
    }
  }

  private void addEnv(Value options) {
    Engines engines = engines(options);
    Value support = loader.pluginSupport();
    Features byEdition = Features.newerThan(engines.edition());
    Value pluginOptions = Value.dict().put("loose", options.get("loose").isTruthy()).build();
    for (Map.Entry<String, List<String>> plugin : Tables.PLUGINS.entrySet()) {
      String name = plugin.getKey();
      if (!plugin.getValue().contains("env")) {
        continue;
      }
      Value since = support.get(name).or(support.get(name.replace("transform-", "proposal-")));
      boolean needed =
          since.isPresent()
              ? engines.lack(since)
              : !featuresOf(plugin.getValue()).intersection(byEdition).isEmpty();
      if ((needed
              || options.get("forceAllTransforms").isTruthy()
              || lists(options.get("include"), name))
          && !lists(options.get("exclude"), name)) {
        addKnown(name, pluginOptions);
      }
    }
    // Babel 6 knew nothing of bundlers, and converted modules unless it was told not to.
    addModules(
        options.get("modules").or(Value.of(loader.isBabel6() ? "commonjs" : "auto")),
        pluginOptions);
    if (options.get("spec").isTruthy()) {
      block("the option spec of preset-env");
    }
    if (options.get("useBuiltIns").isTruthy()) {
      addPolyfills(options, engines);
    }
  }

  private Engines engines(Value options) {
    Value targets = options.get("targets").or(settings.get("targets"));
    Environment environment = loader.environment();
    String root = options.get("configPath").string(loader.lookup().root);
    if (targets.isPresent() && !targets.equals(Value.emptyDict())) {
      return Engines.of(targets, root, environment);
    }
    boolean readsConfig =
        !options.get("ignoreBrowserslistConfig").isTruthy()
            && !settings.get("browserslistConfigFile").isFalse();
    List<String> browsers =
        readsConfig
            ? Browserslist.configured(
                Path.of(root),
                options.get("browserslistEnv").or(settings.get("browserslistEnv")).stringOrNull(),
                environment)
            : null;
    for (String name : List.of("package.json", ".browserslistrc")) {
      if (loader.services().resolvers().files().isFile(FilePaths.child(root, name))) {
        files.add(FilePaths.child(root, name));
      }
    }
    return Engines.of(browsers == null ? List.of() : browsers);
  }

  private void addPolyfills(Value options, Engines engines) {
    boolean byUsage = options.get("useBuiltIns").string("entry").equals("usage");
    polyfills = Polyfills.create(loader, options, engines, byUsage);
    if (polyfills != null) {
      return;
    }
    if (byUsage) {
      block("useBuiltIns without core-js 3 and its data");
    } else {
      for (String entry : List.of("core-js", "babel/polyfill", "babel-polyfill")) {
        triggers.put(entry, "useBuiltIns");
      }
    }
  }

  /** Whether an {@code include} or {@code exclude} of preset-env names a plugin or a polyfill. */
  static boolean lists(Value patterns, String name) {
    for (Value pattern : patterns.items()) {
      JsRegex regex =
          pattern instanceof Value.Regex given
              ? JsRegex.of(given)
              : JsRegex.of("^(?:" + BabelItem.of(pattern, "/", "plugin").name() + ")$", "");
      if (regex.test(name)) {
        return true;
      }
    }
    return false;
  }

  private void addJsx(Value options, boolean development) {
    if (jsx == null) {
      boolean automatic =
          options
              .get("runtime")
              .string(loader.isBabel8() ? "automatic" : "classic")
              .equals("automatic");
      jsx =
          new JsxOptions(
              automatic,
              development,
              options.get("importSource").string("react"),
              options.get("pragma").string(JsxOptions.CLASSIC.factory()),
              options.get("pragmaFrag").string(JsxOptions.CLASSIC.fragment()),
              options.get("pure").bool(true));
    }
    if (loader.isBabel6()) {
      addKnown("transform-flow-strip-types", options);
    }
  }

  private void addTypeScriptPreset(Value options) {
    if (options.get("allExtensions").isTruthy()
        || options.get("ignoreExtensions").isTruthy()
        || FilePaths.extension(path).contains("ts")) {
      addTypeScript(options);
    }
    if (options.get("rewriteImportExtensions").isTruthy()) {
      block("rewriteImportExtensions");
    }
  }

  private void addTypeScript(Value options) {
    boolean keepsFields = options.get("allowDeclareFields").bool(loader.isBabel8());
    typeScript =
        new TypeScriptOptions(
            keepsFields
                ? TypeScriptOptions.Fields.DEFINE
                : TypeScriptOptions.Fields.DEFINE_INITIALIZED,
            options.get("onlyRemoveTypeImports").isTruthy()
                ? TypeScriptOptions.UnusedImports.KEEP
                : TypeScriptOptions.UnusedImports.DROP,
            false);
  }

  private void addPlugin(BabelItem plugin) {
    Value options = plugin.options();
    switch (plugin.name()) {
      case "transform-react-jsx" -> addJsx(options, false);
      case "transform-react-jsx-development" ->
          addJsx(
              options.asDict().with("runtime", options.get("runtime").or(Value.of("automatic"))),
              true);
      case "transform-typescript" -> addTypeScript(options);
      case "react-refresh/babel" -> reactRefresh = true;
      case "react-hot-loader/babel" -> addHotLoader();
      case "transform-runtime" -> {
        // Our helpers are shared by the whole bundle anyway. Only its polyfills would change
        // behaviour.
        if (options.get("corejs").isTruthy()
            || (loader.isBabel6() && !options.get("polyfill").isFalse())) {
          block("transform-runtime with polyfills");
        }
      }
      case "transform-decorators", "transform-decorators-legacy" -> addDecorators(plugin);
      case "import" ->
          triggers.put(options.get("libraryName").string(""), "the Babel plugin import");
      case "lodash" -> {
        for (String id : options.get("id").or(Value.of("lodash")).strings()) {
          triggers.put(id, "the Babel plugin lodash");
        }
      }
      default -> {
        if (Tables.PLUGINS.containsKey(plugin.name())) {
          addKnown(plugin.name(), options);
        } else if (plugin.name().startsWith("syntax-")) {
          otherSyntax = "the Babel plugin " + plugin.name();
        } else if (!plugin.name().startsWith("bugfix-")) {
          block("the Babel plugin " + plugin.label(loader.lookup().root));
        }
      }
    }
  }

  private void addHotLoader() {
    if (loader.config().refreshesReact()) {
      reactRefresh = true;
    } else if (loader.config().hot()) {
      block("react-hot-loader/babel; install react-refresh to have Fast Refresh in its place");
    }
  }

  private void addDecorators(BabelItem plugin) {
    String version = plugin.options().get("version").string("2018-09");
    if (plugin.name().endsWith("legacy")
        || plugin.options().get("legacy").isTruthy()
        || version.equals("legacy")) {
      decorators = Lowering.Decorators.BABEL_LEGACY;
      // These may also stand in object literals, which our parser refuses.
      otherSyntax = "legacy decorators";
    } else if (!version.startsWith("2023")) {
      triggers.put("@", "decorators of version " + version);
    }
    unsupported = unsupported.with(Feature.DECORATORS);
  }

  private static Features featuresOf(List<String> words) {
    Features features = Features.NONE;
    for (String word : words) {
      if (Character.isUpperCase(word.charAt(0))) {
        features = features.with(Feature.valueOf(word));
      }
    }
    return features;
  }

  private void addKnown(String name, Value options) {
    List<String> words = requireNonNull(Tables.PLUGINS.get(name));
    unsupported = unsupported.union(featuresOf(words));
    for (String word : words) {
      String argument = word.substring(word.indexOf(':') + 1);
      if (word.startsWith("loose:") && options.get("loose").isTruthy()) {
        assumptions.add(argument);
      } else if (word.startsWith("option:") && options.get(argument).isTruthy()) {
        assumptions.add(argument);
      } else if (word.startsWith("real-with:") && options.get(argument).isPresent()) {
        block("the option " + argument + " of " + name);
      } else if (word.startsWith("real-if:")) {
        triggers.put(argument, "the Babel plugin " + name);
      }
    }
    commonJs |= words.contains("commonjs");
    if (words.contains("syntax")) {
      otherSyntax = "the Babel plugin " + name;
    }
  }
}
