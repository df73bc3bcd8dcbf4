package dev.sheaf.plugins.typecheck;

import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Calls the hooks that {@code getCompilerHooks} offers to other plugins.
 *
 * @param caller the function that the plugin's JavaScript class passes along; a JSON config has
 *     none
 */
record CheckerHooks(Value caller) {
  /** A tap may hold the check back. */
  CompletableFuture<Value> start(Build build) {
    return caller instanceof Value.Function function
        ? function.callAsync(List.of(Value.of("start"), numberOf(build), changes(build)))
        : CompletableFuture.completedFuture(Value.UNDEFINED);
  }

  private static Value changes(Build build) {
    List<String> changed = new ArrayList<>();
    List<String> deleted = new ArrayList<>();
    for (String path : build.changedPaths()) {
      (new File(path).exists() ? changed : deleted).add(path);
    }
    return Value.dict()
        .put("changedFiles", Value.ofStrings(changed))
        .put("deletedFiles", Value.ofStrings(deleted))
        .build();
  }

  void waiting(Build build) {
    call("waiting", build, Value.UNDEFINED);
  }

  void canceled(Build build) {
    call("canceled", build, Value.UNDEFINED);
  }

  void error(Build build, String message) {
    call("error", build, Value.of(message));
  }

  /**
   * Returns the issues as the taps have left them.
   *
   * @param isLate whether the build has not waited for them
   */
  List<Value> issues(Build build, List<Value> issues, boolean isLate) {
    return call(isLate ? "lateIssues" : "issues", build, new Value.Array(issues)).items();
  }

  private Value call(String event, Build build, Value argument) {
    return caller instanceof Value.Function function
        ? function.call(Value.of(event), numberOf(build), argument)
        : argument;
  }

  /** Asking for the reference is what puts a build within the reach of scripts. */
  private static Value numberOf(Build build) {
    return build.scriptReference().get("compilation");
  }
}
