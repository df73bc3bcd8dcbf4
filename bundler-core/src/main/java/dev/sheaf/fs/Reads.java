package dev.sheaf.fs;

import java.util.List;
import java.util.Set;

/**
 * The paths that a result depends on.
 *
 * @param files files whose content was used
 * @param folders folders where a change at any depth matters
 * @param missing paths that were looked for and not found
 */
public record Reads(List<String> files, List<String> folders, List<String> missing) {
  public static final Reads NONE = new Reads(List.of(), List.of(), List.of());

  public static Reads ofFile(String path) {
    return new Reads(List.of(path), List.of(), List.of());
  }

  /** Whether a change to one of these paths makes the result stale. */
  public boolean touchedBy(Set<String> changed) {
    if (containsAny(changed, files) || containsAny(changed, missing)) {
      return true;
    }
    for (int i = 0; i < folders.size(); i++) {
      for (String path : changed) {
        if (FilePaths.contains(folders.get(i), path)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean containsAny(Set<String> changed, List<String> paths) {
    for (int i = 0; i < paths.size(); i++) {
      if (changed.contains(paths.get(i))) {
        return true;
      }
    }
    return false;
  }
}
