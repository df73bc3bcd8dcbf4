package dev.sheaf.script;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.graal.ForkedTransport;
import dev.sheaf.script.graal.GraalTransport;
import dev.sheaf.script.node.NodeProgram;
import dev.sheaf.script.node.NodeTransport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The JavaScript engines of one command: the main host, where the config, its plugins and its
 * loaders live, and a pool of workers for stateless jobs. Nothing starts until it is used.
 */
public final class Scripts implements AutoCloseable {
  /** A new worker must load its tools and warm up, which only a queue this long repays. */
  private static final int BACKLOG_PER_WORKER = 8;

  private final EngineChoice choice;
  private final Map<String, Value.Function> methods = new ConcurrentHashMap<>();
  private final List<ScriptHost> workers = new ArrayList<>();
  private final List<ScriptHost> dedicated = new ArrayList<>();
  private Environment environment;
  private @Nullable Executor threads;
  private @Nullable ScriptHost main;

  /** A plain config that the main host has yet to see. */
  private @Nullable Value unseenConfig;

  private CompletableFuture<Value> replay = CompletableFuture.completedFuture(Value.UNDEFINED);
  private @Nullable String notPlain;
  private @Nullable Watchdog watchdog;
  private boolean closed;
  private long callsToClosedHosts;

  public Scripts(Environment environment, EngineChoice choice) {
    this.environment = environment;
    this.choice = choice;
  }

  /** Returns the environment, with what the config did to {@code process.env}. */
  public synchronized Environment environment() {
    return environment;
  }

  /** Lets scripts on any host call a method: {@code host.call(name, ...)} or {@code callAsync}. */
  public void register(String name, Value.Function method) {
    methods.put(name, method);
  }

  /** Returns whether there was such a method. */
  boolean unregister(String name) {
    return methods.remove(name) != null;
  }

  /** Makes a function that answers later. A script gets a promise from {@code host.callAsync}. */
  public static Value.Function asyncFunction(Function<List<Value>, CompletableFuture<Value>> body) {
    return new Value.Function() {
      @Override
      public Value call(List<Value> arguments) {
        return Workers.await(body.apply(arguments));
      }

      @Override
      public CompletableFuture<Value> callAsync(List<Value> arguments) {
        return body.apply(arguments);
      }
    };
  }

  /** Returns the host that evaluated the config. If none did, one is started. */
  public ScriptHost main() {
    return main(false);
  }

  /** Whether there is a main host yet. */
  public synchronized boolean hasMain() {
    return main != null;
  }

  public synchronized boolean isMain(ScriptHost host) {
    return host == main;
  }

  /** Whether the user has left the choice of engines to us. */
  public boolean isAutomatic() {
    return choice == EngineChoice.AUTO;
  }

  /** Returns the engine that workers run on: Node if it is there and allowed. */
  public EngineChoice workerEngine() {
    return engineFor(true);
  }

  /**
   * Runs a stateless job on the least busy worker. If the arguments hold a script's functions or
   * instances, it runs on the host that has those instead.
   */
  public CompletableFuture<Value> callWorker(String module, String method, Value... arguments) {
    String subject = jobName(module, arguments);
    ScriptHost owner = ScriptHost.owning(Value.array(arguments));
    if (owner != null) {
      return owner.callAsyncFor(subject, module, method, arguments);
    }
    synchronized (this) {
      return worker().callAsyncFor(subject, module, method, arguments);
    }
  }

  /** A job's module is named for its tool, and most jobs have a file. */
  private static String jobName(String module, Value... arguments) {
    String tool = module.substring(module.lastIndexOf('/') + 1, module.lastIndexOf('.'));
    for (Value argument : arguments) {
      if (argument.get("file") instanceof Value.Str file) {
        return tool + " on " + file.value();
      }
    }
    return tool;
  }

