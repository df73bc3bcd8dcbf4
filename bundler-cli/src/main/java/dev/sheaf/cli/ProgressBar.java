package dev.sheaf.cli;

import dev.sheaf.api.Environment;
import dev.sheaf.build.SessionOptions;

/**
 * Shows how far a build has come. A terminal gets a bar that redraws itself, once a build has run
 * long enough to need one; anything else gets a line for each stage, and only on request.
 */
final class ProgressBar implements SessionOptions.Progress {
  private static final long DELAY_MILLIS = 700;
  private static final long REDRAW_MILLIS = 80;
  private static final int WIDTH = 24;
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final Environment environment;
  private final long delay;
  private long started;
  private long drawn;
  private String lastStage = "";

  private ProgressBar(Environment environment, long delay) {
    this.environment = environment;
    this.delay = delay;
  }

  static SessionOptions.Progress create(Arguments arguments, Environment environment) {
    if (arguments.has(Flag.PROGRESS)) {
      return new ProgressBar(environment, 0);
    }
    return environment.terminal() && !arguments.isNegated(Flag.PROGRESS)
        ? new ProgressBar(environment, DELAY_MILLIS)
        : IGNORED;
  }

  @Override
  public synchronized void report(double fraction, String stage) {
    long now = System.currentTimeMillis();
    started = started == 0 ? now : started;
    String percent = (int) (fraction * 100) + "% " + stage;
    if (!environment.terminal()) {
      if (!stage.equals(lastStage)) {
        environment.err().println("sheaf: " + percent);
      }
    } else if (fraction >= 1) {
      environment.err().print(drawn == 0 ? "" : CLEAR_LINE);
      started = 0;
      drawn = 0;
    } else if (now - started >= delay && now - drawn >= REDRAW_MILLIS) {
      int filled = (int) (Math.max(0, fraction) * WIDTH);
      // The cursor goes back, so that whatever a plugin prints replaces the bar.
      environment
          .err()
          .print(
              CLEAR_LINE + "█".repeat(filled) + "░".repeat(WIDTH - filled) + " " + percent + "\r");
      drawn = now;
    }
    lastStage = stage;
  }
}
