package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Says what to set when the process has run out of memory, threads or open files. */
final class Shortages {
  private static final int MAX_CAUSES = 32;

  private Shortages() {}

  /** Looks inside whatever futures and loaders have wrapped it in. Null for another failure. */
  static @Nullable Diagnostic explain(Throwable thrown) {
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof OutOfMemoryError) {
        return message.contains("native thread") ? ofThreads() : ofHeap();
      }
      if (message.contains("Too many open files")) {
        return Diagnostic.error("Sheaf cannot open any more files")
            .hint("Raise the limit, as in ulimit -n 1024.");
      }
      cause = cause.getCause();
    }
    return null;
  }

  private static Diagnostic ofThreads() {
    return Diagnostic.error("Sheaf cannot start another thread")
        .hint(
            "Raise the limit on processes or address space (ulimit -u, ulimit -v, a container's"
                + " pids limit), or set SHEAF_THREADS=1.");
  }

  private static Diagnostic ofHeap() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    long suggested = Math.max(512, Long.highestOneBit(megabytes) * 4);
    return Diagnostic.error("Sheaf ran out of memory, with a heap of " + megabytes + " MB")
        .hint(
            "Set a larger one, as in SHEAF_JAVA_OPTS=-Xmx"
                + suggested
                + "m. In a container, raise its memory limit, which the heap follows.");
  }
}
