package dev.sheaf.loader;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Loader;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Suggestions;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.resolve.Alias;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.resolve.Packages;
import dev.sheaf.resolve.Resolver;
import dev.sheaf.resolve.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds loaders for one build. A loader in Java is known by its npm name, or by a path inside that
 * package, which is how it comes back when another loader writes the chain into a request.
 */
final class LoaderRegistry {
  private static final String PACKAGES = "/node_modules/";
  private static final String MAIN_FILE = "index.js";

  private final LoaderServices services;
  private final Map<String, LoaderUse> found = new ConcurrentHashMap<>();
  private final Map<String, NativeLoader> instances = new ConcurrentHashMap<>();
  private @Nullable Map<String, BuiltInLoaders> families;
  private @Nullable ScriptLoaders scriptLoaders;

  LoaderRegistry(LoaderServices services) {
    this.services = services;
  }

  /** Forgets what may have changed since the last build. */
  void forget() {
    found.clear();
    instances.clear();
  }

  /** Finds a loader from a folder, or throws a {@link BuildFailure}. */
  LoaderUse find(String folder, LoaderRequest request) {
    String key = folder.concat("!").concat(request.name()).concat(request.query());
    LoaderUse use = found.get(key);
    if (use == null) {
      use = search(folder, request);
      found.put(key, use);
    }
    return use;
  }

  NativeLoader instance(LoaderUse use) {
    NativeLoader instance = instances.get(use.request());
    return instance != null ? instance : create(use);
  }

  synchronized ScriptLoaders scriptLoaders() {
    if (scriptLoaders == null) {
      scriptLoaders =
          ServiceLoader.load(ScriptLoaders.class, services.classLoader())
              .findFirst()
              .orElseThrow(() -> new BuildFailure("JavaScript loaders need bundler-loaders"));
    }
    return scriptLoaders;
  }

  private LoaderUse search(String folder, LoaderRequest written) {
    LoaderRequest request = written;
    Resolver resolver = services.resolvers().of(services.config().resolveLoader(), "");
    String name = FileUrls.toRequest(FilePaths.withForwardSlashes(request.name()));
    LoaderUse builtIn = isAliased(resolver, name) ? null : builtIn(name, request);
    String path = null;
    if (builtIn == null && resolver.resolve(folder, name) instanceof Resource file) {
      path = file.path();
      if (!file.query().isEmpty() && !request.options().isPresent()) {
        // An alias may bring options along.
        request = LoaderRequest.parse(name + file.query());
      }
      builtIn = builtIn(path, request);
    }
    if (builtIn != null) {
      try {
        instance(builtIn);
        return builtIn;
      } catch (LoaderSetup.Declined declined) {
        path = realPackage(resolver, folder, builtIn, declined);
      }
    }
    if (path == null) {
      throw missing(resolver, folder, name);
    }
    String label =
        FilePaths.isAbsolute(name) ? InlineRequest.relativeTo(services.root(), name) : name;
    return new LoaderUse(
        label, scriptKind(path), path, request.query(), request.options(), request.ident(), false);
  }

  private @Nullable LoaderUse builtIn(String nameOrPath, LoaderRequest request) {
    int packages = nameOrPath.lastIndexOf(PACKAGES);
    String inPackages =
        packages < 0 ? nameOrPath : nameOrPath.substring(packages + PACKAGES.length());
    String name = Packages.nameIn(inPackages);
    if (name.isEmpty()
        || name.startsWith(".")
        || services.realLoaders().contains(name)
        || !families().containsKey(name)) {
      return null;
    }
    String file = inPackages.equals(name) ? name + "/" + MAIN_FILE : inPackages;
    return new LoaderUse(
        name,
        LoaderUse.Kind.NATIVE,
        services.root() + PACKAGES + file,
        request.query(),
        request.options(),
        request.ident(),
        false);
  }

  private synchronized NativeLoader create(LoaderUse use) {
    NativeLoader instance = instances.get(use.request());
    if (instance == null) {
      BuiltInLoaders family = families().get(use.name());
      if (family == null) {
        throw new IllegalStateException("Not a built-in loader: " + use.name());
      }
      instance =
          family.create(new LoaderSetup(use.name(), subpath(use), use.parsedOptions(), services));
      instances.put(use.request(), instance);
    }
    return instance;
  }

  private String subpath(LoaderUse use) {
    int start = services.root().length() + PACKAGES.length() + use.name().length() + 1;
    String subpath = use.path().substring(start);
    return subpath.equals(MAIN_FILE) ? "" : subpath;
  }

  private String realPackage(
      Resolver resolver, String folder, LoaderUse builtIn, LoaderSetup.Declined declined) {
    String name = builtIn.name();
    String subpath = subpath(builtIn);
    String path = resolver.pathOf(folder, subpath.isEmpty() ? name : name + "/" + subpath);
    String what = declined.diagnostics().get(0).message();
    if (path == null) {
      throw new BuildFailure(
          Diagnostic.error("The built-in " + name + " does not support " + what)
              .hint("Install " + name + ", and Sheaf will run that instead."));
    }
    return path;
  }

  private BuildFailure missing(Resolver resolver, String folder, String name) {
    String suffixed = name + "-loader";
    String hint =
        families().containsKey(suffixed) || resolver.pathOf(folder, suffixed) != null
            ? "Write the whole name, '" + suffixed + "'."
            : Suggestions.didYouMean(name, otherNames(name));
    if (hint == null && !FilePaths.isRelative(name) && !FilePaths.isAbsolute(name)) {
      hint = "Install it: npm install --save-dev " + Packages.nameIn(name);
    }
    return new BuildFailure(Diagnostic.error("Cannot find the loader '" + name + "'").hint(hint));
  }

  private List<String> otherNames(String name) {
    List<String> names = new ArrayList<>(families().keySet());
    names.remove(name);
    return names;
  }

  private LoaderUse.Kind scriptKind(String path) {
    PackageJson owner = services.resolvers().packages().nearest(FilePaths.parent(path));
    boolean modulePackage = owner != null && owner.data().get("type").equals(Value.of("module"));
    return path.endsWith(".mjs") || (modulePackage && !path.endsWith(".cjs"))
        ? LoaderUse.Kind.MODULE
        : LoaderUse.Kind.COMMONJS;
  }

  private synchronized Map<String, BuiltInLoaders> families() {
    if (families == null) {
      Map<String, BuiltInLoaders> byName = new TreeMap<>();
      for (BuiltInLoaders family :
          ServiceLoader.load(BuiltInLoaders.class, services.classLoader())) {
        for (String name : family.packages()) {
          byName.put(name, family);
        }
      }
      for (Loader loader : ServiceLoader.load(Loader.class, services.classLoader())) {
        byName.put(loader.name(), new UserLoader(loader));
      }
      families = byName;
    }
    return families;
  }

  private static boolean isAliased(Resolver resolver, String name) {
    for (Alias alias : resolver.options().aliases()) {
      if (alias.name().equals(name)) {
        return true;
      }
    }
    return false;
  }
}
