package dev.sheaf.loaders.glob;

import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Glob;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/** A pattern such as {@code assets/**}{@code /*.{png,svg}} that starts from a folder. */
public final class AnchoredGlob {
  private static final String SPECIAL = "*?[{(";

  private final String base;
  private final Glob rest;
  private final int depth;

  private AnchoredGlob(String base, String rest, boolean dotFiles) {
    this.base = base;
    this.rest = Glob.extended(rest, dotFiles);
    depth = rest.contains("**") ? Integer.MAX_VALUE : rest.split("/", -1).length;
  }

  /**
   * Reads a pattern.
   *
   * @param folder what a relative pattern starts from; its own name is never taken for a pattern
   * @param dotFiles whether wildcards match names that start with a dot
   */
  public static AnchoredGlob of(String folder, String pattern, boolean dotFiles) {
    String base = folder;
    String rest =
        pattern.startsWith(folder + '/') ? pattern.substring(folder.length() + 1) : pattern;
    rest = rest.endsWith("/") ? rest.substring(0, rest.length() - 1) : rest;
    int split = rest.lastIndexOf('/', firstWildcard(rest));
    if (split >= 0) {
      base = FilePaths.resolve(folder, rest.substring(0, split + 1));
    }
    return new AnchoredGlob(base, rest.substring(split + 1), dotFiles);
  }

  public static boolean hasWildcards(String pattern) {
    return firstWildcard(pattern) < pattern.length();
  }

  private static int firstWildcard(String pattern) {
    int at = 0;
    while (at < pattern.length() && SPECIAL.indexOf(pattern.charAt(at)) < 0) {
      at++;
    }
    return at;
  }

  /** The deepest folder that holds all matches. */
  public String base() {
    return base;
  }

  /** Whether an absolute path matches. */
  public boolean matches(String path) {
    return FilePaths.contains(base, path)
        && !path.equals(base)
        && rest.matches(FilePaths.relative(base, path));
  }

  /** The files that match, sorted. */
  public List<String> files(FileCache files) {
    List<String> matches = new ArrayList<>();
    for (String file : filesBelow(base, depth, files)) {
      if (matches(file)) {
        matches.add(file);
      }
    }
    return matches;
  }

  /** The files in a folder and below it, sorted. Links are followed, but not in circles. */
  private static List<String> filesBelow(String root, int maxDepth, FileCache files) {
    record Visit(String folder, List<String> realAncestors) {}
    List<String> found = new ArrayList<>();
    Deque<Visit> pending = new ArrayDeque<>(List.of(new Visit(root, List.of())));
    while (!pending.isEmpty()) {
      Visit visit = pending.pop();
      if (!files.isFolder(visit.folder())
          || visit.realAncestors().contains(files.realPath(visit.folder()))) {
        continue;
      }
      List<String> ancestors = new ArrayList<>(visit.realAncestors());
      ancestors.add(files.realPath(visit.folder()));
      for (String name : files.list(visit.folder())) {
        String path = FilePaths.child(visit.folder(), name);
        if (files.isFile(path)) {
          found.add(path);
        } else if (ancestors.size() < maxDepth) {
          pending.push(new Visit(path, ancestors));
        }
      }
    }
    Collections.sort(found);
    return found;
  }
}
