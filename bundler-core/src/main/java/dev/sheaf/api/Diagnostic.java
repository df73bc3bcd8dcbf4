package dev.sheaf.api;

import org.jspecify.annotations.Nullable;

/**
 * An error or a warning, as data.
 *
 * @param message what is wrong, without the place
 * @param hint what the user could do about it
 * @param details longer background, such as a script's stack
 * @param module the name of the module that it belongs to, as the stats give it
 */
public record Diagnostic(
    Severity severity,
    String message,
    @Nullable Location location,
    @Nullable String hint,
    @Nullable String details,
    @Nullable String module) {

  /** An error fails the build; a warning does not. */
  public enum Severity {
    ERROR,
    WARNING
  }

  /**
   * A place in a file, with the text needed to show it.
   *
   * @param line counted from 1, or 0 if only the file is known
   * @param column counted from 1, in UTF-16 units
   * @param length how many units to underline
   * @param excerpt the line's text, or for a very long line the part around the place
   * @param excerptColumn the column at which the excerpt starts
   */
  public record Location(
      String file, int line, int column, int length, String excerpt, int excerptColumn) {
    public static Location ofFile(String file) {
      return new Location(file, 0, 0, 0, "", 1);
    }
  }

  public static Diagnostic error(String message) {
    return new Diagnostic(Severity.ERROR, message, null, null, null, null);
  }

  public static Diagnostic warning(String message) {
    return new Diagnostic(Severity.WARNING, message, null, null, null, null);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  public Diagnostic at(@Nullable Location place) {
    return new Diagnostic(severity, message, place, hint, details, module);
  }

  public Diagnostic hint(@Nullable String text) {
    return new Diagnostic(severity, message, location, text, details, module);
  }

  public Diagnostic details(@Nullable String text) {
    return new Diagnostic(severity, message, location, hint, text, module);
  }

  public Diagnostic inModule(@Nullable String name) {
    return new Diagnostic(severity, message, location, hint, details, name);
  }

  public Diagnostic withMessage(String other) {
    return new Diagnostic(severity, other, location, hint, details, module);
  }

  public Diagnostic withSeverity(Severity other) {
    return new Diagnostic(other, message, location, hint, details, module);
  }
}
