package dev.sheaf.plugins.typecheck;

import dev.sheaf.api.Diagnostic;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Carries the result of a check that ended after its build to whoever shows problems in the page.
 */
public final class LateProblems {
  private final List<Consumer<List<Diagnostic>>> listeners = new CopyOnWriteArrayList<>();

  /** The listener hears of each finished check, even one that found nothing. */
  public void listen(Consumer<List<Diagnostic>> listener) {
    listeners.add(listener);
  }

  void announce(List<Diagnostic> problems) {
    for (Consumer<List<Diagnostic>> listener : listeners) {
      listener.accept(problems);
    }
  }
}
