package dev.sheaf.loader;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Glob;
import dev.sheaf.resolve.PackageJson;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads the {@code sideEffects} field of packages. */
final class SideEffectsFlags {
  private final Map<String, Glob> globs = new ConcurrentHashMap<>();

  /** Whether a file has side effects, or null if its package does not say. */
  @Nullable Boolean of(PackageJson owner, String path) {
    Value field = owner.data().get("sideEffects");
    if (field instanceof Value.Bool flag) {
      return flag.value();
    }
    if (!(field instanceof Value.Str || field instanceof Value.Array)) {
      return null;
    }
    String relative = FilePaths.relative(owner.folder(), path);
    for (String pattern : field.strings()) {
      if (globs.computeIfAbsent(pattern, SideEffectsFlags::compile).matches(relative)) {
        return true;
      }
    }
    return false;
  }

  /** A pattern without a slash is for a file of that name in any folder. */
  private static Glob compile(String pattern) {
    if (pattern.indexOf('/') < 0) {
      return Glob.of("**/" + pattern);
    }
    return Glob.of(pattern.startsWith("./") ? pattern.substring(2) : pattern);
  }
}
