package dev.sheaf.diagnostic;

import dev.sheaf.api.Diagnostic;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** Stops work that cannot go on because of the user's input. It carries no Java stack trace. */
public class BuildFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Diagnostic> diagnostics;

  public BuildFailure(List<Diagnostic> diagnostics) {
    super(diagnostics.get(0).message(), null, false, false);
    this.diagnostics = List.copyOf(diagnostics);
  }

  public BuildFailure(Diagnostic diagnostic) {
    this(List.of(diagnostic));
  }

  public BuildFailure(String message) {
    this(Diagnostic.error(message));
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** Returns the real cause behind the wrappers that futures add. */
  public static Throwable unwrap(Throwable thrown) {
    Throwable cause = thrown;
    while ((cause instanceof CompletionException || cause instanceof ExecutionException)
        && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause;
  }
}
