package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Folder;
import dev.sheaf.fs.Glob;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loaders.transpile.BabelScripts.Loaded;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.source.Source;
import dev.sheaf.value.JsRegex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the config files that Babel would read for a file, and the parts of them that apply to it.
 */
final class BabelLookup {
  private static final List<String> PROJECT_FILES =
      List.of(
          "babel.config.js",
          "babel.config.cjs",
          "babel.config.mjs",
          "babel.config.json",
          "babel.config.cts",
          "babel.config.ts");
  private static final List<String> RELATIVE_FILES =
      List.of(
          ".babelrc",
          ".babelrc.js",
          ".babelrc.cjs",
          ".babelrc.mjs",
          ".babelrc.json",
          ".babelrc.cts");
  private static final String IGNORE_FILE = ".babelignore";
  private static final int DEEPEST_EXTENDS = 50;

  /** What applies to one file. Files with equal keys have the same layers. */
  static final class Found {
    final List<BabelConfig.Layer> layers = new ArrayList<>();
    final List<String> files = new ArrayList<>();
    final StringBuilder key = new StringBuilder();
    boolean ignored;
  }

  /** The .babelrc and .babelignore that apply to a folder. */
  private record Nearby(@Nullable String config, @Nullable String ignore) {}

  private final LoaderServices services;
  private final FileCache files;
  private final Value options;
  private final Value caller;
  private final boolean isBabel6;
  private final @Nullable String projectFile;
  private final Map<String, Loaded> loaded = new HashMap<>();
  private final Map<String, Nearby> nearbyByFolder = new ConcurrentHashMap<>();
  private final Map<String, Glob> globs = new ConcurrentHashMap<>();
  final BabelScripts scripts;
  final String cwd;
  final String root;
  final String envName;

  BabelLookup(LoaderServices services, BabelMemory memory, Value.Dict given, boolean isBabel6) {
    Environment environment = services.scripts().environment();
    this.services = services;
    this.isBabel6 = isBabel6;
    this.files = services.resolvers().files();
    this.cwd =
        FilePaths.resolve(FilePaths.of(environment.directory()), given.get("cwd").string("."));
    this.envName =
        given
            .get("envName")
            .or(Value.of(environment.variable("BABEL_ENV")))
            .or(Value.of(environment.variable("NODE_ENV")))
            .string("development");
    this.options = BabelScripts.describe(services, given);
    this.caller = BabelLoader.caller(services, options);
    this.root = findRoot(FilePaths.resolve(cwd, given.get("root").string(".")));
    this.scripts =
        new BabelScripts(
            services,
            memory,
            Value.dict().put("envName", envName).put("root", root).put("caller", caller).build());
    Value configFile = given.get("configFile");
    this.projectFile =
        configFile.isFalse() || isBabel6
            ? null
            : configFile instanceof Value.Str path
                ? FilePaths.resolve(cwd, path.value())
                : firstFile(root, PROJECT_FILES);
  }

  private String findRoot(String start) {
    if (options.get("rootMode").string("root").startsWith("upward")) {
      for (Folder folder = files.folder(start); folder != null; folder = folder.parent()) {
        if (firstFile(folder.path(), PROJECT_FILES) != null) {
          return folder.path();
        }
      }
    }
    return start;
  }

  private @Nullable String firstFile(String folder, List<String> names) {
    for (String name : names) {
      if (files.isFile(FilePaths.child(folder, name))) {
        return FilePaths.child(folder, name);
      }
    }
    return null;
  }

  Found find(String path) {
    Found found = new Found();
    Value project = Value.UNDEFINED;
    if (projectFile != null) {
      project = load(projectFile).options();
      addFile(projectFile, path, found, 0);
    }
    if (options.get("babelrc").or(project.get("babelrc")).bool(true)) {
      Nearby nearby = nearby(FilePaths.parent(path), project);
      if (nearby.ignore() != null) {
        addFile(nearby.ignore(), path, found, 0);
      }
      if (nearby.config() != null) {
        addFile(nearby.config(), path, found, 0);
      }
    }
    add(options, cwd, path, found, 0);
    return found;
  }

  /** The parts of a preset that apply to a file. */
  Found within(Loaded preset, String folder, String path) {
    Found found = new Found();
    add(preset.options(), folder, path, found, 0);
    return found;
  }

  private Nearby nearby(String folder, Value project) {
    Nearby known = nearbyByFolder.get(folder);
    if (known == null) {
      known = findNearby(folder, project);
      nearbyByFolder.put(folder, known);
    }
    return known;
  }

  /** Babel 7 looks no further than the file's package, and only if that is one of the roots. */
  private Nearby findNearby(String folder, Value project) {
    List<String> folders = new ArrayList<>();
    for (Folder above = files.folder(folder); above != null; above = above.parent()) {
      if (!isBabel6 && FilePaths.name(above.path()).equals("node_modules")) {
        break;
      }
      folders.add(above.path());
      if (!isBabel6 && files.isFile(FilePaths.child(above.path(), "package.json"))) {
        break;
      }
    }
    String config = null;
    String ignore = null;
    if (isBabel6 || hasRoot(folders, project)) {
      for (String candidate : folders) {
        config = config != null ? config : relativeConfig(candidate);
        ignore = ignore != null ? ignore : firstFile(candidate, List.of(IGNORE_FILE));
      }
    }
    return new Nearby(config, ignore);
  }

