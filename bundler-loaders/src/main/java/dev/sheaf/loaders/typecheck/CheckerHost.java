package dev.sheaf.loaders.typecheck;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.ScriptException;
import dev.sheaf.script.ScriptHost;
import dev.sheaf.script.Scripts;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The process in which TypeScript checks a program. It stays for the next build, which it speeds
 * up.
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

  /**
   * Runs {@code check} of {@code transpile/checker.js}. A checker that dies fails the answer, and
   * the next check starts another.
   */
  public CompletableFuture<Value> check(Value request) {
    return call("check", request);
  }

  /** Answers much sooner than a check, with the {@code files} that the config lists. */
  public CompletableFuture<Value> listFiles(Value request) {
    return call("listFiles", request);
  }

  /** The files of an answer that a user may edit. */
  public static List<String> filesToWatch(Value answer) {
    return answer.get("files").strings().stream()
        .filter(file -> !file.contains("/node_modules/"))
        .toList();
  }

  private synchronized CompletableFuture<Value> call(String method, Value request) {
    if (host == null) {
      host = scripts.dedicated(memoryMb);
    }
    return host.callAsync("transpile/checker.js", method, request).exceptionally(this::stopped);
  }

  private synchronized Value stopped(Throwable thrown) {
    host = null;
    Throwable cause = BuildFailure.unwrap(thrown);
    Diagnostic failure =
        cause instanceof ScriptException script
            ? script.blame("The type checker")
            : Diagnostic.error("The type checker stopped: " + cause.getMessage());
    throw new BuildFailure(
        failure.hint(
            "No types were checked. If it ran out of memory, its limit was " + memoryMb + " MB."));
  }
}
