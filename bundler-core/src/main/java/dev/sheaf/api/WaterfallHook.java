package dev.sheaf.api;

import java.util.function.UnaryOperator;

/** A value that each tap may replace before the next one sees it. */
public interface WaterfallHook<T> {
  void tap(String name, int stage, UnaryOperator<T> action);

  default void tap(String name, UnaryOperator<T> action) {
    tap(name, 0, action);
  }
}
