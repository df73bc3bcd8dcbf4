package dev.sheaf.loaders.script;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderUse;
import dev.sheaf.loader.ScriptLoaders;
import dev.sheaf.script.ScriptHost;
import dev.sheaf.script.Scripts;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Starts runs of JavaScript loaders, and routes their calls back to the run that they are for. */
public final class ScriptLoaderRunner implements ScriptLoaders {
  private final AtomicInteger lastId = new AtomicInteger();
  private final Map<Integer, LoaderRun> runs = new ConcurrentHashMap<>();

  /** One function for all runs: a host keeps every function that it is given. */
  private final Value.Function bridge = Scripts.asyncFunction(this::route);

  @Override
  public CompletableFuture<LoaderResult> run(
      LoaderChain chain, int from, int to, Supplier<CompletableFuture<LoaderResult>> rest) {
    ScriptHost host = hostFor(chain.plan().loaders().subList(from, to), chain.services().scripts());
    LoaderRun run = new LoaderRun(chain, from, to, rest, host);
    int id = lastId.incrementAndGet();
    runs.put(id, run);
    return host.callAsyncFor(
            run.subject(), "loader/runner.js", "run", bridge, Value.of(id), run.describe())
        .handle(
            (outcome, failure) -> {
              runs.remove(id);
              if (failure != null) {
                throw run.explain(failure);
              }
              return run.finish(outcome);
            });
  }

  /** Options that hold functions tie a loader to the config's host. npm's are quicker on Node. */
  private static ScriptHost hostFor(List<LoaderUse> loaders, Scripts scripts) {
    boolean fromPackage = false;
    boolean stateless = true;
    for (LoaderUse loader : loaders) {
      ScriptHost owner = ScriptHost.owning(loader.options());
      if (owner != null) {
        return owner;
      }
      stateless &= loader.onWorkers();
      fromPackage |= loader.path().contains("/node_modules/");
    }
    if (stateless) {
      return scripts.worker();
    }
    return fromPackage ? scripts.forPackages() : scripts.main();
  }

  private CompletableFuture<Value> route(List<Value> call) {
    LoaderRun run = runs.get((int) call.get(0).number(0));
    if (run == null) {
      throw new BuildFailure("A loader used its context after it had finished");
    }
    return run.answer(call.get(1).string(""), call.get(2));
  }
}
