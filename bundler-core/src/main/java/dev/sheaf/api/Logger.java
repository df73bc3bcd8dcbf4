package dev.sheaf.api;

/** Takes log lines from a loader or a plugin. They never count as errors or warnings. */
@FunctionalInterface
public interface Logger {
  /** From the most to the least important. */
  enum Level {
    ERROR,
    WARN,
    INFO,
    LOG,
    DEBUG
  }

  /** A line as it is kept for the stats. */
  record Entry(String origin, Level level, String message) {}

  void log(Level level, String message);
}
