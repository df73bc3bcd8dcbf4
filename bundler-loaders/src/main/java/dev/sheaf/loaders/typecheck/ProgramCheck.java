package dev.sheaf.loaders.typecheck;

import static java.util.Objects.requireNonNull;

import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.graph.SideJobs;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderServices;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The check of a whole program, for a TypeScript loader without {@code transpileOnly}.
 *
 * <p>No file waits for it. The loader compiles each one alone while the real compiler reads the
 * program. Once the graph stands, that compiler names the few files whose output depends on types,
 * and those are loaded again with its output. It then checks while the bundle is linked and
 * printed.
 */
public final class ProgramCheck implements SideJobs.Job {
  private final LoaderServices services;
  private final TypeChecker checker;
  private final ProgramFiles programFiles;

  /** What the loader has compiled and is still bundled, by module. */
  private final Map<String, Loaded> loaded = new ConcurrentHashMap<>();

  private final Set<String> loadedInThisBuild = ConcurrentHashMap.newKeySet();

  /** By module, once the compiler has looked at this build's files. */
  private volatile Map<String, Loaded> typed = Map.of();

  private volatile Setup setup;
  private Set<String> changedPaths = Set.of();
  private long lookedMillis = System.currentTimeMillis();
  private boolean isPrepared;
  private volatile boolean isStale = true;
  private @Nullable ModuleGraph graph;
  private BundledFiles bundled = new BundledFiles(List.of(), Map.of(), false);
  private CompletableFuture<Findings> findings = CompletableFuture.completedFuture(Findings.NONE);

  /**
   * The loader's settings, which a changed tsconfig renews.
   *
   * @param options the loader's own
   * @param compilerOptions those of the config, under the loader's
   */
  public record Setup(CheckSettings settings, Value options, Value compilerOptions) {}

  /**
   * A file as the loader got it.
   *
   * @param extension that of the language it is read as
   * @param text null if it is the text on disk
   */
  public record Input(String path, String extension, @Nullable String text) {}

  /**
   * @param output the real compiler's, or undefined
   */
  private record Loaded(Input input, Value output) {}

  private ProgramCheck(String name, LoaderServices services, Setup setup) {
    CheckerHost host =
        services
            .shared()
            .get(CheckerHost.class, () -> new CheckerHost(services.scripts(), Value.UNDEFINED));
    this.services = services;
    this.checker = new TypeChecker(name, host, services);
    this.programFiles = new ProgramFiles(services);
    this.setup = setup;
  }

  /** The check that belongs to one use of a loader and one tsconfig. */
  public static ProgramCheck of(LoaderCall call, Setup setup) {
    LoaderServices services = call.chain().services();
    String name = setup.settings().configFile() + " " + call.use().request();
    ProgramCheck check =
        SideJobs.of(services)
            .get(name, ProgramCheck.class, () -> new ProgramCheck(name, services, setup));
    check.setup = setup;
    return check;
  }

  /**
   * Notes that a module is being compiled.
   *
   * @return the real compiler's {@code code}, {@code map} and {@code reason}, if the module is
   *     known by now to need those, and else undefined
   */
  public Value outputFor(String moduleKey, Input input) {
    Loaded known = typed.get(moduleKey);
    Value output = known != null && known.input().equals(input) ? known.output() : Value.UNDEFINED;
    loaded.put(moduleKey, new Loaded(input, output));
    loadedInThisBuild.add(moduleKey);
    isStale = true;
    prepare();
    return output;
  }

  private synchronized void prepare() {
    if (!isPrepared) {
      isPrepared = true;
      if (needsScript()) {
        // Whatever goes wrong here goes wrong again in the call that is waited for.
        var unused = checker.call("prepare", setup.settings(), bundledFiles(names()));
      }
    }
  }

  @Override
  public void start(Set<String> changed) {
    changedPaths = changed;
    typed = Map.of();
    loadedInThisBuild.clear();
    isStale |=
        findings.isCompletedExceptionally()
            || changed.stream().anyMatch(ProgramFiles::mayAffectTypes);
    lookAgain();
  }

  private void lookAgain() {
    checker.refresh();
    lookedMillis = System.currentTimeMillis();
  }

