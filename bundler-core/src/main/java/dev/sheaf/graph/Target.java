package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a request was found to mean. Its messages get their place when the graph is numbered. */
sealed interface Target {
  /**
   * A module, not yet built.
   *
   * @param generator makes a module that has no text to load; null if the identity has a plan
   * @param warning what to tell the importer
   */
  record Found(
      ModuleIdentity identity, @Nullable Supplier<Module> generator, @Nullable Diagnostic warning)
      implements Target {
    static Found loaded(ModuleIdentity identity) {
      return new Found(identity, null, null);
    }

    static Found ready(Module module) {
      return new Found(module.identity(), () -> module, null);
    }
  }

  /**
   * No module.
   *
   * @param error null when the request is ignored on purpose
   * @param retry whether to ask again in the next build even if no known file has changed
   */
  record Missing(@Nullable Diagnostic error, boolean retry) implements Target {
    static final Missing IGNORED = new Missing(null, false);
  }
}
