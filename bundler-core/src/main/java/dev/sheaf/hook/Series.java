package dev.sheaf.hook;

import dev.sheaf.api.AsyncHook;
import dev.sheaf.hook.Taps.Tap;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Calls taps one after another. It serves as both the sync and the async hook: a build has a thread
 * of its own, which simply waits for an async tap.
 */
public final class Series<T> implements AsyncHook<T> {
  private final Taps<Consumer<T>> taps;

  private volatile @Nullable ObjLongConsumer<String> timer;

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

  /** Has a profiler told, after each tap, its name and the {@code nanoTime} at which it began. */
  public void timeTaps(ObjLongConsumer<String> profiler) {
    timer = profiler;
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
      long start = System.nanoTime();
      try {
        tap.action().accept(value);
      } catch (RuntimeException thrown) {
        throw taps.blame(tap, thrown);
      }
      ObjLongConsumer<String> profiler = timer;
      if (profiler != null) {
        profiler.accept(tap.name(), start);
      }
      if (taps.list() != list) { // the tap added others, which run if their turn is still to come
        list = taps.list();
        i = list.lastIndexOf(tap);
      }
    }
  }
}
