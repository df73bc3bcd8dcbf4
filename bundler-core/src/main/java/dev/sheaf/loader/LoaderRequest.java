package dev.sheaf.loader;

import dev.sheaf.api.Value;
import dev.sheaf.fs.Separators;
import org.jspecify.annotations.Nullable;

/**
 * A loader as a rule or an inline request names it, before it has been found.
 *
 * @param options an object, the text of a query, or undefined
 * @param ident set exactly when the options are an object
 */
record LoaderRequest(String name, Value options, @Nullable String ident) {
  /** Splits {@code name?query}. */
  static LoaderRequest parse(String request) {
    int query = Separators.find(request, '?', 0, "");
    return query < 0
        ? new LoaderRequest(request, Value.UNDEFINED, null)
        : new LoaderRequest(
            request.substring(0, query), Value.of(request.substring(query + 1)), null);
  }

  String query() {
    if (ident != null) {
      return "??".concat(ident);
    }
    return options instanceof Value.Str text ? "?".concat(text.value()) : "";
  }
}
