package dev.sheaf.hoist;

import dev.sheaf.link.Linked;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which modules share a scope. Only the root of a scope is in the module table and needs an id; a
 * module that was not hoisted is the root of a scope of its own.
 */
public final class Hoisting {
  /**
   * One thing that happens when a scope runs.
   *
   * @param dependency for {@link Kind#FAIL}, the import of {@code module} that leads nowhere
   */
  public record Step(Kind kind, int module, int dependency) {
    /** What happens to the module. */
    public enum Kind {
      /** It is a member, and its code runs. */
      RUN,
      /** It is outside the scope, and is required. */
      REQUIRE,
      FAIL
    }
  }

  private final Linked linked;
  private final int @Nullable [] roots;
  private final @Nullable String[] bailouts;
  private final boolean[] hasInnerModules;

  /** Nothing is hoisted if {@code roots} is null. */
  Hoisting(Linked linked, int @Nullable [] roots, @Nullable String[] bailouts) {
    this.linked = linked;
    this.roots = roots;
    this.bailouts = bailouts;
    hasInnerModules = new boolean[roots == null ? 0 : roots.length];
    for (int module = 0; roots != null && module < roots.length; module++) {
      hasInnerModules[roots[module]] |= roots[module] != module;
    }
  }

  /** The module in whose factory this one's code is. */
  public int root(int module) {
    return roots == null ? module : roots[module];
  }

  /** Whether no other module was hoisted into this one. */
  public boolean isAlone(int root) {
    return roots == null || !hasInnerModules[root];
  }

  /** The modules of a root's scope in the order of evaluation, the root last. */
  public int[] members(int root) {
    if (isAlone(root)) {
      return new int[] {root};
    }
    List<Step> steps = steps(root);
    int[] members = new int[steps.size()];
    int count = 0;
    for (Step step : steps) {
      if (step.kind() == Step.Kind.RUN) {
        members[count++] = step.module();
      }
    }
    return Arrays.copyOf(members, count);
  }

  /** What running a scope comes to: each member's imports, depth first, and then the member. */
  public List<Step> steps(int root) {
    List<Step> steps = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    List<int[]> stack = new ArrayList<>();
    seen.add(root);
    stack.add(new int[] {root, 0});
    while (!stack.isEmpty()) {
      int[] top = stack.get(stack.size() - 1);
      int[] imports = linked.module(top[0]).imports();
      if (top[1] == imports.length) {
        steps.add(new Step(Step.Kind.RUN, top[0], -1));
        stack.remove(stack.size() - 1);
        continue;
      }
      int target = imports[top[1]++];
      if (target < 0) {
        steps.add(new Step(Step.Kind.FAIL, top[0], ~target));
      } else if (seen.add(target)) {
        if (root(target) == root) {
          stack.add(new int[] {target, 0});
        } else {
          steps.add(new Step(Step.Kind.REQUIRE, target, -1));
        }
      }
    }
    return steps;
  }

  /** Why the module was not hoisted into its importer, for {@code optimizationBailout}. */
  public List<String> bailouts(int module) {
    String reason = module < bailouts.length ? bailouts[module] : null;
    return reason == null
        ? List.of()
        : List.of("Not hoisted into another module's scope: " + reason);
  }
}
