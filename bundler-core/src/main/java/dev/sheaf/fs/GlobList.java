package dev.sheaf.fs;

import java.util.ArrayList;
import java.util.List;

/**
 * The patterns of a rule's {@code glob}. A relative one matches at any depth, and one that starts
 * with {@code !} takes paths away from the others, or from all paths if there are no others.
 */
public final class GlobList {
  private final List<Glob> wanted = new ArrayList<>();
  private final List<Glob> unwanted = new ArrayList<>();

  public GlobList(List<String> patterns) {
    for (String written : patterns) {
      boolean excludes = written.startsWith("!");
      String pattern = FilePaths.withForwardSlashes(written.substring(excludes ? 1 : 0));
      pattern = pattern.startsWith("./") ? pattern.substring(2) : pattern;
      Glob glob = Glob.of(FilePaths.isAbsolute(pattern) ? pattern : "**/" + pattern);
      (excludes ? unwanted : wanted).add(glob);
    }
  }

  public boolean matches(String path) {
    return (wanted.isEmpty() || matchesAny(wanted, path)) && !matchesAny(unwanted, path);
  }

  private static boolean matchesAny(List<Glob> globs, String path) {
    for (Glob glob : globs) {
      if (glob.matches(path)) {
        return true;
      }
    }
    return false;
  }
}
