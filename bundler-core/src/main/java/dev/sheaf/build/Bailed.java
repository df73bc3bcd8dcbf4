package dev.sheaf.build;

/** Ends a build at its first errors, under {@code bail}. They have been reported already. */
final class Bailed extends RuntimeException {
  private static final long serialVersionUID = 1;

  Bailed() {
    super(null, null, false, false);
  }
}