  @Override
  public Set<String> revise(ModuleGraph built) {
    graph = built;
    isStale |= loaded.keySet().removeIf(key -> built.indexOf(key) < 0 && !isNested(key));
    if (ProgramFiles.wereDeclaredSince(built, lookedMillis)) {
      isStale = true;
      lookAgain();
    }
    if (loaded.isEmpty()) {
      findings = CompletableFuture.completedFuture(Findings.NONE);
    }
    if (loaded.isEmpty() || !isStale) {
      return Set.of();
    }
    try {
      Map<String, String> names = names();
      bundled = bundledFiles(names);
      Set<String> outdated = needsScript() ? emit(names) : Set.of();
      if (outdated.isEmpty()) {
        isStale = false;
        findings = checker.check(setup.settings(), bundled, mayDeclare());
      }
      return outdated;
    } catch (BuildFailure failure) {
      findings = CompletableFuture.failedFuture(failure);
      return Set.of();
    }
  }

  /** A module that another's loader asked for is in no graph. */
  private boolean isNested(String key) {
    return loadedInThisBuild.contains(key);
  }

  /** Returns the files that were written, and those whose modules have the wrong output. */
  private Set<String> emit(Map<String, String> names) {
    Value answer = Workers.await(checker.call("emit", setup.settings(), bundled));
    Set<String> outdated = new HashSet<>(answer.get("written").strings());
    Map<String, Loaded> before = typed;
    Map<String, Loaded> now = new HashMap<>();
    for (Map.Entry<String, String> module : names.entrySet()) {
      Loaded used = requireNonNull(loaded.get(module.getKey()));
      Loaded right = new Loaded(used.input(), answer.get("outputs").get(module.getValue()));
      now.put(module.getKey(), right);
      // A module that was asked for once and has not been made again is no longer wanted.
      if (!right.equals(used) && !right.equals(before.get(module.getKey()))) {
        outdated.add(used.input().path());
      }
    }
    typed = now;
    return outdated;
  }

  /**
   * The name of each module's file in the program. One that is no TypeScript file on disk, or is a
   * second version of one, gets a name that no import leads to.
   */
  private Map<String, String> names() {
    Map<String, String> names = new TreeMap<>();
    Map<String, Input> owners = new HashMap<>();
    for (Map.Entry<String, Loaded> module : new TreeMap<>(loaded).entrySet()) {
      Input input = module.getValue().input();
      boolean isOwner =
          input.path().endsWith(input.extension())
              && owners.computeIfAbsent(input.path(), unused -> input).equals(input);
      String suffix = "." + Integer.toHexString(module.getKey().hashCode()) + input.extension();
      names.put(module.getKey(), isOwner ? input.path() : input.path() + suffix);
    }
    return names;
  }

  private BundledFiles bundledFiles(Map<String, String> names) {
    Set<String> files = new TreeSet<>();
    Map<String, String> texts = new TreeMap<>();
    for (Map.Entry<String, String> module : names.entrySet()) {
      Input input = requireNonNull(loaded.get(module.getKey())).input();
      files.add(module.getValue());
      if (input.text() != null) {
        texts.put(module.getValue(), input.text());
      }
    }
    return new BundledFiles(
        List.copyOf(files), texts, setup.options().get("onlyCompileBundledFiles").isTruthy());
  }

  /**
   * TypeScript 7 only checks, and the embedded compiler finds the files that types decide. Under
   * {@code isolatedModules} the check itself refuses nearly all of those.
   */
  private boolean needsScript() {
    Value options = setup.compilerOptions();
    return !checker.isNative(setup.settings())
        || !(options.get("isolatedModules").isTruthy()
            || options.get("verbatimModuleSyntax").isTruthy())
        || options.get("emitDecoratorMetadata").isTruthy()
        || setup.settings().build()
        || setup.options().get("getCustomTransformers").isPresent();
  }

  private boolean mayDeclare() {
    Value options = setup.compilerOptions();
    return options.get("declaration").or(options.get("composite")).isTruthy();
  }

  @Override
  public SideJobs.Outcome finish() {
    programFiles.dependOnListed(setup.settings(), changedPaths);
    try {
      Findings found = Workers.await(findings);
      programFiles.dependOnRead(found);
      LoaderReport report = new LoaderReport(services, setup.options(), bundled);
      return new SideJobs.Outcome(
          report.diagnostics(found, requireNonNull(graph)), report.declarations(found));
    } catch (BuildFailure failure) {
      return new SideJobs.Outcome(failure.diagnostics(), List.of());
    }
  }
}
