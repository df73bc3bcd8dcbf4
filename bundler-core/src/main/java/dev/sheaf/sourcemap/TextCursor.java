package dev.sheaf.sourcemap;

/**
 * The line and column that a growing UTF-8 text has reached. Lines end where they do for a
 * JavaScript engine: at LF, CRLF, CR, U+2028 and U+2029.
 */
public final class TextCursor {
  private final boolean separatorsEndLines;
  private int line;
  private int column;
  private boolean afterReturn;

  public TextCursor() {
    this(true);
  }

  private TextCursor(boolean separatorsEndLines) {
    this.separatorsEndLines = separatorsEndLines;
  }

  /** For CSS, in which U+2028 and U+2029 are characters like any other. */
  public static TextCursor forStyles() {
    return new TextCursor(false);
  }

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
      if (b > '\r') {
        reached++;
      } else if (b == '\n' || b == '\r' || (separatorsEndLines && endsSeparator(bytes, i))) {
        boolean counted = b == '\n' && (i > from ? bytes[i - 1] == '\r' : afterReturn);
        line += counted ? 0 : 1;
        reached = 0;
      } else if ((b & 0xC0) != 0x80) {
        reached += (b & 0xF8) == 0xF0 ? 2 : 1;
      }
    }
    column = reached;
    afterReturn = from < to ? bytes[to - 1] == '\r' : afterReturn;
  }

  private static boolean endsSeparator(byte[] bytes, int at) {
    return (bytes[at] & 0xFE) == 0xA8
        && at >= 2
        && bytes[at - 1] == (byte) 0x80
        && bytes[at - 2] == (byte) 0xE2;
  }

  /** Moves over a text that ends at the given place of its own. */
  void skip(int lines, int endColumn) {
    line += lines;
    afterReturn = false;
    column = lines == 0 ? column + endColumn : endColumn;
  }
}
