package dev.sheaf.diagnostic;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Diagnostic.Location;
import java.io.File;
import java.nio.file.Path;

/** Lays a diagnostic out as text, with its place, code frame and hint. */
public final class DiagnosticText {
  private static final String RED = "1;31";
  private static final String YELLOW = "1;33";
  private static final String CYAN = "36";
  private static final String DIM = "2";

  private final String base;
  private final boolean colour;

  /** Files below {@code base} are shown relative to it. */
  public DiagnosticText(Path base, boolean colour) {
    this.base = base + File.separator;
    this.colour = colour;
  }

  /** Returns the whole text, starting with "error:" or "warning:", without a final newline. */
  public String render(Diagnostic diagnostic) {
    String label = diagnostic.isError() ? paint(RED, "error") : paint(YELLOW, "warning");
    return label + ": " + body(diagnostic);
  }

  /** Returns the text without its label, as the stats hold it. */
  public String body(Diagnostic diagnostic) {
    StringBuilder text = new StringBuilder(diagnostic.message());
    Location place = diagnostic.location();
    if (place != null) {
      text.append("\n  ").append(paint(CYAN, describe(place)));
      if (place.line() > 0 && !place.excerpt().isBlank()) {
        appendFrame(text, place, diagnostic.isError() ? RED : YELLOW);
      }
    } else if (diagnostic.module() != null) {
      text.append("\n  ").append(paint(CYAN, diagnostic.module()));
    }
    String details = diagnostic.details();
    if (details != null && !details.isBlank()) {
      text.append("\n  ").append(paint(DIM, details.stripTrailing().replace("\n", "\n  ")));
    }
    if (diagnostic.hint() != null) {
      text.append("\n  hint: ").append(diagnostic.hint());
    }
    return text.toString();
  }

  private String describe(Location place) {
    String file =
        place.file().startsWith(base) ? place.file().substring(base.length()) : place.file();
    return place.line() == 0 ? file : file + ":" + place.line() + ":" + place.column();
  }

  private void appendFrame(StringBuilder text, Location place, String style) {
    String number = Integer.toString(place.line());
    text.append("\n  ").append(paint(DIM, number + " | ")).append(printable(place.excerpt()));
    text.append("\n  ").append(paint(DIM, " ".repeat(number.length()) + " | "));
    text.append(" ".repeat(Math.max(0, place.column() - place.excerptColumn())));
    text.append(paint(style, "^".repeat(Math.max(1, place.length()))));
  }

  /** Tabs would shift the underline, and a binary file's control bytes would upset a terminal. */
  private static String printable(String excerpt) {
    char[] chars = excerpt.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i])) {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }

  private String paint(String style, String text) {
    return colour ? "\u001b[" + style + "m" + text + "\u001b[0m" : text;
  }
}
