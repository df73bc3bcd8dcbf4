package dev.sheaf.api;

import org.jspecify.annotations.Nullable;

/** What a plugin can read of a module. */
public interface ModuleView {
  /** Returns a text that no other module of the build has: its type, loaders, file and layer. */
  String identifier();

  /** Returns a short name for people, such as {@code ./src/index.js}. */
  String name();

  /** Returns the module type, such as {@code javascript/auto} or {@code asset/resource}. */
  String type();

  /** Returns the file with its query, or null for a module that has none, such as an external. */
  @Nullable String resource();

  @Nullable String layer();

  /** Returns the size in bytes after loaders, or 0 before the module has been built. */
  int size();
}
