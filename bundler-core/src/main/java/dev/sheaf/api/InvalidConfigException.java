package dev.sheaf.api;

import java.util.List;

/** A config that cannot be loaded, or that has mistakes. Nothing was built. */
public final class InvalidConfigException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Diagnostic> diagnostics;

  public InvalidConfigException(List<Diagnostic> diagnostics) {
    super(diagnostics.get(0).message());
    this.diagnostics = List.copyOf(diagnostics);
  }

  /** Returns every mistake that was found. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
