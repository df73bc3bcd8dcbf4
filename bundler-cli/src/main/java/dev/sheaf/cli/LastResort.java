package dev.sheaf.cli;

import dev.sheaf.api.Environment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Speaks for a thread that dies. A full heap or a class that cannot be loaded strikes any thread,
 * and whoever waits for that one would wait forever, so those end the process.
 */
final class LastResort implements Thread.UncaughtExceptionHandler {
  private static final int RESERVE_BYTES = 128 << 10;

  private final Terminal terminal;

  @SuppressWarnings("UnusedVariable") // Letting go of it makes room for the message.
  private byte @Nullable [] reserve = new byte[RESERVE_BYTES];

  LastResort(Environment environment) {
    this.terminal = new Terminal(environment, List.of());
  }

  @Override
  public synchronized void uncaughtException(Thread thread, Throwable thrown) {
    reserve = null;
    boolean fatal = true;
    try {
      fatal = thrown instanceof Error || Shortages.explain(thrown) != null;
      terminal.reportUnexpected(thrown);
    } finally {
      if (fatal) {
        Runtime.getRuntime().halt(Cli.BUILD_FAILED);
      }
    }
  }
}
