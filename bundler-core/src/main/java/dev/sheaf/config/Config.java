package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One build's configuration, with every default applied. {@code Configs} makes it.
 *
 * @param entries the static entries, in the order of the config; those of {@code EntryPlugin} last
 * @param entryFunction set when {@code entry} is a function: call it for each build and pass its
 *     result to {@code Configs.withEntries}
 * @param resolve webpack's {@code resolve} merged over its defaults, {@code byDependency} included;
 *     a {@code "..."} inside {@code byDependency} stands for the top-level value
 * @param sourceMaps what {@code devtool} and the source map plugins ask for; empty for none
 * @param plugins the plugins that do more than set options, in order
 * @param options the whole configuration as plugins see it in {@code compiler.options}
 */
public record Config(
    @Nullable String name,
    Path context,
    Mode mode,
    List<Entry> entries,
    Value.@Nullable Function entryFunction,
    Output output,
    Target target,
    ModuleOptions module,
    Value.Dict resolve,
    Value.Dict resolveLoader,
    Externals externals,
    Optimization optimization,
    List<SourceMapOptions> sourceMaps,
    Substitutions substitutions,
    Features features,
    @Nullable Performance performance,
    CacheOptions cache,
    WatchOptions watchOptions,
    RunOptions run,
    List<PluginSpec> plugins,
    Value.Dict options) {

  static final String REACT_REFRESH_ENTRY = "sheaf:hot/react-refresh.js";

  /** Whether the runtime of React Fast Refresh is in the bundle. */
  public boolean refreshesReact() {
    return entries.stream().anyMatch(entry -> entry.imports().contains(REACT_REFRESH_ENTRY));
  }

  /** Whether hot module replacement is on. */
  public boolean hot() {
    return features.hot();
  }

  /** This configuration with other entries and output options, for a nested build. */
  public Config forNestedBuild(List<Entry> nestedEntries, Output nestedOutput) {
    return new Config(
        name,
        context,
        mode,
        nestedEntries,
        null,
        nestedOutput,
        target,
        module,
        resolve,
        resolveLoader,
        externals,
        optimization,
        sourceMaps,
        substitutions,
        features,
        performance,
        cache,
        watchOptions,
        run,
        plugins,
        options);
  }
}
