package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.ModuleRequest;
import dev.sheaf.config.Config;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.FileUrls;
import dev.sheaf.loader.InlineRequest;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.Loaders;
import dev.sheaf.loader.Resources;
import dev.sheaf.resolve.Resolution;
import dev.sheaf.resolve.Resolver;
import dev.sheaf.resolve.Resource;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.ExportsType;
import dev.sheaf.scan.ModuleSummary;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Decides, for one build, which module each request means. */
final class ModuleFactory {
  private static final String HELPERS = Resources.OWN_SCHEME + "helpers/";

  private final LoaderServices services;
  private final Config config;
  private final Loaders loaders;
  private final RequestEdits edits;
  private final ExternalRequests externals;
  private final ContextFactory contexts;
  private final DllReferences dlls;
  private final Map<String, Category> categories = new ConcurrentHashMap<>();

  /**
   * What is kept for one kind of dependency.
   *
   * @param targets by resource, since a file is usually asked for from many places
   */
  private record Category(Resolver resolver, Map<String, Target.Found> targets) {}

  ModuleFactory(LoaderServices services, Loaders loaders, GraphHooks hooks, DllReferences dlls) {
    this.services = services;
    this.config = services.config();
    this.loaders = loaders;
    this.dlls = dlls;
    this.edits = new RequestEdits(services, hooks);
    this.externals = new ExternalRequests(services);
    this.contexts = new ContextFactory(services, loaders, edits);
  }

  /** Whether {@link #find} may wait for a script, and so should not be called on a worker. */
  boolean mayWait() {
    return loaders.callsFunctions() || edits.callsFunctions() || externals.callsFunctions();
  }

  Target find(Origin origin, Dependency dependency) {
    try {
      Resolver resolver = category(dependency.category()).resolver().with(origin.resolve());
      return dependency.context() != null
          ? contexts.find(origin, dependency, dependency.context(), resolver)
          : findModule(origin, dependency, resolver);
    } catch (BuildFailure failure) {
      return new Target.Missing(failure.diagnostics().get(0), true);
    }
  }

  private Target findModule(Origin from, Dependency dependency, Resolver resolver) {
    Origin origin = from;
    String request = dependency.request();
    if (edits.editsModules()) {
      ModuleRequest edited = edits.beforeResolve(origin, request);
      if (edited.ignored()) {
        return Target.Missing.IGNORED;
      }
      origin = origin.in(edited.context());
      request = edited.request();
    }
    Target elsewhere = dlls.byRequest(request);
    if (elsewhere == null) {
      elsewhere = externals.find(origin, dependency, resolver);
    }
    if (elsewhere != null) {
      return elsewhere;
    }
    InlineRequest inline = InlineRequest.parse(request, origin.folder());
    Resolution resolution;
    if (request.startsWith(HELPERS)) {
      // They ask for no file, so one module serves importers in every folder.
      origin = origin.in(services.root());
      resolution = Resource.parse(request);
    } else {
      resolution = resolve(origin, inline, resolver);
    }
    if (resolution instanceof Resolution.Failed failed) {
      if (dependency.kind() == DependencyKind.IS_INCLUDED) {
        return Target.Missing.IGNORED;
      }
      Diagnostic error =
          NotFound.explain(services, resolver, origin.folder(), inline.resource(), failed);
      return new Target.Missing(error, false);
    }
    if (!(resolution instanceof Resource resource)) {
      return empty(origin, request, dependency.category().equals("url"));
    }
    if (edits.editsModules()) {
      ModuleRequest edited = edits.afterResolve(origin, request, resource.text());
      if (edited.ignored() || edited.resource() == null) {
        return Target.Missing.IGNORED;
      }
      if (!edited.resource().equals(resource.text())) {
        return planned(origin, inline, Resource.parse(edited.resource()), dependency);
      }
    }
    return planned(origin, inline, resource, dependency);
  }

  private Resolution resolve(Origin origin, InlineRequest inline, Resolver resolver) {
    String request = inline.resource();
    if (request.startsWith("webpack")) {
      request = ownModuleFor(request);
    }
    if (InlineRequest.hasScheme(request)) {
      return resolveUrl(origin, request, resolver);
    }
    if (request.isEmpty() || request.charAt(0) == '?') {
      // Loaders may be run on nothing.
      return inline.loaders().isEmpty() ? Resolution.Failed.NOT_FOUND : Resource.parse(request);
    }
    return resolver.resolve(origin.folder(), request);
  }

