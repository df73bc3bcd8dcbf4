package dev.sheaf.hook;

import dev.sheaf.diagnostic.BuildFailure;
import java.util.ArrayList;
import java.util.List;

/** The taps of one hook in calling order, and the error that blames one of them. */
final class Taps<F> {
  record Tap<F>(String name, int stage, F action) {}

  private final String hook;
  private volatile List<Tap<F>> ordered = List.of();

  Taps(String hook) {
    this.hook = hook;
  }

  synchronized void add(String name, int stage, F action) {
    List<Tap<F>> changed = new ArrayList<>(ordered);
    int index = changed.size();
    while (index > 0 && changed.get(index - 1).stage() > stage) {
      index--;
    }
    changed.add(index, new Tap<>(name, stage, action));
    ordered = changed;
  }

  List<Tap<F>> list() {
    return ordered;
  }

  /** Returns a failure that names the plugin and the hook. */
  BuildFailure blame(Tap<F> tap, RuntimeException thrown) {
    return PluginFailure.of(tap.name(), "the '" + hook + "' hook", thrown);
  }
}
