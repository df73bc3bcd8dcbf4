package dev.sheaf.graph;

import dev.sheaf.api.Value;
import dev.sheaf.config.Entry;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import dev.sheaf.scan.ModuleSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * One parallel walk from some entries to every module that they need. No task waits for another.
 */
final class Traversal {
  private final BuildRound round;
  private final Nesting nesting;
  private final Map<String, Node> nodes = new ConcurrentHashMap<>(1024);
  private final CompletableFuture<List<Root>> done = new CompletableFuture<>();
  private final List<Root> roots = new ArrayList<>();
  private final AtomicInteger pendingTasks = new AtomicInteger();
  private final AtomicInteger builtCount = new AtomicInteger();
  private final boolean honourSideEffects;

  /** An entry with what each of its requests was found to mean. */
  record Root(Entry entry, List<Target> targets, List<@Nullable Node> nodes) {}

  Traversal(BuildRound round, Nesting nesting) {
    this.round = round;
    this.nesting = nesting;
    this.honourSideEffects = round.services().config().optimization().sideEffectsFlag();
  }

  /** Walks from the entries of a config. The future fails only on a fault of ours or a plugin's. */
  CompletableFuture<List<Root>> fromEntries(List<Entry> entries) {
    boolean dll = !round.services().config().features().dlls().isEmpty();
    submit(
        round.resolving(),
        () -> {
          for (Entry entry : entries) {
            addRoot(entry, dll ? List.of(dllEntry(entry, entries)) : find(entry));
          }
        });
    return done;
  }

  /** Walks from one request that a loader makes. */
  CompletableFuture<List<Root>> fromRequest(Entry entry, Origin origin, Dependency request) {
    submit(round.resolving(), () -> addRoot(entry, List.of(round.factory().find(origin, request))));
    return done;
  }

  int size() {
    return nodes.size();
  }

  private List<Target> find(Entry entry) {
    Origin origin = new Origin(FilePaths.of(entry.context()), "", entry.layer(), Value.UNDEFINED);
    List<Target> targets = new ArrayList<>();
    for (String request : entry.imports()) {
      targets.add(round.factory().find(origin, Dependency.of(DependencyKind.ENTRY, request)));
    }
    return targets;
  }

  private static Target dllEntry(Entry entry, List<Entry> entries) {
    List<Dependency> dependencies = new ArrayList<>();
    for (Entry part : entries) {
      for (int i = 0; Objects.equals(part.name(), entry.name()) && i < part.imports().size(); i++) {
        dependencies.add(Dependency.of(DependencyKind.ENTRY, part.imports().get(i)));
      }
    }
    String name = "dll " + entry.name();
    ModuleIdentity identity = Identities.generated(name, name, name);
    return Target.Found.ready(
        Identities.module(
            identity, new ModuleContent.DllEntry(), dependencies, ModuleSummary.opaque(), null));
  }

  private void addRoot(Entry entry, List<Target> targets) {
    List<@Nullable Node> found = new ArrayList<>();
    for (Target target : targets) {
      found.add(target instanceof Target.Found module ? visit(module, null) : null);
    }
    roots.add(new Root(entry, targets, found));
  }

  private Node visit(Target.Found target, @Nullable List<String> names) {
    Node node = nodes.get(target.identity().key());
    if (node == null) {
      Node fresh = new Node(target, honourSideEffects);
      node = nodes.putIfAbsent(target.identity().key(), fresh);
      if (node == null) {
        fresh.demand(names);
        start(fresh);
        return fresh;
      }
    }
    if (!isSame(node.target.identity(), target.identity())) {
      return twinOf(node, target);
    }
    follow(node, node.demand(names));
    return node;
  }

  /**
   * Rules can give one module other options for another importer. Each version is built in full,
   * and the numbering keeps the one that it meets first, so that timing does not choose.
   */
  private Node twinOf(Node first, Target.Found target) {
    follow(first, first.demand(null));
    synchronized (first) {
      Node last = first;
      for (Node twin = first.twin; twin != null; twin = twin.twin) {
        if (isSame(twin.target.identity(), target.identity())) {
          return twin;
        }
        last = twin;
      }
      Node twin = new Node(target, false);
      last.twin = twin;
      start(twin);
      return twin;
    }
  }

  @SuppressWarnings("ReferenceEquality") // Nearly always it is the same object.
  private static boolean isSame(ModuleIdentity one, ModuleIdentity other) {
    return one == other || one.equals(other);
  }

  private void start(Node node) {
    submit(round.services().workers(), () -> build(node));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task reports every outcome to `done`.
  private void build(Node node) {
    Module reused = round.reusable(node.target.identity());
    if (reused != null) {
      builtCount.incrementAndGet();
      followNow(node, node.built(reused));
      return;
    }
    round.hooks().building(node.target.identity());
    CompletableFuture<Module> module = round.build(node.target, nesting);
    if (module.isDone()) {
      finish(node, module);
    } else {
      pendingTasks.incrementAndGet();
      module.whenComplete((built, failure) -> run(() -> finish(node, module)));
    }
  }

  private void finish(Node node, CompletableFuture<Module> finished) {
    Module module = finished.join();
    round.hooks().built(module, builtCount.incrementAndGet(), nodes.size());
    node.known = round.known(module);
    followNow(node, node.built(module));
  }

  private void followNow(Node node, List<Node.Step> steps) {
    if (round.resolvingMayWait()) {
      follow(node, steps);
    } else {
      resolve(node, steps);
    }
  }

  private void follow(Node node, List<Node.Step> steps) {
    if (!steps.isEmpty()) {
      submit(round.resolving(), () -> resolve(node, steps));
    }
  }

  private void resolve(Node node, List<Node.Step> steps) {
    Module module = node.module();
    Origin origin = Origin.of(module.identity(), round.services().root());
    Node earlier = round.stillResolved(module);
    Recollection.Known known = node.known;
    for (int i = 0; i < steps.size(); i++) {
      int index = steps.get(i).dependency();
      Target target = node.target(index);
      if (target == null && earlier != null) {
        target = earlier.target(index);
      }
      if (target == null && known != null) {
        target = known.targetOf(index);
      }
      if (target == null || (target instanceof Target.Missing missing && missing.retry())) {
        target = round.find(origin, module.dependencies().get(index));
      }
      Node child = target instanceof Target.Found found ? visit(found, steps.get(i).names()) : null;
      node.link(index, target, child);
    }
  }

  private void submit(Executor executor, Runnable task) {
    pendingTasks.incrementAndGet();
    executor.execute(() -> run(task));
  }

  private void run(Runnable task) {
    try {
      if (!done.isDone()) {
        round.services().workers().throwIfCancelled();
        task.run();
      }
    } catch (RuntimeException | Error failure) {
      done.completeExceptionally(failure);
    }
    if (pendingTasks.decrementAndGet() == 0) {
      done.complete(roots);
    }
  }
}
