package dev.sheaf.config;

import dev.sheaf.api.Value;
import org.jspecify.annotations.Nullable;

/** A file name or public path: either text with placeholders, or a function that returns such. */
public record Template(@Nullable String text, Value.@Nullable Function function) {
  public static Template of(String text) {
    return new Template(text, null);
  }

  public static Template of(Value.Function function) {
    return new Template(null, function);
  }

  /** Whether this is exactly the given text. */
  public boolean is(String expected) {
    return expected.equals(text);
  }

  /** Whether this is text that holds the given piece, such as {@code "[contenthash"}. */
  public boolean mentions(String piece) {
    return text != null && text.contains(piece);
  }
}
