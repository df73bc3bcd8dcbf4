package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.config.Entry;
import dev.sheaf.fs.Changes;
import dev.sheaf.loader.LoadEffects;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.Loaders;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds a compiler's module graph, and builds it again when files change. One build at a time. */
public final class GraphBuilder {
  private static final int WAITING_THREADS = 8;

  private final LoaderServices services;
  private final GraphHooks hooks;
  private final Loaders loaders;
  private final ModuleMaker maker;

  /** Changes that no finished build has taken in yet: a build may be cut short by a plugin. */
  private final Set<String> unseenChanges = new HashSet<>();

  private boolean resolutionsStale;
  private @Nullable Finished previous;
  private @Nullable BuildRound latestRound;
  private @Nullable DllReferences dlls;
  private @Nullable Executor waitingPool;
  private boolean mayUseSnapshot;
  private boolean holdsRestoredModules;

  private record Finished(List<Entry> entries, Numbering numbering) {}

  /** Throws a {@code BuildFailure} if the rules are malformed. */
  public GraphBuilder(LoaderServices services, GraphHooks hooks) {
    this.services = services;
    this.hooks = hooks;
    this.loaders = new Loaders(services);
    this.maker = new ModuleMaker(services, loaders);
  }

  /**
   * Says that no later build is expected. The next one may then leave files unread that the
   * persistent cache knows, which makes its graph useless to another.
   */
  public void expectOneBuild() {
    mayUseSnapshot = latestRound == null;
  }

  /**
   * Builds the graph. What is wrong with the user's modules is in its diagnostics, not thrown.
   *
   * @param config that of the services, though it may have other entries
   * @param changed the paths that were edited, made or removed since the last call
   */
  public ModuleGraph build(Config config, Set<String> changed) {
    if (holdsRestoredModules) {
      previous = null;
      holdsRestoredModules = false;
    }
    SideJobs jobs = SideJobs.of(services);
    jobs.start(changed);
    ModuleGraph graph = buildOnce(config, changed);
    for (Set<String> revised = jobs.revise(graph);
        !revised.isEmpty();
        revised = jobs.revise(graph)) {
      graph = buildOnce(config, revised);
    }
    return graph;
  }

  /** Brings the view of the disk up to date, which a child compiler may need before the graph. */
  public Changes takeIn(Set<String> changed) {
    Changes changes = services.resolvers().files().refresh(changed);
    unseenChanges.addAll(changes.paths());
    resolutionsStale |= services.resolvers().refresh(changes);
    return changes;
  }

  private ModuleGraph buildOnce(Config config, Set<String> changed) {
    Changes changes = takeIn(changed);
    loaders.startBuild();
    DllReferences references = dlls;
    if (references == null || references.isStale(changes.paths())) {
      references = new DllReferences(services);
      dlls = references;
      resolutionsStale = true;
    }
    Finished last = previous;
    List<Node> stale = last == null ? List.of() : last.numbering().staleAfter(unseenChanges);
    BuildRound round = newRound(references, stale);
    boolean sameRequests =
        last != null
            && !resolutionsStale
            && !last.numbering().needsRetry()
            && last.entries().equals(config.entries());
    if (last == null || !sameRequests || !rebuildInPlace(last.numbering(), stale, round)) {
      last = new Finished(config.entries(), traverse(config, round, references));
    }
    previous = last;
    unseenChanges.clear();
    resolutionsStale = false;
    List<Diagnostic> general = new ArrayList<>(references.diagnostics());
    general.addAll(loaders.finishBuild());
    return last.numbering().toGraph(general);
  }

  private Numbering traverse(Config config, BuildRound round, DllReferences references) {
    GraphSnapshot snapshot =
        mayUseSnapshot && !round.resolvingMayWait() && references.isEmpty()
            ? GraphSnapshot.open(services, loaders, maker)
            : null;
    mayUseSnapshot = false;
    if (snapshot != null) {
      round.recollect(snapshot.recollection());
      holdsRestoredModules = snapshot.recollection() != null;
    }
    Traversal traversal = new Traversal(round, new Nesting(round, List.of()));
    List<Traversal.Root> roots = Workers.await(traversal.fromEntries(config.entries()));
    Numbering numbering = new Numbering(roots, traversal.size());
    if (snapshot != null) {
      snapshot.save(numbering.nodes());
    }
    return numbering;
  }

  /**
   * Bundles a request into a script for a plugin to run, as a loader's {@code importModule} does.
   * Call it during or after {@link #build}.
   *
   * @param options {@code layer}, {@code publicPath} and {@code baseUri}
   * @param effects is told what the modules read, emitted and warned of
   */
  public CompletableFuture<String> bundleForExecution(
      String request, Value options, Consumer<LoadEffects> effects) {
    BuildRound round =
        latestRound != null ? latestRound : newRound(new DllReferences(services), List.of());
    Nesting nesting = new Nesting(round, List.of());
    Origin origin =
        new Origin(services.root(), "", options.get("layer").stringOrNull(), Value.UNDEFINED);
    return nesting.bundle(origin, request, options, nesting, effects);
  }

  private BuildRound newRound(DllReferences references, List<Node> stale) {
    Set<String> staleKeys = new HashSet<>();
    for (Node node : stale) {
      staleKeys.add(node.module().identifier());
    }
    Numbering nodes = previous == null ? null : previous.numbering();
    ModuleFactory factory = new ModuleFactory(services, loaders, hooks, references);
    BuildRound round =
        new BuildRound(
            services,
            loaders,
            hooks,
            maker,
            factory,
            factory.mayWait() ? waitingPool() : null,
            new BuildRound.Reuse(nodes, staleKeys, !resolutionsStale));
    latestRound = round;
    return round;
  }

  /**
   * The usual edit changes a module's text but not its requests. Then the new modules take the
   * places of the old ones, and nothing else is looked at.
   */
  private boolean rebuildInPlace(Numbering numbering, List<Node> stale, BuildRound round) {
    Nesting nesting = new Nesting(round, List.of());
    List<CompletableFuture<Module>> building = new ArrayList<>();
    for (Node node : stale) {
      hooks.building(node.target.identity());
      building.add(
          CompletableFuture.completedFuture(node.target)
              .thenComposeAsync(target -> round.build(target, nesting), services.workers()));
    }
    boolean sameRequests = true;
    for (int i = 0; i < stale.size(); i++) {
      Module rebuilt = Workers.await(building.get(i));
      hooks.built(rebuilt, i + 1, stale.size());
      round.keep(rebuilt);
      sameRequests &= rebuilt.requestsSameAs(stale.get(i).module());
    }
    for (int i = 0; sameRequests && i < stale.size(); i++) {
      numbering.replace(stale.get(i), building.get(i).join());
    }
    return sameRequests;
  }

  private Executor waitingPool() {
    if (waitingPool == null) {
      ThreadPoolExecutor pool =
          new ThreadPoolExecutor(
              WAITING_THREADS,
              WAITING_THREADS,
              1,
              TimeUnit.SECONDS,
              new LinkedBlockingQueue<>(),
              task -> Workers.newThread("sheaf-resolve", task));
      pool.allowCoreThreadTimeOut(true);
      waitingPool = pool;
    }
    return waitingPool;
  }
}
