package dev.sheaf.hook;

import dev.sheaf.api.WaterfallHook;
import dev.sheaf.hook.Taps.Tap;
import java.util.function.UnaryOperator;

/** Passes a value through each tap in turn. */
public final class Waterfall<T> implements WaterfallHook<T> {
  private final Taps<UnaryOperator<T>> taps;

  public Waterfall(String name) {
    this.taps = new Taps<>(name);
  }

  @Override
  public void tap(String name, int stage, UnaryOperator<T> action) {
    taps.add(name, stage, action);
  }

  public boolean isTapped() {
    return !taps.list().isEmpty();
  }

  public T call(T initial) {
    T value = initial;
    for (Tap<UnaryOperator<T>> tap : taps.list()) {
      try {
        value = tap.action().apply(value);
      } catch (RuntimeException thrown) {
        throw taps.blame(tap, thrown);
      }
    }
    return value;
  }
}
