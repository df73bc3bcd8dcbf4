package dev.sheaf.graph;

import dev.sheaf.loader.LoadPlan;
import dev.sheaf.scan.Dependency;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A module while the graph grows.
 *
 * <p>A module that is declared free of side effects is <em>lazy</em>: one of its re-exports is
 * followed only once an importer asks for a name that it may supply. Demands only ever grow, so the
 * outcome is the same in whatever order they arrive.
 */
final class Node {
  /**
   * A dependency to follow.
   *
   * @param names what is asked of its target, or null for everything
   */
  record Step(int dependency, @Nullable List<String> names) {}

  final Target.Found target;
  private final boolean lazy;

  /** Another node with the same key, which other rules matched for another importer. */
  @Nullable Node twin;

  /** The module in the stored graph, if it makes the same requests. Set before it is built. */
  volatile Recollection.@Nullable Known known;

  private @Nullable Module module;
  private @Nullable Target[] targets = new Target[0];
  private @Nullable Node[] children = new Node[0];
  private @Nullable ReExports reExports;
  private boolean wantedWhole;
  private @Nullable Set<String> wanted;

  Node(Target.Found target, boolean honourSideEffects) {
    LoadPlan plan = target.identity().plan();
    this.target = target;
    this.lazy = honourSideEffects && plan != null && Boolean.FALSE.equals(plan.sideEffects());
  }

  /** The module. Ask only once it is built. */
  synchronized Module module() {
    return Objects.requireNonNull(module);
  }

  /** What a dependency was found to mean, or null if it has not been followed. */
  synchronized @Nullable Target target(int dependency) {
    return targets[dependency];
  }

  synchronized @Nullable Node child(int dependency) {
    return children[dependency];
  }

  synchronized void link(int dependency, Target found, @Nullable Node child) {
    targets[dependency] = found;
    children[dependency] = child;
  }

  /** Puts a rebuilt module, which makes the same requests, in the place of the old one. */
  synchronized void replace(Module rebuilt) {
    module = rebuilt;
  }

  /** Takes the built module, and returns the dependencies to follow for the demands so far. */
  synchronized List<Step> built(Module built) {
    List<Dependency> dependencies = built.dependencies();
    module = built;
    targets = new Target[dependencies.size()];
    children = new Node[dependencies.size()];
    List<Step> steps = new ArrayList<>(dependencies.size());
    for (int i = 0; i < dependencies.size(); i++) {
      Dependency dependency = dependencies.get(i);
      if (!lazy || wantedWhole || dependency.forwarding() == null) {
        steps.add(new Step(i, dependency.names()));
      }
    }
    if (!wantedWhole && wanted != null) {
      addForwarded(built, wanted, steps);
    }
    return steps;
  }

  /** Notes what an importer asks for, and returns the dependencies to follow on that account. */
  List<Step> demand(@Nullable List<String> names) {
    return lazy ? demandLazily(names) : List.of();
  }

  private synchronized List<Step> demandLazily(@Nullable List<String> names) {
    if (wantedWhole) {
      return List.of();
    }
    List<Step> steps = new ArrayList<>(0);
    if (names == null) {
      wantedWhole = true;
      for (int i = 0; module != null && i < module.dependencies().size(); i++) {
        Dependency dependency = module.dependencies().get(i);
        if (dependency.forwarding() != null) {
          steps.add(new Step(i, dependency.names()));
        }
      }
      return steps;
    }
    if (wanted == null) {
      wanted = new HashSet<>();
    }
    List<String> fresh = new ArrayList<>(0);
    for (String name : names) {
      if (wanted.add(name)) {
        fresh.add(name);
      }
    }
    if (module != null && !fresh.isEmpty()) {
      addForwarded(module, fresh, steps);
    }
    return steps;
  }

  private void addForwarded(Module barrel, Iterable<String> names, List<Step> steps) {
    if (reExports == null) {
      reExports = new ReExports(barrel);
    }
    reExports.addSteps(names, steps);
  }
}
