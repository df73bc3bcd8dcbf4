package dev.sheaf.loader;

import dev.sheaf.fs.FilePaths;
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
    int bang = request.indexOf('!');
    if (bang < 0 || hasScheme(request)) {
      return new InlineRequest(null, Prefix.NONE, List.of(), request);
    }
    boolean matches = bang > 0 && request.startsWith("!=!", bang);
    String rest = matches ? request.substring(bang + 3) : request;
    Prefix prefix = prefixOf(rest);
    List<String> loaders = new ArrayList<>();
    int start = prefix == Prefix.NO_PRE_OR_NORMAL ? 2 : 0;
    for (int end = rest.indexOf('!', start);
        end >= 0 && !rest.startsWith("data:", start);
        end = rest.indexOf('!', start)) {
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
    if (folder.indexOf('!') >= 0) {
      // A "!" in the project's own path separates nothing, so it is hidden meanwhile.
      String head = folder.substring(0, folder.lastIndexOf('!') + 1);
      String hidden = head.replace('!', '\1');
      return relativeTo(folder.replace(head, hidden), request.replace(head, hidden))
          .replace('\1', '!');
    }
    List<String> parts = new ArrayList<>();
    for (String part : request.split("!", -1)) {
      parts.add(relativePart(folder, part));
    }
    return String.join("!", parts);
  }

  private static String relativePart(String folder, String part) {
    if (!FilePaths.isAbsolute(part)) {
      return part;
    }
    int query = part.indexOf('?');
    String path = (query < 0 ? part : part.substring(0, query)).replace("\0#", "#");
    String relative = FilePaths.relativeRequest(folder, path);
    if (part.indexOf('\0') >= 0) {
      relative = relative.replace("#", "\0#");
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
