package dev.sheaf.css.compile;

import dev.sheaf.css.ImportConditions;
import org.jspecify.annotations.Nullable;

/** Turns the addresses in a stylesheet into module requests. Escapes are already decoded. */
public interface RequestPolicy {
  /** The request for an {@code @import} of a local file, or null to leave it to the browser. */
  @Nullable String importRequest(String address, ImportConditions conditions);

  /** The request for a local {@code url()} without its fragment, or null to leave it alone. */
  @Nullable String urlRequest(String address);

  /** Whether a {@code url()} is an import, as it was for css-loader before asset modules. */
  default boolean importsUrls() {
    return false;
  }

  /** The request for the file after {@code from} in {@code composes} or {@code @value}. */
  String namesRequest(String address);
}
