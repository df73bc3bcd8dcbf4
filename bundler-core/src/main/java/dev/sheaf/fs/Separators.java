package dev.sheaf.fs;

import java.io.File;

/**
 * In a request, "!" separates loaders and "?" starts a query, but both may also be in the name of a
 * folder. Only the disk can tell which is meant.
 */
public final class Separators {
  private Separators() {}

  /**
   * Returns the index of the first mark from {@code start} on that is not in the name of an
   * existing folder, or -1.
   *
   * @param base the folder that a path with a dot starts from; empty if that is unknown
   */
  public static int find(String text, char mark, int start, String base) {
    int at = text.indexOf(mark, start);
    while (at >= 0 && isInFolderName(text, start, at, base)) {
      at = text.indexOf(mark, at + 1);
    }
    return at;
  }

  private static boolean isInFolderName(String text, int start, int at, String base) {
    int end = text.indexOf('/', at);
    String path = text.substring(start, end < 0 ? text.length() : end).replace("\0", "");
    if (FilePaths.isAbsolute(path)) {
      return FilePaths.contains(path, base) || new File(path).isDirectory();
    }
    return FilePaths.isRelative(path) && !base.isEmpty() && new File(base, path).isDirectory();
  }
}
