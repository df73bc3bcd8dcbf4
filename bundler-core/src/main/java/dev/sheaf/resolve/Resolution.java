package dev.sheaf.resolve;

import dev.sheaf.api.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Where a request leads. A {@link Resource} is the usual answer. */
public sealed interface Resolution permits Resource, Resolution.Ignored, Resolution.Failed {
  /** An alias or a {@code browser} field maps the request to {@code false}: an empty module. */
  enum Ignored implements Resolution {
    INSTANCE
  }

  /**
   * The request leads nowhere.
   *
   * @param reason why the search had to stop, or null when there simply is no such file
   */
  record Failed(@Nullable Diagnostic reason) implements Resolution {
    public static final Failed NOT_FOUND = new Failed(null);

    static Failed because(String reason) {
      return new Failed(Diagnostic.error(reason));
    }
  }
}
