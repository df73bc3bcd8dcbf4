package dev.sheaf.loader;

import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.CacheOptions;
import dev.sheaf.config.ModuleOptions;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.transform.Defines;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.resolve.Resource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** This package's front: plans how a resource is loaded, and carries the plan out. */
public final class Loaders {
  /** The environment variables that built-in loaders and the usual compilers go by. */
  public static final List<String> VARIABLES =
      List.of(
          "NODE_ENV",
          "BABEL_ENV",
          "BROWSERSLIST",
          "BROWSERSLIST_CONFIG",
          "BROWSERSLIST_ENV",
          "SASS_PATH");

  private static final String DEFAULT_TYPE = "javascript/auto";

  /** Ends a name before {@code !=!} to set the module type: {@code a.webpack[json]}. */
  private static final String TYPE_MARK = ".webpack[";

  private final LoaderServices services;
  private final RuleSet rules;
  private final LoaderRegistry registry;
  private final SideEffectsFlags sideEffects = new SideEffectsFlags();
  private final Map<String, Value.Dict> parserByType = new ConcurrentHashMap<>();
  private final Map<String, Value.Dict> generatorByType = new ConcurrentHashMap<>();

  private volatile @Nullable LoaderCache cache;

  /**
   * Who asks for a resource, and how.
   *
   * @param folder where inline loaders are looked for
   * @param category the kind of dependency, such as {@code esm} or {@code url}
   */
  public record Asker(
      String folder,
      String issuer,
      @Nullable String layer,
      String category,
      Map<String, String> attributes) {}

  /** Throws a {@link BuildFailure} if a rule is malformed. */
  public Loaders(LoaderServices services) {
    this.services = services;
    this.rules = new RuleSet(services.config().module());
    this.registry = new LoaderRegistry(services);
  }

  /** Whether {@link #plan} may wait for a script. */
  public boolean callsFunctions() {
    return rules.callsFunctions();
  }

  /** Whether a plan may depend on {@link Asker#issuer}. */
  public boolean readsIssuer() {
    return rules.readsIssuer() || rules.callsFunctions();
  }

  /** Call before each build: loaders may have cached files that have since changed. */
  public void startBuild() {
    registry.forget();
    boolean persistent = services.config().cache().kind() == CacheOptions.Kind.FILESYSTEM;
    cache = persistent ? new LoaderCache(services, registry, cache) : null;
  }

  /** Call after each build. Returns what went wrong with the persistent cache. */
  public List<Diagnostic> finishBuild() {
    LoaderCache used = cache;
    return used == null ? List.of() : used.finish();
  }

  /** Finds the loaders that a request names itself. */
  public List<LoaderUse> inlineLoaders(InlineRequest request, String folder) {
    if (request.loaders().isEmpty()) {
      return List.of();
    }
    List<LoaderRequest> requests = new ArrayList<>();
    for (String loader : request.loaders()) {
      requests.add(rules.inline(loader));
    }
    List<LoaderUse> loaders = new ArrayList<>();
    find(folder, requests, loaders);
    return loaders;
  }

  /** Applies the rules to a resolved request. A loader that is missing is a failure. */
  public LoadPlan plan(InlineRequest request, Resource resource, Asker asker) {
    String path = resource.path();
    boolean isFile = FilePaths.isAbsolute(path);
    String folder = isFile ? FilePaths.parent(path) : asker.folder();
    PackageJson owner = isFile ? services.resolvers().packages().nearest(folder) : null;

    String matchText = request.matchResource();
    String markedType = matchText == null ? null : markedType(matchText);
    if (matchText != null && markedType != null) {
      matchText = matchText.substring(0, matchText.lastIndexOf(TYPE_MARK));
    }
    Resource match = matchText == null ? null : matchResource(matchText, asker.folder());

    boolean noRules = request.prefix() == InlineRequest.Prefix.NO_RULES;
    RuleEffects effects =
        path.startsWith(Resources.OWN_SCHEME) || markedType != null
            ? new RuleEffects()
            : rules.match(facts(resource, match, owner, asker));
    String type = effects.type == null || noRules ? DEFAULT_TYPE : effects.type;
    type = markedType != null ? markedType : type;
    List<LoaderUse> loaders = chain(request, effects, match != null, asker.folder());
    if (type.startsWith("css")
        && effects.typeIsDefault
        && !loaders.isEmpty()
        && markedType == null) {
      // Whoever sets up loaders for stylesheets means those to do the whole job.
      type = DEFAULT_TYPE;
      effects.resolve = Value.UNDEFINED;
    }
    ModuleOptions options = services.config().module();
    return new LoadPlan(
        resource,
        match,
        folder,
        loaders,
        type,
        effects.layer != null ? effects.layer : asker.layer(),
        optionsFor(type, options.parser(), parserByType, effects.parser),
        optionsFor(type, options.generator(), generatorByType, effects.generator),
        effects.resolve.asDict(),
        (effects.sideEffects != null || owner == null)
            ? effects.sideEffects
            : sideEffects.of(owner, path));
  }

