package dev.sheaf.concurrent;

/** Unwinds work that nobody waits for any more, as after Ctrl-C. It is no fault of the build. */
public final class Cancelled extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Cancelled() {
    super("The build was interrupted", null, false, false);
  }
}
