package dev.sheaf.script.plain;

/** The script does something that is not plain. Its message says what, as a noun phrase. */
public final class NeedsEngine extends RuntimeException {
  private static final long serialVersionUID = 1L;

  NeedsEngine(String what) {
    super(what, null, false, false);
  }
}
