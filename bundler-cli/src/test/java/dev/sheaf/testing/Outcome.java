package dev.sheaf.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

/** How a command ended, and what it printed. */
public record Outcome(int exitCode, String out, String err) {
  /** Returns both streams. */
  public String output() {
    return out + err;
  }

  /** Fails the test, showing the output, unless the exit code is the expected one. */
  public Outcome expectExit(int expected) {
    assertEquals(expected, exitCode, this::output);
    return this;
  }
}
