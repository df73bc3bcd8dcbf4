package dev.sheaf.scan;

import java.util.ArrayList;
import java.util.List;

/** Operations on lists of property names. */
public final class ExportPaths {
  private ExportPaths() {}

  /** The path without its first name. */
  public static List<String> rest(List<String> path) {
    return path.size() == 1 ? List.of() : List.copyOf(path.subList(1, path.size()));
  }

  public static List<String> withoutLast(List<String> path) {
    return List.copyOf(path.subList(0, path.size() - 1));
  }

  public static List<String> join(List<String> first, List<String> second) {
    if (first.isEmpty() || second.isEmpty()) {
      return first.isEmpty() ? second : first;
    }
    List<String> joined = new ArrayList<>(first);
    joined.addAll(second);
    return joined;
  }
}
