package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Value;
import dev.sheaf.config.Browserslist;
import dev.sheaf.fs.FilePaths;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out the engines that a Babel config compiles for, as Babel does. */
final class BabelTargets {
  private final BabelLoader loader;
  private final Value settings;
  private final List<String> filesRead;

  /** {@code filesRead} takes the browserslist configs that the answers depend on. */
  BabelTargets(BabelLoader loader, Value settings, List<String> filesRead) {
    this.loader = loader;
    this.settings = settings;
    this.filesRead = filesRead;
  }

  /** Those of the whole config, in which {@code esmodules} narrows the browsers down. */
  Engines ofConfig() {
    Value targets = settings.get("targets");
    Value file = settings.get("browserslistConfigFile");
    String root = loader.lookup().root;
    return resolve(
        targets,
        targets.get("esmodules").isTruthy(),
        file.isFalse() ? null : root,
        file instanceof Value.Str path ? Path.of(FilePaths.resolve(root, path.value())) : null,
        settings.get("browserslistEnv"));
  }

  /** Those of a preset or plugin. Any option about them makes it ignore the config's. */
  Engines of(Value options) {
    Value targets = options.get("targets");
    // Babel 6's preset-env read no browserslist config.
    boolean ignoresConfig = options.get("ignoreBrowserslistConfig").isTruthy() || loader.isBabel6();
    if (!targets.isPresent()
        && !ignoresConfig
        && !options.get("configPath").isTruthy()
        && !options.get("browserslistEnv").isTruthy()) {
      return ofConfig();
    }
    String folder = FilePaths.resolve(loader.lookup().cwd, options.get("configPath").string("."));
    return resolve(
        targets,
        targets.get("esmodules").string("").equals("intersect"),
        ignoresConfig ? null : folder,
        null,
        options.get("browserslistEnv"));
  }

  private Engines resolve(
      Value targets,
      boolean intersects,
      @Nullable String configFolder,
      @Nullable Path configFile,
      Value section) {
    List<String> queries = Engines.queriesOf(targets);
    boolean namesNone = queries.isEmpty() && Engines.NONE.withNamed(targets).oldest().isEmpty();
    if (namesNone && configFolder != null) {
      queries = configured(configFolder, configFile, section);
    }
    String folder = configFolder == null ? loader.lookup().root : configFolder;
    BabelPackages packages = loader.packages();
    if (!targets.get("esmodules").isTruthy()) {
      return packages.browsers(queries, folder).withNamed(targets);
    }
    Engines withModules = packages.browsers(Engines.WITH_ES_MODULES, folder);
    return (intersects && !queries.isEmpty()
            ? packages.browsers(queries, folder).intersection(withModules)
            : withModules)
        .withNamed(targets);
  }

  private List<String> configured(String folder, @Nullable Path file, Value section) {
    Browserslist.Configured config =
        Browserslist.find(Path.of(folder), file, section.stringOrNull(), loader.environment());
    String manifest = FilePaths.child(folder, "package.json");
    if (loader.services().resolvers().files().isFile(manifest)) {
      filesRead.add(manifest);
    }
    if (config == null) {
      return loader.isBabel8() ? List.of("defaults") : List.of();
    }
    if (config.file() != null) {
      filesRead.add(FilePaths.of(config.file()));
    }
    return config.queries();
  }
}
