package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.loaders.rewrite.TypeofSymbol;
import dev.sheaf.resolve.PackageJson;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks the plugins and polyfills of {@code preset-env} for its targets. */
final class PresetEnv {
  private static final String BUGFIX = "bugfix/transform-";
  private static final String TYPEOF_SYMBOL = "transform-typeof-symbol";

  private final BabelEffects effects;
  private final BabelLoader loader;
  private final Value options;
  private final @Nullable PackageJson preset;
  private final Engines engines;
  private final NameFilter filter;
  private final Value support;

  /** Finer data, in which an engine with a bug in some syntax still counts as having it. */
  private final Value bugfixSupport;

  PresetEnv(BabelEffects effects, BabelLoader loader, BabelItem item) {
    this.effects = effects;
    this.loader = loader;
    this.options = item.options();
    this.preset = loader.packages().of(item, "@babel/preset-env");
    this.engines = effects.targets.of(options);
    this.filter = new NameFilter(options);
    this.support = loader.packages().compatData(preset, "plugins");
    this.bugfixSupport =
        options.get("bugfixes").bool(loader.isBabel8())
            ? loader.packages().compatData(preset, "plugin-bugfixes")
            : Value.UNDEFINED;
  }

  void addEffects() {
    boolean loose = options.get("loose").isTruthy();
    Value pluginOptions = Value.dict().put("loose", loose).build();
    for (Map.Entry<String, List<String>> plugin : Tables.PLUGINS.entrySet()) {
      if (plugin.getValue().contains("env")
          && selects(plugin.getKey(), BabelEffects.featuresOf(plugin.getValue()))) {
        effects.addKnown(plugin.getKey(), pluginOptions);
      }
    }
    for (String name : bugfixSupport.entries().keySet()) {
      if (name.startsWith(BUGFIX) && selects(name, Features.NONE)) {
        effects.bugs.add(name.substring(BUGFIX.length()));
      }
    }
    if (loose
        ? filter.includes(TYPEOF_SYMBOL)
        : selects(TYPEOF_SYMBOL, Features.of(Feature.SHORTHAND_PROPERTY))) {
      effects.rewrites.add(new TypeofSymbol());
    }
    // Babel 6 knew nothing of bundlers, and converted modules unless it was told not to.
    Value modules = options.get("modules").or(Value.of(loader.isBabel6() ? "commonjs" : "auto"));
    if (!filter.excludes("transform-modules-commonjs")) {
      effects.addModules(modules, pluginOptions);
    }
    if (options.get("spec").isTruthy()) {
      effects.block("the option spec of preset-env");
    }
    if (options.get("useBuiltIns").isTruthy()) {
      boolean lacksGenerators = selects("transform-regenerator", Features.of(Feature.GENERATOR));
      effects.polyfills.addBuiltIns(preset, options, engines, lacksGenerators);
    }
  }

  /** Whether a plugin is to run. Without Babel's data, it is if the engines lack some syntax. */
  private boolean selects(String plugin, Features syntax) {
    if (filter.excludes(plugin) || filter.includes(plugin)) {
      return !filter.excludes(plugin);
    }
    if (options.get("forceAllTransforms").isTruthy()
        || options.get("targets").get("uglify").isTruthy()) {
      return true;
    }
    String oldName = plugin.replace("transform-", "proposal-");
    Value since =
        bugfixSupport
            .get(plugin)
            .or(bugfixSupport.get(oldName))
            .or(support.get(plugin))
            .or(support.get(oldName));
    return since.isPresent()
        ? engines.lack(since)
        : !engines.lacked().intersection(syntax).isEmpty();
  }
}
