package dev.sheaf.script;

import dev.sheaf.api.Value;
import java.util.function.Supplier;

/**
 * How JavaScript loaders find {@code this._compilation}. A build leaves it among the loaders'
 * shared objects, since loaders know nothing of builds.
 */
public final class CurrentCompilation {
  private volatile Supplier<Value> reference = () -> Value.UNDEFINED;

  /** The supplier gives what {@code compilationOf} in {@code host/webpack/compilers.js} takes. */
  public void set(Supplier<Value> supplier) {
    reference = supplier;
  }

  public Value reference() {
    return reference.get();
  }
}
