package dev.sheaf.sourcemap;

import dev.sheaf.source.Source;
import org.jspecify.annotations.Nullable;

/** An entry of a map's {@code sources}, with its text if that is known. */
public record Origin(String name, @Nullable Source content) {
  public static Origin of(Source source) {
    return new Origin(source.name(), source);
  }
}
