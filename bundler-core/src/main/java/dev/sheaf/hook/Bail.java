package dev.sheaf.hook;

import dev.sheaf.api.BailHook;
import dev.sheaf.hook.Taps.Tap;
import java.util.Optional;
import java.util.function.Function;

/** Asks taps in turn until one answers. */
public final class Bail<T, R> implements BailHook<T, R> {
  private final Taps<Function<T, Optional<R>>> taps;

  public Bail(String name) {
    this.taps = new Taps<>(name);
  }

  @Override
  public void tap(String name, int stage, Function<T, Optional<R>> action) {
    taps.add(name, stage, action);
  }

  public Optional<R> call(T value) {
    for (Tap<Function<T, Optional<R>>> tap : taps.list()) {
      try {
        Optional<R> answer = tap.action().apply(value);
        if (answer.isPresent()) {
          return answer;
        }
      } catch (RuntimeException thrown) {
        throw taps.blame(tap, thrown);
      }
    }
    return Optional.empty();
  }
}
