package dev.sheaf.api;

import java.util.List;

/**
 * Makes the plugins that configs ask for by name. Found through {@link java.util.ServiceLoader}.
 */
public interface PluginProvider {
  /** Returns the names that a config may use, as in {@code {"name": "…", "options": {…}}}. */
  List<String> names();

  /**
   * Returns a new plugin. The options are an empty object if the config gave none, and an array if
   * it gave several arguments.
   */
  Plugin create(String name, Value options);
}
