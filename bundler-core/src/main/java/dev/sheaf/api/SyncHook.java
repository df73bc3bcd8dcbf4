package dev.sheaf.api;

import java.util.function.Consumer;

/** A point in a build at which each tap is called in turn: by stage, then in the order added. */
public interface SyncHook<T> {
  /** Adds a tap. The name is the plugin's, and appears in the error if the tap throws. */
  void tap(String name, int stage, Consumer<T> action);

  default void tap(String name, Consumer<T> action) {
    tap(name, 0, action);
  }
}
