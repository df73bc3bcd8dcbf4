package dev.sheaf.scan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way in which a module reaches into another: {@code ns.a.b} is the path [a, b] through an
 * import. Equal uses are listed once, and are known by their index in {@link ModuleSummary#uses}.
 *
 * @param dependency the index of the dependency, or {@link #SELF}
 * @param path the properties that are read in turn; when it is empty, the whole object is used
 * @param picks when the value is only destructured, the paths that are taken out of it
 */
public record Use(
    int dependency, Via via, List<String> path, Action action, @Nullable List<List<String>> picks) {

  /** The dependency of a CommonJS module that reads its own exports. */
  public static final int SELF = -1;

  /** What the path starts from. */
  public enum Via {
    /** A static import, which code generation may redirect, rename or inline. */
    IMPORT,
    /** The exports object itself. */
    REQUIRE,
    /** The namespace object that {@code import()} gives. */
    DYNAMIC_IMPORT
  }

  /** What is done at the end of the path. */
  public enum Action {
    READ,
    /** The last property is called as a method, so the object before it is its {@code this}. */
    CALL,
    /** The last property is only looked for, with {@code in}. */
    PROBE
  }

  public static Use read(int dependency, Via via, List<String> path) {
    return new Use(dependency, via, path, Action.READ, null);
  }

  // The generated forms are bound through method handles, which are slow in a cold JVM.
  @Override
  public boolean equals(Object other) {
    return other instanceof Use use
        && dependency == use.dependency
        && via == use.via
        && action == use.action
        && path.equals(use.path)
        && (picks == null ? use.picks == null : picks.equals(use.picks));
  }

  @Override
  public int hashCode() {
    return dependency * 31 + path.hashCode();
  }
}
