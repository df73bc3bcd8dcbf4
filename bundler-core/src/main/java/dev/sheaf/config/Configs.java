package dev.sheaf.config;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Config} from what the user wrote. */
public final class Configs {
  /** The plugins that this package takes in and that configs name most, for "did you mean". */
  public static final List<String> COMMON_PLUGINS =
      List.of(
          "DefinePlugin",
          "ProvidePlugin",
          "EnvironmentPlugin",
          "IgnorePlugin",
          "NormalModuleReplacementPlugin",
          "ContextReplacementPlugin",
          "HotModuleReplacementPlugin",
          "SourceMapDevToolPlugin",
          "LimitChunkCountPlugin",
          "DllReferencePlugin",
          "mini-css-extract-plugin",
          "terser-webpack-plugin",
          "css-minimizer-webpack-plugin");

  private Configs() {}

  /** Reads a configuration that came from no file. */
  public static Config read(Value written, Environment environment) {
    return read(written, null, environment);
  }

  /**
   * Reads one configuration, or throws a {@link BuildFailure} that lists every mistake in it.
   *
   * @param written its built-in plugins are {@code {name, options}} or {@code {name, arguments}}
   * @param file where it came from, so that a mistake can be shown in place
   */
  public static Config read(Value written, @Nullable Path file, Environment environment) {
    Mistakes mistakes = new Mistakes(file);
    if (!(written instanceof Value.Dict)) {
      throw mistakes.fail(
          "", "A configuration must be an object, not " + Validator.describe(written), null);
    }
    Path context = environment.directory().resolve(written.get("context").string("")).normalize();
    Project project = new Project(context, environment);
    Options options = new Options(written);

    LegacySpellings legacy = new LegacySpellings();
    legacy.rewrite(options);
    if (written.get("validate").isFalse()) {
      return readUnchecked(options, legacy, project, mistakes);
    }
    Validator.check(options.build(), mistakes);
    mistakes.throwIfAny();
    return complete(options, legacy, project, mistakes, List.of());
  }

  /** Wrong values become notices, and are the explanation if the config cannot be read. */
  private static Config readUnchecked(
      Options options, LegacySpellings legacy, Project project, Mistakes mistakes) {
    Mistakes overlooked = new Mistakes(mistakes.file);
    Validator.checkKnownKeys(options.build(), overlooked);
    List<String> notices = new ArrayList<>();
    for (Diagnostic mistake : overlooked.all()) {
      notices.add(mistake.message() + ". The build goes on because of validate: false.");
    }
    try {
      return complete(options, legacy, project, mistakes, notices);
    } catch (RuntimeException unreadable) {
      overlooked.throwIfAny();
      throw unreadable;
    }
  }

  private static Config complete(
      Options options,
      LegacySpellings legacy,
      Project project,
      Mistakes mistakes,
      List<String> earlierNotices) {
    List<String> notices = new ArrayList<>(earlierNotices);
    notices.addAll(IdleOptions.notices(options.build()));
    Shorthands.expand(options, mistakes);
    LegacyDefaults.apply(options, project);
    Platform platform = Defaults.apply(options, project, mistakes);
    NodePolyfills.apply(options, legacy.nodeModules(), project, platform);
    BuiltInPlugins plugins = new BuiltInPlugins(options, project, mistakes, legacy);
    plugins.applyAll();
    notices.addAll(IdleOptions.notices(plugins.minimizers));
    notices.addAll(legacy.notices());
    Config config =
        new ConfigReader(options.build(), plugins, project, mistakes).read(platform, notices);
    mistakes.throwIfAny();
    return config;
  }

  /** Whether a plugin is one of those that are folded into the options when a config is read. */
  public static boolean setsOptions(PluginSpec plugin, Config config, Environment environment) {
    Project project = new Project(config.context(), environment);
    Options scratch = new Options(config.options());
    return new BuiltInPlugins(scratch, project, new Mistakes(null), new LegacySpellings())
        .take(plugin);
  }

  /**
   * Whether the project in the working directory was written for webpack-cli 3 or its forerunner.
   */
  public static boolean expectsOldCommandLine(Environment environment) {
    Project project = new Project(environment.directory(), environment);
    return project.webpackMajor() <= 3
        || (project.webpackMajor() == 4 && project.majorOf("webpack-cli") <= 3);
  }

  /** Returns the configuration with the entries that its {@code entry} function returned. */
  public static Config withEntries(Config config, Value returned) {
    Mistakes mistakes = new Mistakes(null);
    Validator.check(Value.dict().put("entry", returned).build(), mistakes);
    mistakes.throwIfAny();
    List<Entry> entries =
        EntryReader.read(Shorthands.entries(returned), config.context(), mistakes);
    entries.addAll(config.entries());
    mistakes.throwIfAny();
    return config.forNestedBuild(List.copyOf(entries), config.output());
  }

  /** Reads an object that a cache group's function returned. */
  public static SplitChunks.CacheGroup cacheGroup(Config config, String key, Value returned) {
    return new SplitChunksReader(config.options().get("optimization").get("splitChunks"))
        .group(key, returned);
  }
}
