package dev.sheaf.loader;

import dev.sheaf.api.Content;
import org.jspecify.annotations.Nullable;

/** A built-in loader that hands some files to a compiler in JavaScript. */
public interface CompilingLoader extends NativeLoader {
  /** Why {@link #load} would hand a text over, or null. The compiler does not run. */
  @Nullable String slowPath(Content text, LoaderCall call);
}
