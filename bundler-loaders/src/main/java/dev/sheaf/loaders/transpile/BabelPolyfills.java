package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Value;
import dev.sheaf.config.Versions;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Numbers;
import dev.sheaf.loaders.polyfill.CoreJs;
import dev.sheaf.loaders.polyfill.EntryPolyfills;
import dev.sheaf.loaders.polyfill.NeededModules;
import dev.sheaf.loaders.polyfill.PurePolyfills;
import dev.sheaf.loaders.polyfill.RegeneratorImport;
import dev.sheaf.loaders.polyfill.UsagePolyfills;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the options of the three things in a Babel config that can ask for polyfills. */
final class BabelPolyfills {
  private record Choice(
      String version,
      boolean allowsProposals,
      boolean allowsShippedProposals,
      Engines engines,
      NameFilter filter)
      implements NeededModules.Choice {
    @Override
    public boolean needs(String module, Value since) {
      return !filter.excludes(module) && (filter.includes(module) || engines.lack(since));
    }

    @Override
    public boolean targetsBrowsers() {
      return engines.oldest().size() != 1 || !engines.oldest().containsKey("node");
    }

    @Override
    public String key() {
      return String.join(
          " ",
          version,
          String.valueOf(allowsProposals),
          String.valueOf(allowsShippedProposals),
          engines.oldest().toString(),
          filter.key());
    }
  }

  private final BabelEffects effects;
  private final BabelLoader loader;
  private final List<CoreJs> tablesInUse = new ArrayList<>();

  /**
   * Whether Babel would import its helpers. Plugins come before presets, so it is known in time.
   */
  private boolean importsHelpers;

  BabelPolyfills(BabelEffects effects, BabelLoader loader) {
    this.effects = effects;
    this.loader = loader;
  }

  /** It is asked once a file is parsed, so that a build from the cache reads no table. */
  @Nullable String obstacle() {
    for (CoreJs tables : tablesInUse) {
      if (!tables.canReadDefinitions()) {
        return "polyfill data in a form that Sheaf cannot read";
      }
    }
    return null;
  }

  /** preset-env's {@code useBuiltIns}. */
  void addBuiltIns(
      @Nullable PackageJson preset, Value options, Engines engines, boolean lacksGenerators) {
    Value coreJs = options.get("corejs");
    boolean byUsage = options.get("useBuiltIns").string("").equals("usage");
    Choice choice =
        new Choice(
            versionOf(coreJs.get("version").or(coreJs), "2"),
            !byUsage || coreJs.get("proposals").isTruthy(),
            options.get("shippedProposals").isTruthy(),
            engines,
            new NameFilter(options));
    addGlobal(loader.isBabel6() ? null : preset, choice, byUsage, lacksGenerators);
  }

  /** {@code polyfill-corejs3}, which takes the place of {@code useBuiltIns} in Babel 8. */
  void addProvider(BabelItem plugin) {
    Value options = plugin.options();
    String method = options.get("method").string("");
    Engines engines = effects.targets.of(options);
    Choice choice =
        new Choice(
            versionOf(options.get("version"), "3"),
            method.equals("entry-global") || options.get("proposals").isTruthy(),
            options.get("shippedProposals").isTruthy(),
            engines,
            new NameFilter(options));
    PackageJson provider = loader.packages().of(plugin, "babel-plugin-polyfill-corejs3");
    if (options.get("shouldInjectPolyfill").isPresent()
        || options.get("absoluteImports").isTruthy()) {
      effects.block("an option of the Babel plugin polyfill-corejs3");
    } else if (method.equals("usage-pure")) {
      String helpers =
          helperLoader(
              "polyfill-corejs3", options.asDict().with("targets", Value.UNDEFINED), engines);
      addPure(
          loader.packages().coreJs(provider, 3),
          choice,
          new PurePolyfills.Library(
              "core-js-pure/stable/", "core-js-pure/features/", ".js", request -> true, helpers));
    } else {
      addGlobal(provider, choice, method.equals("usage-global"), true);
    }
  }

  private void addGlobal(
      @Nullable PackageJson user, Choice choice, boolean byUsage, boolean lacksGenerators) {
    CoreJs coreJs =
        user == null ? null : loader.packages().coreJs(user, Versions.major(choice.version()));
    if (byUsage && coreJs != null && coreJs.hasDefinitions()) {
      tablesInUse.add(coreJs);
      effects.rewrites.add(
          new UsagePolyfills(new NeededModules(coreJs, choice), lacksGenerators, !importsHelpers));
    } else if (byUsage) {
      effects.block("useBuiltIns without the polyfill data of Babel 7.13 or later");
    } else if (coreJs != null) {
      effects.rewrites.add(new EntryPolyfills(new NeededModules(coreJs, choice), lacksGenerators));
    } else {
      for (String entry : List.of("core-js*", "@babel/polyfill", "babel-polyfill")) {
        effects.triggers.addImport(entry, "useBuiltIns without Babel 7's polyfill data");
      }
    }
  }

