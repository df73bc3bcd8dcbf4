package dev.sheaf.sourcemap;

/** The line and column that a growing UTF-8 text has reached. Lines end at LF. */
public final class TextCursor {
  private int line;
  private int column;

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  /** Moves over a range of bytes. */
  public void advance(byte[] bytes, int from, int to) {
    int reached = column;
    for (int i = from; i < to; i++) {
      byte b = bytes[i];
      if (b == '\n') {
        line++;
        reached = 0;
      } else if ((b & 0xC0) != 0x80) {
        reached += (b & 0xF8) == 0xF0 ? 2 : 1;
      }
    }
    column = reached;
  }

  /** Moves over a text that ends at the given place of its own. */
  void skip(int lines, int endColumn) {
    line += lines;
    column = lines == 0 ? column + endColumn : endColumn;
  }
}
