package dev.sheaf.cli.serve;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The paths of requests, and where they may lead. */
final class Urls {
  private Urls() {}

  /** Returns the path of a public path or URL, with a slash at both ends. */
  static String asFolder(String publicPath) {
    String path =
        publicPath.equals("auto")
            ? ""
            : publicPath.replaceFirst("^(\\w+:)?//[^/]*", "").replaceFirst("^\\.(/|$)", "");
    path = path.startsWith("/") ? path : "/" + path;
    return path.endsWith("/") ? path : path + "/";
  }

  /** Decodes a request's path. Returns null for one that is malformed or tries to climb. */
  static @Nullable String decode(String rawPath) {
    String path;
    try {
      path = URLDecoder.decode(rawPath.replace("+", "%2B"), StandardCharsets.UTF_8);
    } catch (IllegalArgumentException malformed) {
      return null;
    }
    boolean climbs =
        (path + "/").contains("/../") || path.indexOf('\\') >= 0 || path.indexOf('\0') >= 0;
    return climbs || !path.startsWith("/") ? null : path;
  }

  /** Returns what follows a folder in a path, or null if the path is not below it. */
  static @Nullable String below(String folder, String path) {
    if (path.startsWith(folder)) {
      return path.substring(folder.length());
    }
    return folder.equals(path + "/") ? "" : null;
  }

  static String withoutQuery(String name) {
    return name.split("[?#]", 2)[0];
  }

  /** Whether a path matches a glob, in which {@code **} crosses slashes. */
  static boolean matchesGlob(String glob, String path) {
    StringBuilder regex = new StringBuilder();
    for (Matcher part = Pattern.compile("/\\*\\*|\\*\\*|\\*|.").matcher(glob); part.find(); ) {
      regex.append(
          switch (part.group()) {
            case "/**" -> "(/.*)?";
            case "**" -> ".*";
            case "*" -> "[^/]*";
            default -> Pattern.quote(part.group());
          });
    }
    return path.matches(regex.toString());
  }
}