  /** {@code transform-runtime}. Our helpers are shared by the whole bundle with or without it. */
  void addRuntime(BabelItem plugin) {
    Value options = plugin.options();
    importsHelpers = options.get("helpers").bool(true);
    Value coreJs = options.get("corejs").get("version").or(options.get("corejs"));
    String library = "babel-runtime";
    if (loader.isBabel6()) {
      library = options.get("moduleName").string(library);
      if (options.get("polyfill").bool(true)) {
        addRuntimeOfBabel6(plugin, library);
      }
    } else if (coreJs.isTruthy()) {
      library = "@babel/runtime-corejs" + Versions.major(versionOf(coreJs, "3"));
      addRuntimeOfBabel7(plugin, versionOf(coreJs, "3"), library);
    } else {
      library = options.get("moduleName").string("@babel/runtime");
    }
    if (options.get("regenerator").bool(!loader.isBabel8())) {
      effects.rewrites.add(new RegeneratorImport(library.concat("/regenerator")));
    }
  }

  private void addRuntimeOfBabel6(BabelItem plugin, String library) {
    PackageJson installed = loader.packages().of(plugin, "babel-plugin-transform-runtime");
    String start = library.concat("/core-js/");
    Value options = Value.dict().put("moduleName", library).build();
    addPure(
        installed == null ? null : loader.packages().coreJsOfBabel6(installed),
        new Choice("2", false, false, Engines.NONE, new NameFilter(Value.UNDEFINED)),
        new PurePolyfills.Library(
            start, start, "", request -> true, helperLoader("transform-runtime", options, null)));
  }

  private void addRuntimeOfBabel7(BabelItem plugin, String version, String library) {
    Value coreJs = plugin.options().get("corejs");
    Engines engines = effects.targets.ofConfig();
    int major = Versions.major(version);
    PackageJson installed = loader.packages().of(plugin, "@babel/plugin-transform-runtime");
    PackageJson runtime = loader.packages().usedBy(null, library);
    if (runtime == null) {
      effects.block("transform-runtime, since " + library + " is not installed");
      return;
    }
    addPure(
        installed == null ? null : loader.packages().coreJs(installed, major),
        new Choice(
            version,
            coreJs.get("proposals").isTruthy(),
            false,
            engines,
            new NameFilter(Value.UNDEFINED)),
        new PurePolyfills.Library(
            library.concat(major == 2 ? "/core-js/" : "/core-js-stable/"),
            library.concat("/core-js/"),
            "",
            request -> holds(runtime, request.substring(library.length() + 1)),
            helperLoader(
                "transform-runtime", Value.dict().put("corejs", coreJs).build(), engines)));
  }

  private boolean holds(PackageJson library, String path) {
    return loader
        .services()
        .resolvers()
        .files()
        .isFile(FilePaths.child(library.folder(), path.concat(".js")));
  }

  private void addPure(@Nullable CoreJs coreJs, Choice choice, PurePolyfills.Library library) {
    if (coreJs == null || !coreJs.hasDefinitions()) {
      effects.block("pure polyfills without the data of their Babel plugin");
    } else {
      tablesInUse.add(coreJs);
      effects.rewrites.add(new PurePolyfills(new NeededModules(coreJs, choice), library));
      effects.unsupported = effects.unsupported.with(Feature.OPTIONAL_CHAINING);
    }
  }

  /** The start of a request that has a file compiled by this one plugin. */
  private static String helperLoader(String plugin, Value options, @Nullable Engines engines) {
    Value.DictBuilder config =
        Value.dict()
            .put("babelrc", false)
            .put("plugins", Value.array(Value.array(Value.of(plugin), options)));
    if (engines != null) {
      Value.DictBuilder targets = Value.dict();
      for (Map.Entry<String, String> engine : engines.oldest().entrySet()) {
        targets.put(engine.getKey(), engine.getValue());
      }
      config
          .put("configFile", false)
          .put("browserslistConfigFile", false)
          .put("targets", targets.build());
    }
    return "babel-loader?" + Json.stringify(config.build()) + "!";
  }

  private static String versionOf(Value given, String fallback) {
    String text =
        given instanceof Value.Num number
            ? Numbers.toString(number.value())
            : given.string(fallback);
    int start = 0;
    while (start < text.length() - 1 && !Character.isDigit(text.charAt(start))) {
      start++;
    }
    return text.substring(start);
  }
}
