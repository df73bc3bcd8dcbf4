package dev.sheaf.loader;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.cache.DiskCache;
import dev.sheaf.cache.RemoteCache;
import dev.sheaf.config.CacheOptions;
import dev.sheaf.config.Config;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.FileState;
import dev.sheaf.naming.Hasher;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.script.ScriptFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the results of slow loaders on disk, for one build. An entry is found by all that is known
 * beforehand (the request, the loaders' code and options, the settings that loaders see) and is
 * used only if every file that the loaders read still has the same content. Failures are not kept.
 */
final class LoaderCache {
  /** Changes whenever an older entry would be misread. */
  private static final String FORMAT = "2";

  /** The built-in loaders that hand their work to a compiler. */
  private static final Set<String> SLOW =
      Set.of("babel-loader", "ts-loader", "sass-loader", "less-loader", "postcss-loader");

  /** A change of any package, a Babel preset for one, shows in these. */
  private static final List<String> PROJECT_FILES =
      List.of(
          "package.json",
          "package-lock.json",
          "yarn.lock",
          "pnpm-lock.yaml",
          "node_modules/.package-lock.json",
          ".browserslistrc");

  private final LoaderServices services;
  private final LoaderRegistry registry;
  private final CacheOptions options;
  private final DiskCache disk;
  private final @Nullable RemoteCache remote;
  private final Fingerprints fingerprints;
  private final NearbyConfigs configs;
  private final boolean startedEmpty;
  private final long startNanos = TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis());
  private final long firstStartNanos;
  private final Map<String, String> loaderKeys = new ConcurrentHashMap<>();
  private @Nullable String settings;

  /**
   * @param previous that of the compiler's last build
   */
  LoaderCache(LoaderServices services, LoaderRegistry registry, @Nullable LoaderCache previous) {
    this.firstStartNanos = previous == null ? startNanos : previous.firstStartNanos;
    this.services = services;
    this.registry = registry;
    this.options = services.config().cache();
    this.disk = new DiskCache(options.location(), options.readonly());
    this.remote = RemoteCache.of(services.scripts().environment(), options.readonly());
    this.startedEmpty = remote == null && disk.holdsOnlyPacks();
    this.fingerprints = new Fingerprints(services.resolvers());
    this.configs = new NearbyConfigs(services, fingerprints);
  }

  /** The index from which a chain's result is worth keeping, or -1. */
  int firstSlowLoader(LoadPlan plan) {
    int first = -1;
    for (int i = plan.loaders().size() - 1; i >= 0; i--) {
      LoaderUse use = plan.loaders().get(i);
      if (use.kind() != LoaderUse.Kind.NATIVE) {
        first = i;
      } else if (registry.instance(use) instanceof UserLoader || checksTypes(use)) {
        break;
      } else if (SLOW.contains(use.name())) {
        first = i;
      }
    }
    return first;
  }

  /** The result of the loaders from an index on: the stored one, or else that of {@code run}. */
  CompletableFuture<LoaderResult> through(
      LoaderChain chain, int index, Supplier<CompletableFuture<LoaderResult>> run) {
    if (startedEmpty && isBuiltIn(chain.plan())) {
      // Built-in compilers seldom leave a text to store, so the key is seldom worth making.
      return runAndStore(() -> keyOf(chain, index), chain, run);
    }
    String key = keyOf(chain, index);
    LoaderResult stored = replay(disk.get(key), chain);
    if (stored != null) {
      return CompletableFuture.completedFuture(stored);
    }
    if (remote == null) {
      return runAndStore(() -> key, chain, run);
    }
    return remote
        .get(remoteKey(key, chain))
        .thenComposeAsync(
            bytes -> {
              LoaderResult fetched = replay(bytes, chain);
              if (bytes == null || fetched == null) {
                return runAndStore(() -> key, chain, run);
              }
              disk.put(key, bytes);
              return CompletableFuture.completedFuture(fetched);
            },
            services.workers());
  }

  /** Bounds the cache's size, and returns a warning for each store that failed. */
  List<Diagnostic> finish() {
    disk.prune((long) options.maxAgeMillis());
    List<Diagnostic> warnings = new ArrayList<>(disk.warnings());
    if (remote != null) {
      warnings.addAll(remote.finish());
    }
    return warnings;
  }

  /** Does to the chain what an entry's loaders did, unless what they read has changed. */
  private @Nullable LoaderResult replay(byte @Nullable [] entry, LoaderChain chain) {
    StoredRun stored;
    try {
      stored = entry == null ? null : StoredRun.fromBytes(entry, services.root(), fingerprints);
    } catch (RuntimeException foreign) {
      return null;
    }
    if (stored == null) {
      return null;
    }
    chain.include(stored.effects());
    chain.setType(stored.type());
    if (stored.sideEffects() != null) {
      chain.setSideEffects(stored.sideEffects());
    }
    return new LoaderResult.Text(stored.content());
  }

  private CompletableFuture<LoaderResult> runAndStore(
      Supplier<String> key, LoaderChain chain, Supplier<CompletableFuture<LoaderResult>> run) {
    LoadEffects before = chain.effects();
    return run.get()
        .thenApply(
            result -> {
              if (result instanceof LoaderResult.Text) {
                store(key.get(), chain, before, result);
              }
              return result;
            });
  }

  private static boolean isBuiltIn(LoadPlan plan) {
    for (LoaderUse use : plan.loaders()) {
      if (use.kind() != LoaderUse.Kind.NATIVE) {
        return false;
      }
    }
    return true;
  }

  /** A server holds many branches at once, so each version of a file has an entry of its own. */
  private String remoteKey(String key, LoaderChain chain) {
    String path = chain.plan().resource().path();
    return FilePaths.isAbsolute(path) ? key + ":" + fingerprints.file(path) : key;
  }

  private void store(String key, LoaderChain chain, LoadEffects before, LoaderResult result) {
    LoadEffects all = chain.effects();
    if (!all.cacheable()
        || all.diagnostics().stream().anyMatch(Diagnostic::isError)
        || all.reads().files().stream().anyMatch(path -> mayHaveChangedSinceRead(path, chain))) {
      return;
    }
    // The loaders to the left will pitch again, and do again what they did then.
    LoadEffects own =
        new LoadEffects(
            all.reads(),
            all.assets().subList(before.assets().size(), all.assets().size()),
            all.diagnostics().subList(before.diagnostics().size(), all.diagnostics().size()),
            true,
            null);
    boolean flagged = !Objects.equals(chain.sideEffects(), chain.plan().sideEffects());
    StoredRun run =
        new StoredRun(result.content(), own, chain.type(), flagged ? chain.sideEffects() : null);
    byte[] bytes = run.toBytes(services.root(), fingerprints);
    disk.put(key, bytes);
    if (remote != null) {
      remote.put(remoteKey(key, chain), bytes);
    }
  }

  /** An engine keeps a script that it has loaded, such as a Babel plugin, for later builds. */
  private boolean mayHaveChangedSinceRead(String path, LoaderChain chain) {
    boolean mayBeLoaded = path.endsWith("js") && !path.equals(chain.plan().resource().path());
    long modified = FileState.of(path).modified();
    return modified >= (mayBeLoaded ? firstStartNanos : startNanos)
        && modified <= TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis() + 1);
  }

  /** A loader that checks types must run for its errors, whatever its output. */
  private static boolean checksTypes(LoaderUse use) {
    Value given = use.parsedOptions();
    return (use.name().equals("ts-loader") || use.name().equals("awesome-typescript-loader"))
        && !given.get("transpileOnly").isTruthy()
        && !given.get("happyPackMode").isTruthy();
  }

  private String keyOf(LoaderChain chain, int index) {
    LoadPlan plan = chain.plan();
    Hasher key = Hasher.quick().addField(settings()).add(index).add(chain.endsInParser() ? 1 : 0);
    key.addField(chain.moduleKey().replace(services.root(), ""));
    describe(plan.resolve(), key);
    for (LoaderUse use : plan.loaders()) {
      key.addField(loaderKeys.computeIfAbsent(use.request(), request -> hashLoader(use)));
      key.addField(configs.of(use, plan.folder()));
    }
    return key.finishAsHex();
  }

  private String hashLoader(LoaderUse use) {
    Hasher hasher = Hasher.quick();
    if (use.kind() != LoaderUse.Kind.NATIVE) {
      hasher.addField(fingerprints.code(use.path()));
    }
    if (describe(use.options(), hasher)) {
      // A function may read anything. The config's files are part of the settings already.
      Map<String, String> variables = new TreeMap<>(services.scripts().environment().variables());
      variables.keySet().removeIf(name -> name.startsWith("SHEAF_REMOTE_CACHE"));
      variables.forEach((name, value) -> hasher.addField(name).addField(portable(value)));
    }
    return hasher.finishAsHex();
  }

  /** Worked out on first use, since most builds have no slow loader. */
  private synchronized String settings() {
    if (settings == null) {
      settings = hashSettings();
    }
    return settings;
  }

  private String hashSettings() {
    Config config = services.config();
    Hasher hasher = Hasher.quick().addField(FORMAT).addField(options.version());
    hasher.addField(String.valueOf(LoaderCache.class.getPackage().getImplementationVersion()));
    hasher.addField(config.mode().word()).add(config.hot() ? 1 : 0);
    describe(Value.ofStrings(config.target().names()), hasher);
    describe(Value.ofStrings(config.target().browsers()), hasher);
    for (String key : List.of("devtool", "resolve", "externals", "loader")) {
      describe(config.options().get(key), hasher);
    }
    describe(new Value.Array(List.copyOf(config.module().loaderOptions())), hasher);
    hasher.add(config.sourceMaps().size());
    for (String key : List.of("hashFunction", "hashDigest", "hashDigestLength", "hashSalt")) {
      describe(config.options().get("output").get(key), hasher);
    }
    hasher.addField(String.valueOf(config.output().publicPath().text()));
    for (String path : options.buildDependencies()) {
      hasher.addField(fingerprints.code(FilePaths.resolve(services.root(), path)));
    }
    PackageJson project = services.resolvers().packages().nearest(services.root());
    String folder = project != null ? project.folder() : services.root();
    for (String name : PROJECT_FILES) {
      hasher.add(fingerprints.file(FilePaths.child(folder, name)));
    }
    for (String name : Loaders.VARIABLES) {
      hasher.addField(String.valueOf(services.scripts().environment().variable(name)));
    }
    return hasher.finishAsHex();
  }

  /** Hashes a value, and says whether it holds code, whose meaning its text does not settle. */
  private boolean describe(Value value, Hasher hasher) {
    boolean code = value instanceof Value.Function || value instanceof Value.Handle;
    if (value instanceof Value.Dict dict) {
      for (Map.Entry<String, Value> entry : dict.entries().entrySet()) {
        code |= describe(entry.getValue(), hasher.addField(portable(entry.getKey())));
      }
    } else if (value instanceof Value.Array array) {
      for (Value item : array.items()) {
        code |= describe(item, hasher);
      }
    } else if (value instanceof Value.Handle handle) {
      hasher.addField(handle.className());
    } else if (value instanceof Value.Bytes bytes) {
      hasher.add(bytes.value());
    } else if (value instanceof ScriptFunction function) {
      hasher.addField(function.source());
    } else {
      hasher.addField(portable(value.toString()));
    }
    hasher.addField(";");
    return code;
  }

  private String portable(String text) {
    return text.replace(services.root(), "");
  }
}
