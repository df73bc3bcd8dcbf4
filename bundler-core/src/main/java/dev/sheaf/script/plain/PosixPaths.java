package dev.sheaf.script.plain;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;

/** Node's {@code path} module, as it is on Linux and macOS. */
final class PosixPaths {
  private PosixPaths() {}

  static Datum call(String name, List<String> arguments, String directory) {
    return switch (name) {
      case "path.resolve" -> Datum.of(resolve(arguments, directory));
      case "path.join" -> Datum.of(join(arguments));
      case "path.normalize" -> Datum.of(normalize(only(arguments)));
      case "path.isAbsolute" -> Datum.of(only(arguments).startsWith("/"));
      case "path.dirname" -> Datum.of(dirname(simple(only(arguments))));
      case "path.extname" -> Datum.of(extname(basename(only(arguments))));
      case "path.basename" -> Datum.of(basename(arguments));
      default -> throw new NeedsEngine("a call of '" + name + "'");
    };
  }

  /** Returns an absolute path that reads the same in a URL. */
  static String safeInUrls(String path) {
    boolean safe = path.equals(normalize(path));
    for (char c : TextMethods.ascii(path).toCharArray()) {
      safe &= Character.isLetterOrDigit(c) || "/._-@+".indexOf(c) >= 0;
    }
    if (!safe) {
      throw new NeedsEngine("a path that a URL would escape");
    }
    return path;
  }

  private static String only(List<String> arguments) {
    if (arguments.size() != 1) {
      throw new NeedsEngine("a path function with more arguments");
    }
    return arguments.get(0);
  }

  /** Leaves the corner cases of taking a path apart to an engine. */
  private static String simple(String path) {
    if (path.endsWith("/") || path.endsWith("..") || path.contains("//")) {
      throw new NeedsEngine("the path '" + path + "'");
    }
    return path;
  }

  private static String resolve(List<String> parts, String directory) {
    String whole = directory;
    for (String part : parts) {
      whole = part.startsWith("/") ? part : whole + "/" + part;
    }
    return "/" + withoutDots(whole);
  }

  private static String join(List<String> parts) {
    StringJoiner whole = new StringJoiner("/");
    for (String part : parts) {
      if (!part.isEmpty()) {
        whole.add(part);
      }
    }
    return normalize(whole.toString());
  }

  private static String normalize(String path) {
    String inner = withoutDots(path);
    String end = path.endsWith("/") ? "/" : "";
    if (path.startsWith("/")) {
      return inner.isEmpty() ? "/" : "/" + inner + end;
    }
    return (inner.isEmpty() ? "." : inner) + end;
  }

  /** Applies each "." and "..", and leaves no slash at either end. */
  private static String withoutDots(String path) {
    Deque<String> names = new ArrayDeque<>();
    for (String name : path.split("/", -1)) {
      if (!name.equals("..")) {
        if (!name.isEmpty() && !name.equals(".")) {
          names.addLast(name);
        }
      } else if (!names.isEmpty() && !names.getLast().equals("..")) {
        names.removeLast();
      } else if (!path.startsWith("/")) {
        names.addLast(name);
      }
    }
    return String.join("/", names);
  }

  private static String dirname(String path) {
    int slash = path.lastIndexOf('/');
    return slash < 0 ? "." : path.substring(0, Math.max(1, slash));
  }

  private static String basename(String path) {
    return simple(path).substring(path.lastIndexOf('/') + 1);
  }

  private static String basename(List<String> arguments) {
    if (arguments.size() != 2) {
      return basename(only(arguments));
    }
    String name = basename(arguments.get(0));
    String suffix = arguments.get(1);
    if (suffix.length() >= name.length()) {
      throw new NeedsEngine("a suffix that is as long as its name");
    }
    return name.endsWith(suffix) ? name.substring(0, name.length() - suffix.length()) : name;
  }

  private static String extname(String name) {
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? "" : name.substring(dot);
  }
}
