package dev.sheaf.config;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the defaults depend on besides the config: the project's package.json and its packages. */
final class Project {
  private static final int NEWEST_WEBPACK = 5;

  final Path context;
  final Environment environment;
  private final Path root;
  private final Value manifest;
  private final int webpackMajor;

  Project(Path context, Environment environment) {
    this.context = context;
    this.environment = environment;
    Path folder = context;
    while (folder != null && !Files.isRegularFile(folder.resolve("package.json"))) {
      folder = folder.getParent();
    }
    root = folder == null ? context : folder;
    manifest = readJson(root.resolve("package.json"));
    webpackMajor = majorOf("webpack");
  }

  /** The nearest folder with a package.json, else the context. */
  Path root() {
    return root;
  }

  /** The name in the context's own package.json; empty without one. */
  String name() {
    return root.equals(context) ? manifest.get("name").string("") : "";
  }

  /** The major version of webpack whose defaults the project expects. */
  int webpackMajor() {
    return webpackMajor;
  }

  Path cacheFolder() {
    return root.resolve("node_modules/.cache/sheaf");
  }

  boolean hasTsConfig() {
    return Files.isRegularFile(context.resolve("tsconfig.json"))
        || Files.isRegularFile(root.resolve("tsconfig.json"));
  }

  /** Returns the folder of an installed package. */
  @Nullable Path installed(String name) {
    for (Path folder = context; folder != null; folder = folder.getParent()) {
      Path candidate = folder.resolve("node_modules").resolve(name);
      if (Files.isRegularFile(candidate.resolve("package.json"))) {
        return candidate;
      }
    }
    return null;
  }

  /** The major version of webpack or webpack-cli; 5 for any newer one, and for none. */
  int majorOf(String name) {
    String range =
        manifest
            .get("devDependencies")
            .get(name)
            .or(manifest.get("dependencies").get(name))
            .string("");
    Path installed = installed(name);
    // A copy above the project that the project does not ask for is somebody else's.
    boolean owned = installed != null && (installed.startsWith(root) || !range.isEmpty());
    if (installed != null && owned) {
      return major(readJson(installed.resolve("package.json")).get("version").string(""));
    }
    return range.startsWith(">")
        ? NEWEST_WEBPACK
        : major(range.substring(range.lastIndexOf('|') + 1));
  }

  private static int major(String version) {
    int start = 0;
    while (start < version.length() && "^~=v ".indexOf(version.charAt(start)) >= 0) {
      start++;
    }
    int digit = start < version.length() ? version.charAt(start) - '0' : 0;
    boolean single = start + 1 >= version.length() || !Character.isDigit(version.charAt(start + 1));
    return single && digit >= 1 && digit < NEWEST_WEBPACK ? digit : NEWEST_WEBPACK;
  }

  /** Reads a JSON file; one that is not there is undefined. */
  static Value readJson(Path file) {
    String text = readText(file);
    return text == null
        ? Value.UNDEFINED
        : Json.parse(Source.of(file.toString(), text.getBytes(StandardCharsets.UTF_8)));
  }

  static @Nullable String readText(Path file) {
    if (!Files.isRegularFile(file)) {
      return null;
    }
    try {
      return Source.of(file.toString(), Files.readAllBytes(file)).text();
    } catch (IOException failure) {
      throw new BuildFailure("Cannot read " + file + ": " + failure.getMessage());
    }
  }
}
