package dev.sheaf.fs;

import java.io.File;
import java.nio.file.Path;

/** Operations on paths held as strings with forward slashes. None of them touches the disk. */
public final class FilePaths {
  private FilePaths() {}

  public static String of(Path path) {
    return withForwardSlashes(path.toAbsolutePath().normalize().toString());
  }

  /** A backslash separates folders only on Windows; elsewhere it may be part of a name. */
  public static String withForwardSlashes(String path) {
    return File.separatorChar == '\\' ? path.replace('\\', '/') : path;
  }

  public static boolean isAbsolute(String path) {
    return rootLength(path) > 0;
  }

  /** Whether the path is {@code .} or {@code ..}, or starts with one of them and a slash. */
  public static boolean isRelative(String path) {
    if (path.isEmpty() || path.charAt(0) != '.') {
      return false;
    }
    int end = path.length() > 1 && path.charAt(1) == '.' ? 2 : 1;
    return path.length() == end || path.charAt(end) == '/';
  }

  public static boolean isRoot(String path) {
    return path.length() == rootLength(path);
  }

  /** The folder that holds the path. A root is its own parent. */
  public static String parent(String path) {
    return path.substring(0, Math.max(path.lastIndexOf('/'), rootLength(path)));
  }

  public static String name(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** The end of the name from its last dot, or "" when there is none or the name starts with it. */
  public static String extension(String path) {
    int dot = path.lastIndexOf('.');
    return dot > path.lastIndexOf('/') + 1 ? path.substring(dot) : "";
  }

  /** Appends one plain name to a folder. */
  public static String child(String folder, String name) {
    return folder.endsWith("/") ? folder.concat(name) : folder.concat("/").concat(name);
  }

  /** Where {@code path} leads from {@code folder}, with no dot segment and no final slash. */
  public static String resolve(String folder, String path) {
    int root = rootLength(path);
    StringBuilder result = new StringBuilder(folder.length() + path.length() + 1);
    if (root > 0) {
      result.append(path, 0, root);
    } else {
      result.append(folder);
    }
    int floor = root > 0 ? root : rootLength(folder);
    if (result.length() > floor && result.charAt(result.length() - 1) == '/') {
      result.setLength(result.length() - 1);
    }
    int start = root;
    while (start < path.length()) {
      int slash = path.indexOf('/', start);
      int end = slash < 0 ? path.length() : slash;
      int length = end - start;
      if (length == 2 && path.startsWith("..", start)) {
        result.setLength(Math.max(result.lastIndexOf("/"), floor));
      } else if (length > 1 || (length == 1 && path.charAt(start) != '.')) {
        if (result.length() > floor) {
          result.append('/');
        }
        result.append(path, start, end);
      }
      start = end + 1;
    }
    return result.toString();
  }

  /** Whether {@code path} is {@code folder} or lies inside it. */
  public static boolean contains(String folder, String path) {
    return path.startsWith(folder)
        && (path.length() == folder.length()
            || folder.endsWith("/")
            || path.charAt(folder.length()) == '/');
  }

  /** The way from a folder to a path, such as {@code src/a.js} or {@code ../b}; "" if equal. */
  public static String relative(String folder, String path) {
    StringBuilder up = new StringBuilder();
    String common = folder;
    while (!contains(common, path)) {
      if (isRoot(common)) {
        return path;
      }
      common = parent(common);
      up.append("../");
    }
    if (path.length() == common.length()) {
      return up.isEmpty() ? "" : up.substring(0, up.length() - 1);
    }
    int start = common.endsWith("/") ? common.length() : common.length() + 1;
    return up.append(path, start, path.length()).toString();
  }

  /** Like {@link #relative}, but as a request: {@code ./src/a.js}. */
  public static String relativeRequest(String folder, String path) {
    String relative = relative(folder, path);
    if (relative.isEmpty()) {
      return "./";
    }
    return isRelative(relative) || isAbsolute(relative) ? relative : "./".concat(relative);
  }

  private static int rootLength(String path) {
    if (path.isEmpty()) {
      return 0;
    }
    if (path.charAt(0) == '/') {
      return 1;
    }
    boolean drive =
        path.length() > 2
            && path.charAt(1) == ':'
            && (path.charAt(2) == '/' || path.charAt(2) == '\\')
            && Character.isLetter(path.charAt(0));
    return drive ? 3 : 0;
  }
}
