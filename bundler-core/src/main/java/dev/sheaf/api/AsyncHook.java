package dev.sheaf.api;

import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** A hook whose taps may finish later. The next tap starts when the one before has finished. */
public interface AsyncHook<T> extends SyncHook<T> {
  void tapAsync(String name, int stage, Function<T, CompletionStage<?>> action);
}
