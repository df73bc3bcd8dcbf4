package dev.sheaf.api;

import java.util.Optional;
import java.util.function.Function;

/** A question that the first tap with an answer decides. Later taps are then not asked. */
public interface BailHook<T, R> {
  void tap(String name, int stage, Function<T, Optional<R>> action);

  default void tap(String name, Function<T, Optional<R>> action) {
    tap(name, 0, action);
  }
}
