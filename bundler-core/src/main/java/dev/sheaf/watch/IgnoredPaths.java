package dev.sheaf.watch;

import dev.sheaf.api.Value;
import dev.sheaf.config.WatchOptions;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Glob;
import dev.sheaf.loader.Condition;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** {@code watchOptions.ignored} and {@code WatchIgnorePlugin}. A folder stands for all in it. */
final class IgnoredPaths implements Predicate<String> {
  private final List<Glob> globs = new ArrayList<>();
  private final List<Condition> conditions = new ArrayList<>();

  IgnoredPaths(WatchOptions options, String root) {
    for (Value ignored : options.ignored()) {
      if (ignored instanceof Value.Str text) {
        String glob =
            text.value().startsWith("**") ? text.value() : FilePaths.resolve(root, text.value());
        globs.add(Glob.of(glob));
        globs.add(Glob.of(FilePaths.child(glob, "**")));
      } else {
        conditions.add(Condition.of(ignored));
      }
    }
    for (Value ignored : options.ignoredPaths()) {
      conditions.add(Condition.of(ignored));
    }
  }

  @Override
  public boolean test(String path) {
    for (Glob glob : globs) {
      if (glob.matches(path)) {
        return true;
      }
    }
    for (Condition condition : conditions) {
      if (condition.test(path)) {
        return true;
      }
    }
    return false;
  }
}
