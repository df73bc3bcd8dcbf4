package dev.sheaf.js.parser;

/** Reads characters from UTF-8 bytes. A malformed byte reads as one replacement character. */
final class Utf8 {
  private static final int REPLACEMENT = 0xFFFD;

  private Utf8() {}

  static int length(byte[] text, int at) {
    int first = text[at] & 0xFF;
    int length = first < 0xC2 || first > 0xF4 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    for (int i = 1; i < length; i++) {
      if (at + i >= text.length || (text[at + i] & 0xC0) != 0x80) {
        return 1;
      }
    }
    return length;
  }

  static int codePoint(byte[] text, int at) {
    int length = length(text, at);
    if (length == 1) {
      return text[at] < 0 ? REPLACEMENT : text[at];
    }
    int value = text[at] & (0xFF >> (length + 1));
    for (int i = 1; i < length; i++) {
      value = (value << 6) | (text[at + i] & 0x3F);
    }
    return value > Character.MAX_CODE_POINT ? REPLACEMENT : value;
  }

  /** Whether LF, CR, U+2028 or U+2029 starts here. */
  static boolean isLineBreak(byte[] text, int at) {
    byte b = text[at];
    return b == '\n' || b == '\r' || (b == (byte) 0xE2 && (codePoint(text, at) | 1) == 0x2029);
  }

  static boolean startsWith(byte[] text, int at, String ascii) {
    if (at < 0 || at + ascii.length() > text.length) {
      return false;
    }
    for (int i = 0; i < ascii.length(); i++) {
      if (text[at + i] != ascii.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
