package dev.sheaf.css.syntax;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.source.Source;
import org.jspecify.annotations.Nullable;

/** A fault at a place in a stylesheet. Callers that know the file turn it into a diagnostic. */
public final class CssSyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int start;
  private final int end;
  private final @Nullable String hint;

  public CssSyntaxException(String message, int start, int end, @Nullable String hint) {
    super(message, null, false, false);
    this.start = start;
    this.end = end;
    this.hint = hint;
  }

  public CssSyntaxException(String message, Token token) {
    this(message, token.start(), token.end(), null);
  }

  public Diagnostic in(Source source) {
    return Diagnostic.error(String.valueOf(getMessage()))
        .at(source.location(start, end))
        .hint(hint);
  }
}
