package dev.sheaf.loader;

import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Separators;
import dev.sheaf.resolve.Resource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request taken apart: {@code match!=!-!a-loader?x!b-loader!./file?query}.
 *
 * @param loaders each with its query
 */
public record InlineRequest(
    @Nullable String matchResource, Prefix prefix, List<String> loaders, String resource) {

  /** Which of the rules' loaders the request switches off. */
  public enum Prefix {
    NONE,
    /** {@code !} */
    NO_NORMAL,
    /** {@code -!} */
    NO_PRE_OR_NORMAL,
    /** {@code !!}, which also switches off the rules' module types. */
    NO_RULES
  }

  public static InlineRequest parse(String request) {
    return parse(request, "");
  }

  /** Parses a request that was made in a folder, below which a name may hold a "!". */
  public static InlineRequest parse(String request, String folder) {
    int bang = Separators.find(request, '!', 0, folder);
    if (bang < 0 || hasScheme(request)) {
      return new InlineRequest(null, Prefix.NONE, List.of(), request);
    }
    boolean matches = bang > 0 && request.startsWith("!=!", bang);
    String rest = matches ? request.substring(bang + 3) : request;
    Prefix prefix = prefixOf(rest);
    List<String> loaders = new ArrayList<>();
    int start = prefix == Prefix.NO_PRE_OR_NORMAL ? 2 : 0;
    for (int end = Separators.find(rest, '!', start, folder);
        end >= 0 && !rest.startsWith("data:", start);
        end = Separators.find(rest, '!', start, folder)) {
      if (end > start) {
        loaders.add(rest.substring(start, end));
      }
      start = end + 1;
    }
    return new InlineRequest(
        matches ? request.substring(0, bang) : null, prefix, loaders, rest.substring(start));
  }

  /** Whether the request is nothing but its resource. */
  public boolean isPlain() {
    return matchResource == null && prefix == Prefix.NONE && loaders.isEmpty();
  }

  /** Whether a request starts like a URL. A single letter is a Windows drive. */
  public static boolean hasScheme(String request) {
    for (int i = 0; i < request.length(); i++) {
      char c = request.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && !(i > 0 && ((c >= '0' && c <= '9') || c == '+' || c == '-'))) {
        return c == ':' && i > 1;
      }
    }
    return false;
  }

  /** Makes each absolute path in a request relative to a folder. */
  public static String relativeTo(String folder, String request) {
    if (request.indexOf('!') < 0) {
      return relativePart(folder, request);
    }
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int end = Separators.find(request, '!', start, folder);
        end >= 0;
        end = Separators.find(request, '!', start, folder)) {
      parts.add(relativePart(folder, request.substring(start, end)));
      start = end + 1;
    }
    parts.add(relativePart(folder, request.substring(start)));
    return String.join("!", parts);
  }

  private static String relativePart(String folder, String part) {
    if (!FilePaths.isAbsolute(part)) {
      return part;
    }
    int query = Separators.find(part, '?', 0, folder);
    String path = query < 0 ? part : part.substring(0, query);
    String relative = FilePaths.relativeRequest(folder, path.replace("\0", ""));
    if (part.indexOf('\0') >= 0) {
      relative = Resource.of(relative).text();
    }
    return query < 0 ? relative : relative.concat(part.substring(query));
  }

  private static Prefix prefixOf(String request) {
    if (request.startsWith("!")) {
      return request.startsWith("!!") ? Prefix.NO_RULES : Prefix.NO_NORMAL;
    }
    return request.startsWith("-!") ? Prefix.NO_PRE_OR_NORMAL : Prefix.NONE;
  }
}
