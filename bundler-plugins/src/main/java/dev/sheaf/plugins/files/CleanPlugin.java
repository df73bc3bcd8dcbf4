package dev.sheaf.plugins.files;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;
import dev.sheaf.build.Internals;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loaders.glob.AnchoredGlob;
import dev.sheaf.naming.FileNameTemplate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** {@code clean-webpack-plugin}: deletes old output, once a build has succeeded. */
final class CleanPlugin implements Plugin {
  static final String NAME = "clean-webpack-plugin";

  private final Value options;

  /** Up to version 1 the first argument listed what to delete, starting from the option root. */
  private final List<String> olderPaths;

  private Set<String> previousAssets = Set.of();
  private boolean hasCleaned;

  CleanPlugin(Value given) {
    List<Value> arguments = given.items();
    boolean hasOptions = arguments.size() == 2 && arguments.get(1) instanceof Value.Dict;
    olderPaths = hasOptions ? arguments.get(0).strings() : given.strings();
    options = hasOptions ? arguments.get(1) : given.asDict();
    PluginOptions.allowOnly(
        NAME,
        options,
        "dry",
        "verbose",
        "cleanStaleWebpackAssets",
        "protectWebpackAssets",
        "cleanOnceBeforeBuildPatterns",
        "cleanAfterEveryBuildPatterns",
        "dangerouslyAllowCleanPatternsOutsideProject",
        // Those of versions 0 and 1.
        "root",
        "exclude",
        "watch",
        "beforeEmit",
        "allowExternal");
  }

  @Override
  public void apply(Compiler compiler) {
    compiler.hooks().emit().tap(NAME, this::beforeWriting);
    compiler.hooks().afterEmit().tap(NAME, this::afterWriting);
  }

  private void beforeWriting(Compilation compilation) {
    if (hasCleaned || !compilation.errors().isEmpty()) {
      return;
    }
    hasCleaned = true;
    Predicate<String> chosen =
        olderPaths.isEmpty()
            ? selection(
                options.get("cleanOnceBeforeBuildPatterns").or(Value.of("**/*")).strings(),
                outputOf(compilation),
                compilation)
            : olderSelection(compilation);
    // What is about to be written is replaced whole instead, so that it is never missing.
    Set<String> assets = pathsOfAssets(compilation);
    delete(path -> !assets.contains(path) && chosen.test(path), compilation);
  }

  private void afterWriting(Compilation compilation) {
    if (!compilation.errors().isEmpty()) {
      return;
    }
    Set<String> assets = pathsOfAssets(compilation);
    Set<String> stale =
        new HashSet<>(
            options.get("cleanStaleWebpackAssets").bool(true) ? previousAssets : Set.of());
    stale.removeAll(assets);
    previousAssets = assets;
    List<String> patterns = options.get("cleanAfterEveryBuildPatterns").strings();
    if (!stale.isEmpty() || !patterns.isEmpty()) {
      Predicate<String> chosen = selection(patterns, outputOf(compilation), compilation);
      boolean protects = options.get("protectWebpackAssets").bool(true);
      delete(
          path ->
              stale.contains(path) || (chosen.test(path) && !(protects && assets.contains(path))),
          compilation);
    }
  }

  private void delete(Predicate<String> doomed, Compilation compilation) {
    new OutputCleaner(compilation, options.get("dry").isTruthy(), options.get("verbose").isTruthy())
        .delete(doomed);
  }

  private Predicate<String> olderSelection(Compilation compilation) {
    String root =
        FilePaths.resolve(
            FilePaths.of(compilation.compiler().context()), options.get("root").string("."));
    List<String> patterns = new ArrayList<>(olderPaths);
    for (String path : olderPaths) {
      for (String kept : options.get("exclude").strings()) {
        patterns.add('!' + path + '/' + kept);
      }
    }
    return selection(patterns, root, compilation);
  }

  /**
   * Selects what is in or below a match. A later pattern that starts with "!" takes matches back.
   */
  private static Predicate<String> selection(
      List<String> patterns, String folder, Compilation compilation) {
    String output = outputOf(compilation);
    Predicate<String> selected = path -> false;
    for (String pattern : patterns) {
      boolean spares = pattern.startsWith("!");
      AnchoredGlob glob = AnchoredGlob.of(folder, spares ? pattern.substring(1) : pattern, spares);
      if (!spares && !FilePaths.contains(output, glob.base()) && !glob.matches(output)) {
        compilation
            .compiler()
            .logger(NAME)
            .log(
                Logger.Level.WARN,
                "Of '" + pattern + "', only what is in the output folder is deleted.");
      }
      Predicate<String> covers = path -> coveredBy(glob, path);
      selected = spares ? selected.and(covers.negate()) : selected.or(covers);
    }
    return selected;
  }

  private static boolean coveredBy(AnchoredGlob glob, String file) {
    for (String path = file; !FilePaths.isRoot(path); path = FilePaths.parent(path)) {
      if (glob.matches(path)) {
        return true;
      }
    }
    return false;
  }

  private static Set<String> pathsOfAssets(Compilation compilation) {
    Set<String> paths = new HashSet<>();
    for (Asset asset : compilation.assets()) {
      paths.add(
          FilePaths.resolve(outputOf(compilation), FileNameTemplate.withoutQuery(asset.name())));
    }
    return paths;
  }

  private static String outputOf(Compilation compilation) {
    return FilePaths.of(Internals.of(compilation).outputFolder());
  }
}
