package dev.sheaf.cache;

/** Something has no stored form, so what holds it is made afresh in every build. */
public final class NotStorable extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotStorable() {
    super(null, null, false, false);
  }
}