  /** The hot-update clients that configs list as entries are Sheaf's own, installed or not. */
  private static String ownModuleFor(String request) {
    Resource parts = Resource.parse(request);
    String path = parts.path();
    String name = path.endsWith(".js") ? path.substring(0, path.length() - ".js".length()) : path;
    if (name.startsWith("webpack/hot/")) {
      return Resources.OWN_SCHEME + name.substring("webpack/".length()) + ".js" + parts.query();
    }
    return switch (name) {
      case "webpack-dev-server/client",
          "webpack-dev-server/client/",
          "webpack-dev-server/client/index" ->
          Resources.OWN_SCHEME + "hot/client.js" + parts.query();
      default -> request;
    };
  }

  private static Resolution resolveUrl(Origin origin, String url, Resolver resolver) {
    if (url.startsWith("file:/")) {
      return resolver.resolve(origin.folder(), FileUrls.toRequest(url));
    }
    if (url.regionMatches(true, 0, "data:", 0, 5)) {
      return Resource.of(url);
    }
    // A name such as "node:fs" can still be given a meaning by an alias or a fallback.
    Resolution aliased = resolver.resolve(origin.folder(), url);
    if (aliased instanceof Resolution.Failed && url.startsWith("node:")) {
      return resolver.resolve(origin.folder(), url.substring("node:".length()));
    }
    return aliased instanceof Resolution.Failed ? Resource.parse(url) : aliased;
  }

  private Target planned(
      Origin origin, InlineRequest inline, Resource resource, Dependency dependency) {
    boolean sameForAll =
        inline.isPlain()
            && dependency.attributes().isEmpty()
            && (resource.path().startsWith(HELPERS)
                || (!loaders.readsIssuer() && FilePaths.isAbsolute(resource.path())));
    if (!sameForAll) {
      return plan(origin, inline, resource, dependency);
    }
    Map<String, Target.Found> known = category(dependency.category()).targets();
    String key = Identities.inLayer(resource.text(), origin.layer());
    Target.Found target = known.get(key);
    if (target == null) {
      target = plan(origin, inline, resource, dependency);
      known.put(key, target);
    }
    return target;
  }

  private Target.Found plan(
      Origin origin, InlineRequest inline, Resource resource, Dependency dependency) {
    Loaders.Asker asker =
        new Loaders.Asker(
            origin.folder(),
            origin.issuer(),
            origin.layer(),
            dependency.category(),
            dependency.attributes());
    LoadPlan plan = loaders.plan(inline, resource, asker);
    ModuleIdentity identity =
        Identities.loaded(plan, loaders.inlineLoaders(inline, origin.folder()), services.root());
    Target.Found delegated = dlls.byModule(identity);
    return delegated != null ? delegated : Target.Found.loaded(identity);
  }

  /** What is aliased to false is an empty object or, where an address is wanted, an empty file. */
  private Target empty(Origin origin, String request, boolean address) {
    String folder = FilePaths.relativeRequest(services.root(), origin.folder());
    String portable = InlineRequest.relativeTo(origin.folder(), request);
    String key = (address ? "ignored-asset|" : "ignored|") + folder + "|" + portable;
    ModuleIdentity identity = Identities.generated(key, portable + " (ignored)", key);
    ModuleSummary summary = ModuleSummary.synthetic(ExportsType.DYNAMIC, null, false, false);
    ModuleContent content =
        address
            ? new ModuleContent.Asset(ModuleContent.Asset.Form.URL, "data:,", null)
            : new ModuleContent.Empty();
    return Target.Found.ready(Identities.module(identity, content, List.of(), summary, null));
  }

  private Category category(String name) {
    Category category = categories.get(name);
    if (category == null) {
      Resolver resolver = services.resolvers().of(config.resolve(), name);
      if (name.equals(DependencyKind.CSS_IMPORT.category())) {
        resolver = resolver.with(StyleBodies.importOptions());
      }
      category = new Category(resolver, new ConcurrentHashMap<>(1024));
      categories.put(name, category);
    }
    return category;
  }
}
