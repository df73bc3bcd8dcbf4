package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Says what to set when the JVM has run out of something. */
final class MemoryAdvice {
  private static final int MAX_CAUSES = 32;

  private MemoryAdvice() {}

  /** Finds the error inside whatever futures and loaders have wrapped it in. */
  static @Nullable OutOfMemoryError exhaustionIn(Throwable thrown) {
    Throwable cause = thrown;
    for (int depth = 0; cause != null && depth < MAX_CAUSES; depth++) {
      if (cause instanceof OutOfMemoryError exhausted) {
        return exhausted;
      }
      cause = cause.getCause();
    }
    return null;
  }

  static Diagnostic of(OutOfMemoryError exhausted) {
    if (String.valueOf(exhausted.getMessage()).contains("native thread")) {
      return Diagnostic.error("Sheaf cannot start another thread")
          .hint(
              "Raise the limit on processes or address space (ulimit -u, ulimit -v, a container's"
                  + " pids limit), or set SHEAF_THREADS=1.");
    }
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    long suggested = Math.max(512, Long.highestOneBit(megabytes) * 4);
    return Diagnostic.error("Sheaf ran out of memory, with a heap of " + megabytes + " MB")
        .hint(
            "Set a larger one, as in SHEAF_JAVA_OPTS=-Xmx"
                + suggested
                + "m. In a container, raise its memory limit, which the heap follows.");
  }
}
