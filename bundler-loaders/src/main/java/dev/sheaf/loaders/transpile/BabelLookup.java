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
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.script.ScriptHost;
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
  private static final int DEEPEST_EXTENDS = 50;

  /** A config file or preset as data, with the files that making it read. */
  private record Loaded(Value options, List<String> files) {}

  /** What applies to one file. Files with equal keys have the same layers. */
  static final class Found {
    final List<BabelConfig.Layer> layers = new ArrayList<>();
    final List<String> files = new ArrayList<>();
    final StringBuilder key = new StringBuilder();
    boolean ignored;
  }

  private final LoaderServices services;
  private final FileCache files;
  private final Value options;
  private final String cwd;
  private final @Nullable String projectFile;
  private final Map<String, Loaded> loaded = new HashMap<>();
  private final Map<String, String> relativeFileByFolder = new ConcurrentHashMap<>();
  private final Map<String, Glob> globs = new ConcurrentHashMap<>();
  final String root;
  final String envName;

  BabelLookup(LoaderServices services, Value.Dict given) {
    Environment environment = services.scripts().environment();
    this.services = services;
    this.files = services.resolvers().files();
    this.cwd =
        FilePaths.resolve(FilePaths.of(environment.directory()), given.get("cwd").string("."));
    this.envName =
        given
            .get("envName")
            .or(Value.of(environment.variable("BABEL_ENV")))
            .or(Value.of(environment.variable("NODE_ENV")))
            .string("development");
    // Only JavaScript can tell which package a function came from.
    this.options =
        ScriptHost.owning(given) == null
            ? given
            : services.scripts().callWorker(BabelLoader.CONFIG_SCRIPT, "describe", given).join();
    this.root = findRoot(FilePaths.resolve(cwd, given.get("root").string(".")));
    Value configFile = given.get("configFile");
    this.projectFile =
        configFile.isFalse()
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
      String relative =
          relativeFile(
              FilePaths.parent(path), options.get("babelrcRoots").or(project.get("babelrcRoots")));
      if (!relative.isEmpty()) {
        addFile(relative, path, found, 0);
      }
    }
    add(options, cwd, path, found, 0);
    return found;
  }

  /** What a preset that we do not know comes to for a file. It is called once for its options. */
  Found expand(BabelItem preset, String path) {
    Found found = new Found();
    Loaded expanded;
    synchronized (loaded) {
      String key = preset.folder() + " " + preset.request() + " " + preset.options();
      expanded = loaded.get(key);
      if (expanded == null) {
        expanded = evaluate("expandPreset", preset.toValue());
        loaded.put(key, expanded);
      }
    }
    found.files.addAll(expanded.files());
    add(
        expanded.options(),
        expanded.files().isEmpty() ? preset.folder() : FilePaths.parent(expanded.files().get(0)),
        path,
        found,
        0);
    return found;
  }

  /** The nearest .babelrc within the file's package, if that package's are read. Else "". */
  private String relativeFile(String folder, Value roots) {
    String known = relativeFileByFolder.get(folder);
    if (known != null) {
      return known;
    }
    PackageJson owner = services.resolvers().packages().nearest(folder);
    boolean applies =
        owner == null
            ? FilePaths.contains(root, folder)
            : roots.isPresent()
                ? isRoot(roots, owner.folder())
                : FilePaths.contains(owner.folder(), root);
    String file = null;
    for (Folder above = files.folder(folder);
        applies && file == null && above != null;
        above = above.parent()) {
      file = firstFile(above.path(), RELATIVE_FILES);
      if (owner != null && owner.folder().equals(above.path())) {
        file = file == null && owner.data().get("babel").isPresent() ? owner.path() : file;
        break;
      }
    }
    relativeFileByFolder.put(folder, file == null ? "" : file);
    return file == null ? "" : file;
  }

  private boolean isRoot(Value roots, String packageFolder) {
    return roots instanceof Value.Bool all
        ? all.value()
        : matches(roots, root, packageFolder, false);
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
        (config.get("ignore").isPresent() && matches(config.get("ignore"), folder, path, true))
            || (config.get("only").isPresent() && !matches(config.get("only"), folder, path, true));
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
    return services
        .scripts()
        .callWorker(BabelLoader.CONFIG_SCRIPT, "resolve", Value.of(folder), Value.of(request))
        .join()
        .string(file);
  }

  private boolean applies(Value config, String folder, String path) {
    return (!config.get("test").isPresent() || matches(config.get("test"), folder, path, true))
        && (!config.get("include").isPresent()
            || matches(config.get("include"), folder, path, true))
        && !(config.get("exclude").isPresent()
            && matches(config.get("exclude"), folder, path, true));
  }

  private boolean matches(Value pattern, String folder, String path, boolean orInside) {
    if (pattern instanceof Value.Array any) {
      for (Value item : any.items()) {
        if (matches(item, folder, path, orInside)) {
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
              Value.of(path), Value.dict().put("dirname", folder).put("envName", envName).build())
          .isTruthy();
    }
    String full = FilePaths.resolve(folder, pattern.string("."));
    if (full.indexOf('*') < 0) {
      return orInside ? FilePaths.contains(full, path) : full.equals(path);
    }
    return globs.computeIfAbsent(full, Glob::of).matches(path)
        || (orInside && globs.computeIfAbsent(full + "/**", Glob::of).matches(path));
  }

  private Loaded load(String file) {
    synchronized (loaded) {
      Loaded config = loaded.get(file);
      if (config == null) {
        config =
            file.endsWith(".json") || file.endsWith(".babelrc")
                ? read(file)
                : evaluate("loadConfig", Value.of(file));
        loaded.put(file, config);
      }
      return config;
    }
  }

  private Loaded read(String file) {
    try {
      Value data = Json5.parse(Source.of(file, files.read(file)));
      return new Loaded(
          FilePaths.name(file).equals("package.json") ? data.get("babel") : data, List.of(file));
    } catch (IOException e) {
      throw new BuildFailure("Cannot read the Babel config " + file);
    }
  }

  private Loaded evaluate(String method, Value subject) {
    Value context =
        Value.dict()
            .put("envName", envName)
            .put("root", root)
            .put("caller", BabelLoader.caller(services, options))
            .build();
    Value answer =
        services.scripts().callWorker(BabelLoader.CONFIG_SCRIPT, method, subject, context).join();
    return new Loaded(answer.get("options"), answer.get("files").strings());
  }
}