  /**
   * Returns the one host for npm packages that keep state between calls: the main host, unless that
   * is on GraalJS and Node could do the work.
   */
  public ScriptHost forPackages() {
    synchronized (this) {
      if (main != null && main.engine() != workerEngine()) {
        return workers.isEmpty() || workers.get(0).hasEnded() ? worker() : workers.get(0);
      }
    }
    return main(true);
  }

  /**
   * Starts a host for one long job, such as type checking. It is closed with the others.
   *
   * @param memoryLimitMb the limit of its process's heap
   */
  public synchronized ScriptHost dedicated(int memoryLimitMb) {
    Map<String, String> variables = new LinkedHashMap<>(environment.variables());
    variables.merge(
        "NODE_OPTIONS", "--max-old-space-size=" + memoryLimitMb, (own, limit) -> own + " " + limit);
    EngineChoice engine = workerEngine();
    Transport transport =
        engine == EngineChoice.GRAAL && ForkedTransport.isPossible()
            ? new ForkedTransport(environment, memoryLimitMb)
            : transportFor(engine, environment.withVariables(variables));
    ScriptHost host = start(engine, transport);
    dedicated.add(host);
    return host;
  }

  /** Throws what went wrong between the calls of a build, which no output should follow. */
  public void throwUncaught() {
    throwStrayErrors();
    if (hasMain()) {
      throwIfAny(main().takeUnnoticedEnd());
    }
  }

  private void throwStrayErrors() {
    for (ScriptHost host : hosts()) {
      throwIfAny(host.takeUncaught());
    }
  }

  private static void throwIfAny(@Nullable RuntimeException error) {
    if (error != null) {
      throw error instanceof ScriptException script ? script.blaming("A script") : error;
    }
  }

  /** Whether a script on the main host has called {@code process.exit}. */
  public boolean hasExited() {
    return hasMain() && main().exitCode().isPresent();
  }

