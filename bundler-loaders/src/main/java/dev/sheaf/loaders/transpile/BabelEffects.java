package dev.sheaf.loaders.transpile;

import static java.util.Objects.requireNonNull;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.transform.JsxOptions;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.js.transform.TypeScriptOptions;
import dev.sheaf.loaders.rewrite.DisplayNames;
import dev.sheaf.loaders.rewrite.PureAnnotations;
import dev.sheaf.loaders.rewrite.Rewrite;
import java.util.ArrayList;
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
          "shouldPrintComment",
          "auxiliaryCommentBefore",
          "auxiliaryCommentAfter",
          "cloneInputAst",
          "ast",
          "code");

  private static final int MOST_PRESETS = 100;

  private final BabelLoader loader;
  private final String path;
  private final LibraryPlugins libraryPlugins;
  final BabelTargets targets;
  final BabelPolyfills polyfills;

  Features unsupported = Features.NONE;
  final Set<String> assumptions = new TreeSet<>();
  Lowering.Decorators decorators = Lowering.Decorators.STANDARD;
  boolean commonJs;
  boolean reactRefresh;
  @Nullable JsxOptions jsx;
  @Nullable TypeScriptOptions typeScript;
  String sourceType = "module";
  @Nullable String obstacle;
  @Nullable String otherSyntax;

  final Triggers triggers = new Triggers();
  final List<Rewrite> rewrites = new ArrayList<>();

  /** The rewrites that only apply if modules are converted to CommonJS. */
  final List<Rewrite> commonJsRewrites = new ArrayList<>();

  /** The bugs of engines that {@link Bugfixes} is to look for. */
  final Set<String> bugs = new TreeSet<>();

  final List<String> files = new ArrayList<>();
  final List<Expansion> expansions = new ArrayList<>();

  /** What a preset that we do not know came to. */
  record Expansion(BabelScripts.Loaded preset, String folder, String key) {}

  BabelEffects(BabelLoader loader, BabelConfig config, String path) {
    this.loader = loader;
    this.path = path;
    this.libraryPlugins = new LibraryPlugins(this, loader);
    this.targets = new BabelTargets(loader, config.settings, files);
    this.polyfills = new BabelPolyfills(this, loader);
    add(config);
    if (commonJs) {
      rewrites.addAll(commonJsRewrites);
    }
  }

  void block(String reason) {
    obstacle = obstacle == null ? reason : obstacle;
  }

  /**
   * Babel runs plugins first and presets last to first. The first to claim JSX or types keeps them.
   */
  private void add(BabelConfig config) {
    for (String key : config.settings.entries().keySet()) {
      if (key.equals("parserOpts")) {
        otherSyntax = "the Babel option parserOpts";
      } else if (!HARMLESS_SETTINGS.contains(key)) {
        block("the Babel option " + key);
      }
    }
    for (BabelItem plugin : config.plugins) {
      addPlugin(plugin);
    }
    for (int i = config.presets.size() - 1; i >= 0; i--) {
      addPreset(config.presets.get(i));
    }
    // These come last, since a config's settings win over those of its presets.
    sourceType = config.settings.get("sourceType").string(sourceType);
    for (Map.Entry<String, Value> given : config.settings.get("assumptions").entries().entrySet()) {
      if (given.getValue().isTruthy()) {
        assumptions.add(given.getKey());
      } else {
        assumptions.remove(given.getKey());
      }
    }
  }

  private void addPreset(BabelItem preset) {
    Value options = preset.options();
    switch (preset.name()) {
      case "env" -> new PresetEnv(this, loader, preset).addEffects();
      case "react" -> addReact(options);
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
      default -> addUnknown(preset);
    }
  }

  private void addUnknown(BabelItem preset) {
    if (expansions.size() > MOST_PRESETS) {
      throw new BuildFailure(
          "The Babel preset " + preset.label(loader.lookup().root) + " includes itself");
    }
    BabelScripts.Loaded loaded = loader.lookup().scripts.expandPreset(preset);
    String folder =
        loaded.files().isEmpty() ? preset.folder() : FilePaths.parent(loaded.files().get(0));
    BabelLookup.Found found = loader.lookup().within(loaded, folder, path);
    files.addAll(loaded.files());
    expansions.add(new Expansion(loaded, folder, found.key.toString()));
    if (!found.ignored) {
      add(new BabelConfig(found.layers));
    }
  }

  private void addReact(Value options) {
    boolean byDefault = loader.isBabel8() && loader.lookup().envName.equals("development");
    addJsx(options, options.get("development").or(Value.of(byDefault)).isTruthy());
    rewrites.add(new DisplayNames());
    if (!loader.isBabel6() && options.get("pure").bool(true)) {
      rewrites.add(new PureAnnotations());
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

  void addModules(Value format, Value options) {
    String name = format.string("auto");
    if (name.equals("commonjs") || name.equals("cjs")) {
      addKnown("transform-modules-commonjs", options);
    } else if (!name.equals("auto")) {
      block("modules: \"" + name + "\"");
    }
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
        || List.of(".ts", ".tsx", ".mts", ".cts").contains(FilePaths.extension(path))) {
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
            options.get("onlyRemoveTypeImports").bool(loader.isBabel8())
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
      case "transform-runtime" -> polyfills.addRuntime(plugin);
      case "polyfill-corejs3" -> polyfills.addProvider(plugin);
      case "transform-class-properties" -> {
        // Babel 6 assigned fields unless it was told to follow the standard.
        boolean assigns = loader.isBabel6() && !options.get("spec").isTruthy();
        addKnown(plugin.name(), assigns ? options.asDict().with("loose", Value.TRUE) : options);
      }
      case "transform-decorators", "transform-decorators-legacy" -> addDecorators(plugin);
      default -> {
        if (!libraryPlugins.add(plugin)) {
          addByName(plugin);
        }
      }
    }
  }

  private void addByName(BabelItem plugin) {
    if (Tables.PLUGINS.containsKey(plugin.name())) {
      addKnown(plugin.name(), plugin.options());
    } else if (plugin.name().startsWith("syntax-")
        || plugin.name().startsWith("@vue/babel-sugar-")) {
      otherSyntax = "the Babel plugin " + plugin.name();
    } else if (plugin.name().startsWith("bugfix-")) {
      bugs.add(plugin.name().substring("bugfix-".length()));
    } else {
      block("the Babel plugin " + plugin.label(loader.lookup().root));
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
      triggers.addText("@", "decorators of version " + version);
    }
    unsupported = unsupported.with(Feature.DECORATORS);
  }

  static Features featuresOf(List<String> words) {
    Features features = Features.NONE;
    for (String word : words) {
      if (Character.isUpperCase(word.charAt(0))) {
        features = features.with(Feature.valueOf(word));
      }
    }
    return features;
  }

  void addKnown(String name, Value options) {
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
        triggers.addText(argument, "the Babel plugin " + name);
      } else if (word.startsWith("real-import:")) {
        triggers.addImport(argument, "the Babel plugin " + name);
      }
    }
    commonJs |= words.contains("commonjs");
    if (words.contains("syntax")) {
      otherSyntax = "the Babel plugin " + name;
    }
  }
}