  private @Nullable String relativeConfig(String folder) {
    String file = firstFile(folder, isBabel6 ? List.of(".babelrc") : RELATIVE_FILES);
    PackageJson manifest = file == null ? services.resolvers().packages().at(folder) : null;
    return manifest != null && manifest.data().get("babel").isPresent() ? manifest.path() : file;
  }

  private boolean hasRoot(List<String> folders, Value project) {
    Value given = options.get("babelrcRoots");
    Value roots = given.or(project.get("babelrcRoots"));
    if (!roots.isPresent() || roots instanceof Value.Bool) {
      return roots.bool(folders.contains(root));
    }
    String start = given.isPresent() || projectFile == null ? cwd : FilePaths.parent(projectFile);
    return folders.stream().anyMatch(folder -> matches(roots, start, folder));
  }

  private void addFile(String file, String path, Found found, int depth) {
    if (depth > DEEPEST_EXTENDS) {
      throw new BuildFailure(
          Diagnostic.error("This Babel config extends itself")
              .at(Diagnostic.Location.ofFile(file)));
    }
    Loaded config = load(file);
    found.files.addAll(config.files());
    found.key.append(file);
    add(config.options(), FilePaths.parent(file), path, found, depth);
  }

  /** Adds a config's layers in Babel's order: itself, its env, then each override with its env. */
  private void add(Value config, String folder, String path, Found found, int depth) {
    boolean applies = applies(config, folder, path);
    found.key.append(applies ? '+' : '-');
    if (!applies) {
      return;
    }
    found.ignored |=
        (config.get("ignore").isPresent() && matches(config.get("ignore"), folder, path))
            || (config.get("only").isPresent() && !matches(config.get("only"), folder, path));
    if (config.get("extends") instanceof Value.Str base) {
      addFile(resolve(folder, base.value()), path, found, depth + 1);
    }
    found.layers.add(new BabelConfig.Layer(config, folder));
    if (config.get("env").get(envName) instanceof Value.Dict forEnv) {
      add(forEnv, folder, path, found, depth);
    }
    for (Value override : config.get("overrides").items()) {
      add(override, folder, path, found, depth);
    }
  }

  private String resolve(String folder, String request) {
    String file = FilePaths.resolve(folder, request);
    if (files.isFile(file)) {
      return file;
    }
    String found = services.resolvers().node(false).pathOf(folder, request);
    return found == null ? file : found;
  }

  private boolean applies(Value config, String folder, String path) {
    return (!config.get("test").isPresent() || matches(config.get("test"), folder, path))
        && (!config.get("include").isPresent() || matches(config.get("include"), folder, path))
        && !(config.get("exclude").isPresent() && matches(config.get("exclude"), folder, path));
  }

  private boolean matches(Value pattern, String folder, String path) {
    if (pattern instanceof Value.Array any) {
      for (Value item : any.items()) {
        if (matches(item, folder, path)) {
          return true;
        }
      }
      return false;
    }
    if (pattern instanceof Value.Regex regex) {
      return JsRegex.of(regex).test(path);
    }
    if (pattern instanceof Value.Function test) {
      return test.call(
              Value.of(path),
              Value.dict()
                  .put("dirname", folder)
                  .put("envName", envName)
                  .put("caller", caller)
                  .build())
          .isTruthy();
    }
    String full = FilePaths.resolve(folder, pattern.string("."));
    if (full.indexOf('*') < 0) {
      return FilePaths.contains(full, path);
    }
    return globs.computeIfAbsent(full, Glob::of).matches(path)
        || globs.computeIfAbsent(full + "/**", Glob::of).matches(path);
  }

  private Loaded load(String file) {
    synchronized (loaded) {
      Loaded config = loaded.get(file);
      if (config == null) {
        config = isScript(file) ? scripts.loadConfig(file) : read(file);
        loaded.put(file, config);
      }
      return config;
    }
  }

  private static boolean isScript(String file) {
    return List.of(".js", ".cjs", ".mjs", ".ts", ".cts", ".mts")
        .contains(FilePaths.extension(file));
  }

  private Loaded read(String file) {
    try {
      Source source = Source.of(file, files.read(file));
      Value data =
          switch (FilePaths.name(file)) {
            case IGNORE_FILE -> Value.dict().put("ignore", patternsIn(source.text())).build();
            case "package.json" -> Json5.parse(source).get("babel");
            default -> Json5.parse(source);
          };
      return new Loaded(data, List.of(file));
    } catch (IOException e) {
      throw new BuildFailure("Cannot read the Babel config " + file);
    }
  }

  private static Value patternsIn(String ignoreFile) {
    List<String> patterns = new ArrayList<>();
    for (String line : ignoreFile.split("\n", -1)) {
      String pattern = line.split("#", -1)[0].strip();
      if (!pattern.isEmpty()) {
        patterns.add(pattern);
      }
    }
    return Value.ofStrings(patterns);
  }
}
