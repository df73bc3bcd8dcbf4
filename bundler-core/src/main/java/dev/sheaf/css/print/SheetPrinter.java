package dev.sheaf.css.print;

import dev.sheaf.css.Part;
import dev.sheaf.css.Stylesheet;

/**
 * Prints a stylesheet's source with its edits applied. A subclass fills in other modules' parts.
 */
public abstract class SheetPrinter {
  protected final Stylesheet sheet;
  protected final CssWriter out;
  private int copied;
  private int nextMark;

  protected SheetPrinter(Stylesheet sheet, CssWriter out) {
    this.sheet = sheet;
    this.out = out;
  }

  /** Prints any part but plain text. After printing another source, call {@link #resume}. */
  protected abstract void print(Part part);

  public final void print() {
    resume();
    for (Stylesheet.Edit edit : sheet.edits()) {
      copyUntil(edit.start(), edit.end() > edit.start());
      for (Part part : edit.parts()) {
        if (part instanceof Part.Text text) {
          out.append(text.text());
        } else {
          print(part);
        }
      }
      copied = edit.end();
    }
    copyUntil(sheet.source().bytes().length, false);
  }

  protected final void resume() {
    out.switchTo(sheet.source(), sheet.origin());
  }

  /** A mark at the very end belongs before a replacement, but after an insertion. */
  private void copyUntil(int end, boolean takesMarkAtEnd) {
    byte[] bytes = sheet.source().bytes();
    int[] marks = sheet.marks();
    int limit = takesMarkAtEnd ? end + 1 : end;
    while (nextMark < marks.length && marks[nextMark] < limit) {
      int mark = marks[nextMark++];
      out.append(bytes, copied, mark);
      out.mark(mark);
      copied = Math.max(copied, mark);
    }
    out.append(bytes, copied, end);
  }
}
