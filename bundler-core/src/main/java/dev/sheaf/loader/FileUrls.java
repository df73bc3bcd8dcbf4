package dev.sheaf.loader;

import dev.sheaf.resolve.Resource;

/** {@code file:} URLs, which may stand wherever an absolute path can. */
public final class FileUrls {
  private FileUrls() {}

  /** The URL as a path with its query and fragment. Any other request stays as it is. */
  public static String toRequest(String request) {
    if (!request.startsWith("file:/")) {
      return request;
    }
    String rest = request.substring("file:".length());
    if (rest.startsWith("///") || rest.startsWith("//localhost/")) {
      rest = rest.substring(rest.indexOf('/', 2));
    }
    Resource parts = Resource.parse(rest);
    String path = Queries.decode(parts.path());
    boolean drive = path.startsWith(":/", 2);
    return new Resource(drive ? path.substring(1) : path, parts.query(), parts.fragment()).text();
  }
}