  /** Whether all of a plan's loaders {@link NativeLoader#onlyCompiles only compile}. */
  public boolean onlyCompile(LoadPlan plan) {
    for (LoaderUse use : plan.loaders()) {
      if (use.kind() != LoaderUse.Kind.NATIVE || !registry.instance(use).onlyCompiles()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Why a built-in loader would hand a file to a compiler in JavaScript, or null. No loader runs,
   * so one that would get another's output is only asked about its settings.
   */
  public @Nullable String slowPath(String path) throws IOException {
    Asker asker = new Asker(services.root(), "", null, "esm", Map.of());
    LoadPlan plan = plan(InlineRequest.parse(""), Resource.parse(path), asker);
    LoaderChain chain = new LoaderChain(services, OtherModules.NONE, plan, path, Defines.NONE);
    String reason = null;
    boolean getsFile = true;
    for (int index = plan.loaders().size() - 1; index >= 0 && reason == null; index--) {
      LoaderUse use = plan.loaders().get(index);
      NativeLoader loader = use.kind() == LoaderUse.Kind.NATIVE ? registry.instance(use) : null;
      if (loader instanceof CompilingLoader compiler) {
        byte[] text = getsFile ? services.resolvers().files().read(path) : new byte[0];
        reason = compiler.slowPath(Content.of(text, null), new LoaderCall(chain, index));
      }
      getsFile &= loader != null && loader.changesNothing();
    }
    return reason;
  }

  /** Runs a chain. The future fails with a {@link BuildFailure}. */
  public CompletableFuture<LoaderResult> run(LoaderChain chain) {
    return runFrom(chain, 0);
  }

  private CompletableFuture<LoaderResult> runFrom(LoaderChain chain, int index) {
    LoaderCache stored = cache;
    return stored != null && stored.firstSlowLoader(chain.plan()) == index
        ? stored.through(chain, index, () -> runAfresh(chain, index))
        : runAfresh(chain, index);
  }

  /** Each loader pitches, lets the rest of the chain run, and then works on what that gave. */
  private CompletableFuture<LoaderResult> runAfresh(LoaderChain chain, int index) {
    List<LoaderUse> loaders = chain.plan().loaders();
    try {
      if (index == loaders.size()) {
        return LoaderResult.now(Content.of(Resources.read(chain)));
      }
      int end = index;
      while (end < loaders.size() && loaders.get(end).kind() != LoaderUse.Kind.NATIVE) {
        end++;
      }
      return end > index ? runScripts(chain, index, end) : runNative(new LoaderCall(chain, index));
    } catch (BuildFailure failure) {
      return CompletableFuture.failedFuture(failure);
    }
  }

  private CompletableFuture<LoaderResult> runScripts(LoaderChain chain, int from, int to) {
    for (LoaderUse use : chain.plan().loaders().subList(from, to)) {
      if (FilePaths.isAbsolute(use.path())) {
        chain.reads().file(use.path());
      }
    }
    // Java's share of the work goes back to the workers, off the thread that serves the script.
    return registry
        .scriptLoaders()
        .run(
            chain,
            from,
            to,
            () ->
                CompletableFuture.completedFuture(to)
                    .thenComposeAsync(next -> runFrom(chain, next), services.workers()))
        .thenApplyAsync(result -> result, services.workers());
  }

  private CompletableFuture<LoaderResult> runNative(LoaderCall call) {
    NativeLoader loader = registry.instance(call.use());
    LoaderResult pitched;
    try {
      pitched = loader.pitch(call);
    } catch (RuntimeException e) {
      throw blame(call, e);
    }
    if (pitched != null) {
      return CompletableFuture.completedFuture(pitched);
    }
    CompletableFuture<LoaderResult> rest = runFrom(call.chain(), call.index() + 1);
    if (rest.isDone() && !rest.isCompletedExceptionally()) {
      return load(loader, rest.join(), call);
    }
    return rest.thenComposeAsync(input -> load(loader, input, call), services.workers());
  }

  private static CompletableFuture<LoaderResult> load(
      NativeLoader loader, LoaderResult input, LoaderCall call) {
    try {
      return loader.load(input, call);
    } catch (RuntimeException e) {
      throw blame(call, e);
    }
  }

  private static BuildFailure blame(LoaderCall call, RuntimeException thrown) {
    if (thrown instanceof BuildFailure failure) {
      return failure;
    }
    Throwable cause = thrown.getCause() != null ? thrown.getCause() : thrown;
    StackTraceElement[] stack = cause.getStackTrace();
    return new BuildFailure(
        Diagnostic.error("The loader '" + call.use().name() + "' failed: " + cause)
            .details(stack.length > 0 ? "at " + stack[0] : null));
  }

  private RuleFacts facts(
      Resource resource, @Nullable Resource match, @Nullable PackageJson owner, Asker asker) {
    String path = resource.path();
    String scheme = InlineRequest.hasScheme(path) ? path.substring(0, path.indexOf(':')) : "";
    DataUri data = scheme.isEmpty() || match != null ? null : DataUri.parse(path);
    String compiler = services.config().name();
    return new RuleFacts(
        match != null ? match : resource,
        path,
        scheme,
        data == null ? "" : data.mimetype(),
        asker.category(),
        asker.attributes(),
        owner == null || match != null ? Value.UNDEFINED : owner.data(),
        asker.issuer(),
        asker.layer() == null ? "" : asker.layer(),
        compiler == null ? "" : compiler);
  }

  private List<LoaderUse> chain(
      InlineRequest request, RuleEffects effects, boolean matched, String folder) {
    InlineRequest.Prefix prefix = request.prefix();
    List<LoaderUse> inline = inlineLoaders(request, folder);
    List<LoaderUse> loaders = new ArrayList<>(2);
    if (prefix != InlineRequest.Prefix.NO_RULES) {
      find(services.root(), effects.post, loaders);
    }
    // After "!=!" the inline loaders make the file that the rules' loaders believe they are
    // reading.
    if (!matched) {
      loaders.addAll(inline);
    }
    if (prefix == InlineRequest.Prefix.NONE) {
      find(services.root(), effects.normal, loaders);
    }
    if (matched) {
      loaders.addAll(inline);
    }
    if (prefix == InlineRequest.Prefix.NONE || prefix == InlineRequest.Prefix.NO_NORMAL) {
      find(services.root(), effects.pre, loaders);
    }
    if (effects.extractSourceMap) {
      find(services.root(), List.of(LoaderRequest.parse("source-map-loader")), loaders);
    }
    return loaders;
  }

  private void find(String folder, List<LoaderRequest> requests, List<LoaderUse> into) {
    boolean threaded = false;
    for (int i = 0; i < requests.size(); i++) {
      LoaderUse use = registry.find(folder, requests.get(i));
      if (use.kind() != LoaderUse.Kind.NATIVE || !registry.instance(use).changesNothing()) {
        into.add(threaded ? use.behindThreadLoader() : use);
      }
      threaded |= use.name().equals("thread-loader");
    }
  }

  /**
   * The options for {@code asset/inline} are those for {@code asset}, then its own, then rules'.
   */
  private static Value.Dict optionsFor(
      String type, Value byType, Map<String, Value.Dict> merged, Value fromRules) {
    Value.Dict options = merged.get(type);
    if (options == null) {
      int slash = type.indexOf('/');
      Value family = slash < 0 ? Value.UNDEFINED : byType.get(type.substring(0, slash));
      options = RuleEffects.merge(family, byType.get(type)).asDict();
      merged.put(type, options);
    }
    return RuleEffects.merge(options, fromRules).asDict();
  }

  private static @Nullable String markedType(String match) {
    int mark = match.endsWith("]") ? match.lastIndexOf(TYPE_MARK) : -1;
    return mark < 0 ? null : match.substring(mark + TYPE_MARK.length(), match.length() - 1);
  }

  private static Resource matchResource(String text, String folder) {
    Resource parts = Resource.parse(text);
    return FilePaths.isRelative(parts.path())
        ? new Resource(FilePaths.resolve(folder, parts.path()), parts.query(), parts.fragment())
        : parts;
  }
}
