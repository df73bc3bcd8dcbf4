package dev.sheaf.hook;

import dev.sheaf.api.AsyncHook;
import dev.sheaf.hook.Taps.Tap;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Calls taps one after another. It serves as both the sync and the async hook: a build has a thread
 * of its own, which simply waits for an async tap.
 */
public final class Series<T> implements AsyncHook<T> {
  private final Taps<Consumer<T>> taps;

  public Series(String name) {
    this.taps = new Taps<>(name);
  }

  @Override
  public void tap(String name, int stage, Consumer<T> action) {
    taps.add(name, stage, action);
  }

  @Override
  public void tapAsync(String name, int stage, Function<T, CompletionStage<?>> action) {
    taps.add(name, stage, value -> action.apply(value).toCompletableFuture().join());
  }

  public boolean isTapped() {
    return !taps.list().isEmpty();
  }

  public void call(T value) {
    call(value, Integer.MIN_VALUE, Integer.MAX_VALUE + 1L);
  }

  /** Calls the taps whose stage is at least {@code from} and below {@code to}. */
  public void call(T value, long from, long to) {
    List<Tap<Consumer<T>>> list = taps.list();
    for (int i = 0; i < list.size(); i++) {
      Tap<Consumer<T>> tap = list.get(i);
      if (tap.stage() < from || tap.stage() >= to) {
        continue;
      }
      try {
        tap.action().accept(value);
      } catch (RuntimeException thrown) {
        throw taps.blame(tap, thrown);
      }
      if (taps.list() != list) { // the tap added others, which run if their turn is still to come
        list = taps.list();
        i = list.lastIndexOf(tap);
      }
    }
  }
}
