package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Suggestions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the config files that a command line means. */
final class ConfigSearch {
  private static final List<String> BASE_NAMES =
      List.of(
          "sheaf.config",
          "webpack.config",
          "webpack.config.babel",
          ".webpack/webpack.config",
          "webpackfile");
  private static final List<String> EXTENSIONS =
      List.of(".json", ".js", ".mjs", ".cjs", ".ts", ".mts", ".cts");

  private ConfigSearch() {}

  /** Returns the named files, else the first default one, else none. */
  static List<Path> find(List<String> named, Path directory) {
    List<Path> files = new ArrayList<>();
    for (String name : named) {
      Path file = directory.resolve(name).normalize();
      Path found = Files.isRegularFile(file) ? file : withExtension(directory, name);
      if (found == null) {
        throw new BuildFailure(
            Diagnostic.error("The config file '" + name + "' does not exist")
                .hint(similarTo(file)));
      }
      files.add(found);
    }
    for (int i = 0; files.isEmpty() && i < BASE_NAMES.size(); i++) {
      Path found = withExtension(directory, BASE_NAMES.get(i));
      if (found != null) {
        files.add(found);
      }
    }
    return files;
  }

  private static @Nullable Path withExtension(Path directory, String base) {
    for (String extension : EXTENSIONS) {
      Path file = directory.resolve(base + extension);
      if (Files.isRegularFile(file)) {
        return file.normalize();
      }
    }
    return null;
  }

  private static @Nullable String similarTo(Path file) {
    String[] siblings = file.resolveSibling("").toFile().list();
    return siblings == null
        ? null
        : Suggestions.didYouMean(String.valueOf(file.getFileName()), Arrays.asList(siblings));
  }
}
