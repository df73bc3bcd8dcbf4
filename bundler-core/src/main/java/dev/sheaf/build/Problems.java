package dev.sheaf.build;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Diagnostic.Severity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A build's errors and warnings, each in the order in which they were reported. */
public final class Problems {
  private final List<Diagnostic> all = new ArrayList<>();

  synchronized void addAll(Collection<Diagnostic> diagnostics) {
    all.addAll(diagnostics);
  }

  public synchronized List<Diagnostic> list(Severity severity) {
    List<Diagnostic> some = new ArrayList<>();
    for (Diagnostic diagnostic : all) {
      if (diagnostic.severity() == severity) {
        some.add(diagnostic);
      }
    }
    return some;
  }

  /** Replaces those of one severity, as a script does by changing the list. */
  public synchronized void replace(Severity severity, List<Diagnostic> diagnostics) {
    all.removeIf(diagnostic -> diagnostic.severity() == severity);
    all.addAll(diagnostics);
  }
}
