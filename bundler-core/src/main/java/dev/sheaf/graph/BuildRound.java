package dev.sheaf.graph;

import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.Loaders;
import dev.sheaf.scan.Dependency;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What the main traversal of one build shares with those that loaders start. */
final class BuildRound {
  private final LoaderServices services;
  private final Loaders loaders;
  private final GraphHooks hooks;
  private final ModuleMaker maker;
  private final ModuleFactory factory;
  private final @Nullable Executor waitingPool;
  private final Map<String, Module> fresh = new ConcurrentHashMap<>();
  private final Reuse reuse;
  private @Nullable Recollection recollection;

  /**
   * What the previous build left.
   *
   * @param stale the keys of those nodes whose modules must be built again
   * @param resolutionsHold whether the nodes' requests still lead where they led
   */
  record Reuse(@Nullable Numbering nodes, Set<String> stale, boolean resolutionsHold) {
    @Nullable Node node(String key) {
      return nodes == null ? null : nodes.node(key);
    }
  }

  BuildRound(
      LoaderServices services,
      Loaders loaders,
      GraphHooks hooks,
      ModuleMaker maker,
      ModuleFactory factory,
      @Nullable Executor waitingPool,
      Reuse reuse) {
    this.services = services;
    this.loaders = loaders;
    this.hooks = hooks;
    this.maker = maker;
    this.factory = factory;
    this.waitingPool = waitingPool;
    this.reuse = reuse;
  }

  LoaderServices services() {
    return services;
  }

  Loaders loaders() {
    return loaders;
  }

  GraphHooks hooks() {
    return hooks;
  }

  ModuleFactory factory() {
    return factory;
  }

  /** Call it before the traversal starts. */
  void recollect(@Nullable Recollection stored) {
    recollection = stored;
  }

  /** Resolves a request, and matches the rules against what it leads to. */
  Target find(Origin origin, Dependency dependency) {
    Target target = factory.find(origin, dependency);
    return recollection == null ? target : recollection.learn(target);
  }

  /** What an earlier process found a module's requests to mean, if they are the same. */
  Recollection.@Nullable Known known(Module module) {
    return recollection == null ? null : recollection.built(module);
  }

  boolean resolvingMayWait() {
    return waitingPool != null;
  }

  /**
   * Where requests are resolved: on the workers, unless scripts have a say and must be waited for.
   */
  Executor resolving() {
    return waitingPool != null ? waitingPool : services.workers();
  }

  CompletableFuture<Module> build(Target.Found target, Nesting nesting) {
    Module restored = recollection == null ? null : recollection.restore(target, nesting);
    if (restored != null) {
      return CompletableFuture.completedFuture(restored);
    }
    CompletableFuture<Module> module = maker.make(target, nesting);
    Node earlier = services.config().hot() ? reuse.node(target.identity().key()) : null;
    return earlier == null ? module : module.thenApply(made -> made.succeeding(earlier.module()));
  }

  /** Keeps a module that was built outside the main traversal, so that it is not built again. */
  void keep(Module module) {
    fresh.put(module.identifier(), module);
  }

  @Nullable Module reusable(ModuleIdentity identity) {
    Module module = fresh.isEmpty() ? null : fresh.get(identity.key());
    if (module == null) {
      Node earlier = reuse.node(identity.key());
      module = earlier == null || reuse.stale().contains(identity.key()) ? null : earlier.module();
    }
    return module != null && module.identity().equals(identity) ? module : null;
  }

  /** The previous build's node of this very module, if what it resolved still holds. */
  @Nullable Node stillResolved(Module module) {
    Node earlier = reuse.resolutionsHold() ? reuse.node(module.identifier()) : null;
    return earlier != null && earlier.module().equals(module) ? earlier : null;
  }
}
