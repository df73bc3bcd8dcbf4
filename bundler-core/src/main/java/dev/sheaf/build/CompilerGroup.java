package dev.sheaf.build;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.concurrent.Cancelled;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Suggestions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The compilers of a config array. Each builds as soon as those that it depends on have. */
public final class CompilerGroup {
  /** How long an interrupted build may wait for its scripts before their engines are stopped. */
  private static final long GRACE_MILLIS = 300;

  private final Session session;
  private final List<ConfigCompiler> compilers;
  private final int parallelism;

  /** What each compiler waits for. A compiler comes after all of those. */
  private final Map<ConfigCompiler, List<ConfigCompiler>> dependencies = new LinkedHashMap<>();

  CompilerGroup(Session session, List<ConfigCompiler> compilers, int parallelism) {
    this.session = session;
    this.compilers = List.copyOf(compilers);
    this.parallelism = parallelism;
    for (ConfigCompiler compiler : compilers) {
      order(compiler, new ArrayList<>());
    }
    warnOfSharedCaches();
  }

  /** Configs that are given one cache name overwrite what each other stored. */
  private void warnOfSharedCaches() {
    Set<String> names = new HashSet<>();
    for (ConfigCompiler compiler : compilers) {
      String name = compiler.written().get("cache").get("name").stringOrNull();
      if (name != null && !names.add(name)) {
        Diagnostic warning =
            Diagnostic.warning("An earlier config also has the cache named '" + name + "'")
                .hint("Give each config its own cache.name.");
        compiler.hooks().thisCompilation().tap("CompilerGroup", build -> build.report(warning));
      }
    }
  }

  /** Returns the compilers in the order of the config. */
  public List<ConfigCompiler> compilers() {
    return compilers;
  }

  /** Returns the compilers that one waits for. */
  public List<ConfigCompiler> dependenciesOf(ConfigCompiler compiler) {
    return dependencies.getOrDefault(compiler, List.of());
  }

  /** Builds each config once. The results are in the order of the config. */
  public List<Build> run() {
    return each(ConfigCompiler::run);
  }

  /**
   * Runs an action for each compiler, on threads that are fit to run a build.
   *
   * @throws Cancelled if this thread is interrupted. The builds then stop without writing anything
   *     more, and the session can only be closed
   */
  public <R> List<R> each(Function<ConfigCompiler, R> action) {
    Map<ConfigCompiler, CompletableFuture<R>> results = new LinkedHashMap<>();
    List<ConfigCompiler> waiting = new ArrayList<>(dependencies.keySet());
    Semaphore ended = new Semaphore(0);
    int running = 0;
    try {
      while (running > 0 || !waiting.isEmpty()) {
        ConfigCompiler next = running < parallelism ? firstReady(waiting, results) : null;
        if (next == null) {
          ended.acquire();
          running--;
        } else {
          waiting.remove(next);
          results.put(next, start(() -> action.apply(next), ended));
          running++;
        }
      }
    } catch (InterruptedException interrupted) {
      cancel(running, ended);
      Thread.currentThread().interrupt();
      throw new Cancelled();
    }

    List<R> inOrder = new ArrayList<>();
    for (ConfigCompiler compiler : compilers) {
      inOrder.add(Workers.await(Objects.requireNonNull(results.get(compiler))));
    }
    return inOrder;
  }

  private static <R> CompletableFuture<R> start(Supplier<R> action, Semaphore ended) {
    CompletableFuture<R> result = new CompletableFuture<>();
    Runnable task =
        () -> {
          try {
            result.complete(action.get());
          } catch (RuntimeException | Error thrown) {
            result.completeExceptionally(thrown);
          }
          ended.release();
        };
    Workers.newThread("sheaf-build", task).start();
    return result;
  }

  /** Waiting a little lets a build remove its temporary files, or finish renaming them. */
  private void cancel(int running, Semaphore ended) {
    session.workers().cancel();
    try {
      if (!ended.tryAcquire(running, GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
        session.scripts().close();
        boolean unused = ended.tryAcquire(running, GRACE_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }

  private <R> @Nullable ConfigCompiler firstReady(
      List<ConfigCompiler> waiting, Map<ConfigCompiler, CompletableFuture<R>> results) {
    for (ConfigCompiler compiler : waiting) {
      boolean ready = true;
      for (ConfigCompiler dependency : dependenciesOf(compiler)) {
        CompletableFuture<R> result = results.get(dependency);
        ready &= result != null && result.isDone();
      }
      if (ready) {
        return compiler;
      }
    }
    return null;
  }

  private void order(ConfigCompiler compiler, List<ConfigCompiler> path) {
    if (dependencies.containsKey(compiler)) {
      return;
    }
    if (path.contains(compiler)) {
      path.add(compiler);
      throw new BuildFailure(
          "The configs depend on each other in a cycle: " + String.join(" -> ", namesOf(path)));
    }
    path.add(compiler);
    List<ConfigCompiler> needed = new ArrayList<>();
    for (String name : compiler.config().run().dependencies()) {
      needed.addAll(named(name));
    }
    for (ConfigCompiler dependency : needed) {
      order(dependency, path);
    }
    path.remove(compiler);
    dependencies.put(compiler, needed);
  }

  private List<ConfigCompiler> named(String name) {
    List<ConfigCompiler> found = new ArrayList<>(compilers);
    found.removeIf(compiler -> !name.equals(compiler.config().name()));
    // A config that was picked out alone is built against what its dependencies last wrote.
    if (found.isEmpty() && compilers.size() > 1) {
      throw new BuildFailure(
          Diagnostic.error("A config depends on '" + name + "', but none has that name")
              .hint(Suggestions.didYouMean(name, namesOf(compilers))));
    }
    return found;
  }

  private static List<String> namesOf(List<ConfigCompiler> some) {
    List<String> names = new ArrayList<>();
    for (ConfigCompiler compiler : some) {
      names.add(String.valueOf(compiler.config().name()));
    }
    return names;
  }
}
