package dev.sheaf.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A command line that runs on a thread of its own until it is closed. */
public final class Running implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(90);
  private static final Duration POLL = Duration.ofMillis(10);

  private final Thread thread;
  private final ByteArrayOutputStream output;

  Running(Runnable command, ByteArrayOutputStream output) {
    this.output = output;
    this.thread = new Thread(command, "command under test");
    thread.start();
  }

  /** Returns both streams so far. */
  public String output() {
    return output.toString(UTF_8);
  }

  public void waitForOutput(String text) {
    waitUntil(() -> output().contains(text));
  }

  public void waitUntil(BooleanSupplier condition) {
    long start = System.nanoTime();
    boolean alive = true;
    while (!condition.getAsBoolean()) {
      if (!alive || System.nanoTime() - start > PATIENCE.toNanos()) {
        fail("Waited in vain. The command printed:\n" + output());
      }
      alive = thread.isAlive();
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      thread.join(PATIENCE.toMillis());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    assertFalse(thread.isAlive(), "the command did not stop");
  }
}
