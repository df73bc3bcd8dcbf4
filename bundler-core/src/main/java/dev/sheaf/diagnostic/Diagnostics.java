package dev.sheaf.diagnostic;

import dev.sheaf.api.Diagnostic;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/**
 * Collects messages in the order they are added. Parallel work gives each task a list of its own
 * and joins them in a fixed order, so that the report does not depend on timing.
 */
public final class Diagnostics {
  private final List<Diagnostic> all = new ArrayList<>();

  public synchronized void addAll(Collection<Diagnostic> diagnostics) {
    all.addAll(diagnostics);
  }

  public synchronized List<Diagnostic> toList() {
    return List.copyOf(all);
  }

  public synchronized boolean hasErrors() {
    for (Diagnostic diagnostic : all) {
      if (diagnostic.isError()) {
        return true;
      }
    }
    return false;
  }

  /** Throws a {@link BuildFailure} with everything collected, if that includes an error. */
  public void throwIfErrors() {
    if (hasErrors()) {
      throw new BuildFailure(toList());
    }
  }
}
