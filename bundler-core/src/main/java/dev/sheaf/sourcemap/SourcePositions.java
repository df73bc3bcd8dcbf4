package dev.sheaf.sourcemap;

import dev.sheaf.source.Source;
import org.jspecify.annotations.Nullable;

/**
 * Turns byte offsets into lines and columns for a printer. A printer mostly asks for places close
 * to the last one, so each answer starts from there. Far jumps within a very long line use a table.
 */
public final class SourcePositions {
  /** The bytes between two entries of the table, and the farthest move that goes without it. */
  private static final int STRIDE = 256;

  private final Source source;
  private final int[] lineStarts;
  private int offset;
  private int line;
  private int column;

  /** For each stride, the UTF-16 units before it. */
  private int @Nullable [] unitsBefore;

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
    column += target >= offset ? unitsBetween(offset, target) : -unitsBetween(target, offset);
    offset = target;
  }

  private int unitsBetween(int start, int end) {
    return end - start <= STRIDE
        ? source.utf16Length(start, end)
        : unitsUpTo(end) - unitsUpTo(start);
  }

  private int unitsUpTo(int end) {
    int[] table = unitsBefore;
    if (table == null) {
      table = new int[source.bytes().length / STRIDE + 1];
      for (int i = 1; i < table.length; i++) {
        table[i] = table[i - 1] + source.utf16Length((i - 1) * STRIDE, i * STRIDE);
      }
      unitsBefore = table;
    }
    return table[end / STRIDE] + source.utf16Length(end - end % STRIDE, end);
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
