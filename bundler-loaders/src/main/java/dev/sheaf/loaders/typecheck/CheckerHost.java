package dev.sheaf.loaders.typecheck;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.ScriptException;
import dev.sheaf.script.ScriptHost;
import dev.sheaf.script.Scripts;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The process in which TypeScript's script checks programs. It stays for the next build, which it
 * speeds up.
 */
public final class CheckerHost {
  private static final int DEFAULT_MEMORY_MB = 8192;

  private final Scripts scripts;
  private final int memoryMb;
  private @Nullable ScriptHost host;

  public CheckerHost(Scripts scripts, Value memoryLimit) {
    this.scripts = scripts;
    this.memoryMb = (int) memoryLimit.number(DEFAULT_MEMORY_MB);
  }

  int memoryMb() {
    return memoryMb;
  }

  /**
   * Calls an export of {@code checker.js}. A checker that dies fails the answer, and the next call
   * starts another.
   */
  CompletableFuture<Value> call(String method, Value request) {
    // A user's transformers cannot leave the engine that made them.
    ScriptHost owner = ScriptHost.owning(request);
    return (owner != null ? owner : ownHost())
        .callAsync("typecheck/checker.js", method, request)
        .exceptionally(this::failed);
  }

  private synchronized ScriptHost ownHost() {
    if (host == null || host.hasEnded()) {
      host = scripts.dedicated(memoryMb);
    }
    return host;
  }

  private Value failed(Throwable thrown) {
    Throwable cause = BuildFailure.unwrap(thrown);
    if (cause instanceof ScriptException script) {
      throw new BuildFailure(script.blame("The type checker").hint("No types were checked."));
    }
    throw stopped(String.valueOf(cause.getMessage()));
  }

  BuildFailure stopped(String reason) {
    return new BuildFailure(
        Diagnostic.error("The type checker stopped: " + reason)
            .hint(
                "No types were checked. If it ran out of memory, its memoryLimit was "
                    + memoryMb
                    + " MB."));
  }
}
