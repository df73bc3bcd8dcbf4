package dev.sheaf.api;

/** The outcome of a build. */
public interface Stats {
  Compilation compilation();

  boolean hasErrors();

  boolean hasWarnings();

  /** Returns webpack's stats format. The options are those of the config's {@code stats} key. */
  Value toJson(Value options);

  /** Returns the summary that the command line prints. */
  String toText(Value options);
}
