package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;

/** Notices for options that would change webpack's output, and leave Sheaf's as it is. */
final class IdleOptions {
  private IdleOptions() {}

  /** Looks at a config without its defaults, so that only the user's own choices are noticed. */
  static List<String> notices(Value written) {
    List<String> notices = new ArrayList<>();
    Value optimization = written.get("optimization");
    if (splitsByUsage(optimization.get("splitChunks"))) {
      notices.add(
          "splitChunks.usedExports has no effect: a module has the same text for every entry, so"
              + " it is never split by the exports that they use.");
    }
    if (optimization.get("removeAvailableModules").isFalse()) {
      notices.add(
          "optimization.removeAvailableModules: false has no effect: a chunk never repeats a module"
              + " that all of its parents have.");
    }
    if (written.get("output").get("hashFunction") instanceof Value.Function) {
      notices.add(
          "Sheaf does not run the class in output.hashFunction, and uses "
              + OutputReader.STAND_IN_FOR_HASH_CLASS
              + " instead.");
    }
    return notices;
  }

  static List<String> notices(Minimizers minimizers) {
    List<String> notices = new ArrayList<>();
    if (minimizers.hasUsersFunction) {
      notices.add(
          "The minimizer's minify function is not called: Sheaf's own minifier runs instead.");
    }
    for (Minimizer minimizer : minimizers.scripts) {
      if (minimizer.options().get("mangle").get("properties").isTruthy()) {
        notices.add(
            "The minimizer's mangle.properties has no effect: properties keep their names.");
      }
      if (minimizer.options().get("enclose").isTruthy()) {
        notices.add("The minimizer's enclose has no effect: output.iife wraps a bundle.");
      }
    }
    return notices;
  }

  private static boolean splitsByUsage(Value splitChunks) {
    for (Value group : splitChunks.get("cacheGroups").entries().values()) {
      if (group.get("usedExports").isTruthy()) {
        return true;
      }
    }
    return splitChunks.get("usedExports").isTruthy();
  }
}
