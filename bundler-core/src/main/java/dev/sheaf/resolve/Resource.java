package dev.sheaf.resolve;

/**
 * A path with what may follow it in a request.
 *
 * @param query empty, or starting with {@code ?}
 * @param fragment empty, or starting with {@code #}
 */
public record Resource(String path, String query, String fragment) implements Resolution {
  public static Resource of(String path) {
    return new Resource(path, "", "");
  }

  // The generated forms are bound through method handles, which are slow in a cold JVM.
  @Override
  public boolean equals(Object other) {
    return other instanceof Resource resource
        && path.equals(resource.path)
        && query.equals(resource.query)
        && fragment.equals(resource.fragment);
  }

  @Override
  public int hashCode() {
    return path.hashCode();
  }

  /** Splits a request. As in webpack, a NUL character makes the next one part of the name. */
  public static Resource parse(String request) {
    int query = -1;
    int fragment = request.length();
    boolean escapes = false;
    // A leading "#" starts a name from the "imports" field, not a fragment.
    for (int i = request.startsWith("#") ? 1 : 0; i < fragment; i++) {
      char c = request.charAt(i);
      if (c == '\0') {
        escapes = true;
        i++;
      } else if (c == '#') {
        fragment = i;
      } else if (c == '?' && query < 0) {
        query = i;
      }
    }
    int pathEnd = query < 0 ? fragment : query;
    String path = request.substring(0, pathEnd);
    String queryText = request.substring(pathEnd, fragment);
    return new Resource(
        escapes ? path.replace("\0", "") : path,
        escapes ? queryText.replace("\0", "") : queryText,
        request.substring(fragment));
  }

  /** The three parts as one request, which {@link #parse} splits again. */
  public String text() {
    String escaped = path.replace("#", "\0#").replace("?", "\0?");
    if (query.isEmpty() && fragment.isEmpty()) {
      return escaped;
    }
    return escaped.concat(query.replace("#", "\0#")).concat(fragment);
  }

  /** Takes the query and fragment of a request, where this has none of its own. */
  Resource withSuffixOf(Resource request) {
    if (request.query.isEmpty() && request.fragment.isEmpty()) {
      return this;
    }
    return new Resource(
        path,
        query.isEmpty() ? request.query : query,
        fragment.isEmpty() ? request.fragment : fragment);
  }
}
