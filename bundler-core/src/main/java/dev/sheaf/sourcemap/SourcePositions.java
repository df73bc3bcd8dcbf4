package dev.sheaf.sourcemap;

import dev.sheaf.source.Source;

/**
 * Turns byte offsets into lines and columns for a printer. A printer mostly asks for places close
 * to the last one, so each answer starts from there, and a very long line stays cheap.
 */
public final class SourcePositions {
  private final Source source;
  private final int[] lineStarts;
  private int offset;
  private int line;
  private int column;

  public SourcePositions(Source source) {
    this.source = source;
    this.lineStarts = source.lineStarts();
  }

  public void moveTo(int target) {
    if (target < lineStarts[line] || endsBefore(line, target)) {
      boolean onNextLine = target > offset && !endsBefore(line + 1, target);
      line = onNextLine ? line + 1 : source.lineOf(target);
      offset = lineStarts[line];
      column = 0;
    }
    column +=
        target >= offset ? source.utf16Length(offset, target) : -source.utf16Length(target, offset);
    offset = target;
  }

  private boolean endsBefore(int someLine, int target) {
    return someLine + 1 < lineStarts.length && lineStarts[someLine + 1] <= target;
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }
}