  /**
   * Lets the timers and I/O that the config and its plugins started run out, as they would before
   * webpack's process ends. Call it last, before {@link #close}.
   *
   * @return the exit code that a script asked for, or 0
   */
  public int finish() {
    int exitCode = 0;
    if (hasExited()) {
      exitCode = main().exitCode().orElseThrow();
    } else if (hasMain() && main().hasEnded()) {
      throwIfAny(main().takeUnnoticedEnd());
    } else if (hasMain()) {
      try {
        exitCode = main().drain();
      } catch (ScriptException failure) {
        exitCode = failure.exitCode().orElseThrow(() -> failure.blaming("A script"));
      }
    }
    throwStrayErrors();
    return exitCode;
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      if (watchdog != null) {
        watchdog.stop();
        watchdog = null;
      }
    }
    for (ScriptHost host : hosts()) {
      host.close();
    }
  }

  /** Makes this usable again after {@link #close}, with no hosts. Registered methods stay. */
  public synchronized void reopen(Environment next) {
    callsToClosedHosts = callsMade();
    main = null;
    unseenConfig = null;
    notPlain = null;
    replay = CompletableFuture.completedFuture(Value.UNDEFINED);
    workers.clear();
    dedicated.clear();
    environment = next;
    closed = false;
    EngineMethods.addTo(this, new ModuleLookup(next));
  }

  /** Frees the objects that crossed between Java and a script and are no longer held. */
  public void releaseUnused() {
    for (ScriptHost host : hosts()) {
      host.releaseUnused();
    }
  }

  /** Counts the calls that were sent to any host so far. */
  public synchronized long callsMade() {
    long count = callsToClosedHosts;
    for (ScriptHost host : hosts()) {
      count += host.callsMade();
    }
    return count;
  }

  ScriptHost main(boolean prefersNode) {
    ScriptHost host;
    CompletableFuture<Value> ready;
    synchronized (this) {
      if (main == null) {
        main = start(engineFor(prefersNode));
        if (unseenConfig != null) {
          replay = main.callAsync(ConfigScript.MODULE, "replay", unseenConfig);
        }
      }
      host = main;
      ready = replay;
    }
    Workers.await(ready);
    return host;
  }

  /** Whether the choice of an engine is ours, and so also the choice of none. */
  synchronized boolean mayGoWithoutEngine() {
    return choice == EngineChoice.AUTO && main == null;
  }

  synchronized void noteNotPlain(@Nullable String what) {
    notPlain = what;
  }

  /** Returns what in the config made it need an engine, if it could have gone without one. */
  public synchronized @Nullable String notPlain() {
    return notPlain;
  }

  /**
   * Has the main host, if one is ever needed, load a plain config first. The project's loaders then
   * find the modules that they share with it as it left them.
   */
  synchronized void replayOnMain(Value request) {
    unseenConfig = request;
  }

  /** Whether it is worth finding out which engine would suit a config. */
  boolean isUndecided() {
    return choice == EngineChoice.AUTO && !hasMain() && node() != null;
  }

  /**
   * Takes on a script's {@code process.env}, for the build and for the workers that start later.
   */
  public synchronized void useVariables(Value processEnv) {
    Map<String, String> variables = new LinkedHashMap<>();
    for (Map.Entry<String, Value> variable : processEnv.entries().entrySet()) {
      variables.put(variable.getKey(), variable.getValue().string(""));
    }
    environment = environment.withVariables(variables);
  }

  /** Makes the Node process that started us the main host. Register the methods for it first. */
  public synchronized void attach(Transport caller) {
    main = start(EngineChoice.NODE, caller);
  }

  synchronized List<ScriptHost> hosts() {
    List<ScriptHost> hosts = new ArrayList<>(workers);
    hosts.addAll(dedicated);
    if (main != null) {
      hosts.add(main);
    }
    return hosts;
  }

  /** Returns the least busy worker. Another is started when all have a backlog. */
  public synchronized ScriptHost worker() {
    ScriptHost idlest = null;
    for (ScriptHost worker : List.copyOf(workers)) {
      if (worker.hasEnded()) {
        workers.remove(worker);
        callsToClosedHosts += worker.callsMade();
        worker.close();
      } else if (idlest == null || worker.callsInProgress() < idlest.callsInProgress()) {
        idlest = worker;
      }
    }
    boolean hasRoom = workers.size() < Runtime.getRuntime().availableProcessors();
    if (idlest == null || (hasRoom && idlest.callsInProgress() >= BACKLOG_PER_WORKER)) {
      idlest = start(workerEngine());
      workers.add(idlest);
    }
    return idlest;
  }

  private EngineChoice engineFor(boolean prefersNode) {
    if (choice != EngineChoice.AUTO) {
      return choice;
    }
    Path node = node();
    boolean onNode = node != null && (prefersNode || NodeProgram.isRecent(node, environment));
    return onNode ? EngineChoice.NODE : EngineChoice.GRAAL;
  }

  private @Nullable Path node() {
    return NodeProgram.find(environment());
  }

  private ScriptHost start(EngineChoice engine) {
    return start(engine, transportFor(engine, environment));
  }

  private ScriptHost start(EngineChoice engine, Transport transport) {
    if (closed) {
      throw new BuildFailure("The JavaScript engine was closed");
    }
    if (watchdog == null) {
      watchdog = Watchdog.start(this);
    }
    if (threads == null) {
      // Unbounded, since each of these threads may wait for a script that waits for another.
      threads = Executors.newCachedThreadPool(task -> Workers.newThread("sheaf-script", task));
      EngineMethods.addTo(this, new ModuleLookup(environment));
    }
    return ScriptHost.start(engine, transport, methods, threads);
  }

  private Transport transportFor(EngineChoice engine, Environment its) {
    if (engine == EngineChoice.GRAAL) {
      return new GraalTransport(its);
    }
    Path node = node();
    if (node == null) {
      throw new BuildFailure(
          Diagnostic.error("--js-engine node was given, but there is no 'node' on the PATH")
              .hint("Install Node, or leave the flag out to use the embedded engine."));
    }
    return new NodeTransport(node, its);
  }
}
