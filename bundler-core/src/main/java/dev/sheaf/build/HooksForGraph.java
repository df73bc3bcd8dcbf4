package dev.sheaf.build;

import dev.sheaf.api.ModuleRequest;
import dev.sheaf.config.Config;
import dev.sheaf.graph.GraphHooks;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.graph.ModuleIdentity;
import dev.sheaf.hook.Waterfall;
import dev.sheaf.stats.Profile;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Gives the graph builder, which outlives builds, the hooks of the build in progress. */
final class HooksForGraph implements GraphHooks {
  /** The share of a typical build that reading modules takes. */
  static final double SHARE = 0.65;

  private final Supplier<Build> current;

  HooksForGraph(Supplier<Build> current) {
    this.current = current;
  }

  @Override
  public boolean isTapped(Point point) {
    return hookAt(point).isTapped();
  }

  @Override
  public ModuleRequest edit(Point point, ModuleRequest request) {
    return hookAt(point).call(request);
  }

  private Waterfall<ModuleRequest> hookAt(Point point) {
    Build build = current.get();
    return switch (point) {
      case BEFORE_RESOLVE -> build.normalFactory().beforeResolve();
      case AFTER_RESOLVE -> build.normalFactory().afterResolve();
      case CONTEXT_BEFORE_RESOLVE -> build.contextFactory().beforeResolve();
      case CONTEXT_AFTER_RESOLVE -> build.contextFactory().afterResolve();
    };
  }

  @Override
  public void building(ModuleIdentity module) {
    Build build = current.get();
    if (build.config().run().profile()) {
      build.shared(Profile.class, Profile::new).moduleStarted(module);
    }
  }

  @Override
  public void built(Module module, int done, int known) {
    Build build = current.get();
    if (build.config().run().profile()) {
      build.shared(Profile.class, Profile::new).moduleEnded(module.identity());
    }
    build.compiler().session().options().progress().report(SHARE * done / known, "building");
  }

  @Override
  public CompletableFuture<String> printForExecution(Config config, ModuleGraph graph) {
    Build build = current.get();
    return CompletableFuture.supplyAsync(
        () -> ExecutionScripts.print(build.compiler(), config, graph), build.workers());
  }
}
