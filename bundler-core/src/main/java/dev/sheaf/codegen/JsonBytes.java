package dev.sheaf.codegen;

import java.util.Arrays;

/** Quotes UTF-8 text for JSON or for any edition of JavaScript, without decoding it. */
final class JsonBytes {
  private static final int LONGEST_ESCAPE = 6;

  /** By byte: 0 to copy it, the letter of its escape, or {@code u} if it needs a closer look. */
  private static final byte[] ESCAPES = new byte[256];

  static {
    Arrays.fill(ESCAPES, 0, ' ', (byte) 'u');
    ESCAPES['\n'] = 'n';
    ESCAPES['\r'] = 'r';
    ESCAPES['\t'] = 't';
    ESCAPES['"'] = '"';
    ESCAPES['\\'] = '\\';
    ESCAPES[0xe2] = 'u';
  }

  private JsonBytes() {}

  /** What goes between the quotes. */
  static byte[] escape(byte[] text) {
    byte[] out = new byte[text.length + text.length / 8 + 2 * LONGEST_ESCAPE];
    int length = 0;
    int at = 0;
    while (at < text.length) {
      int end = endOfPlainRun(text, at);
      if (length + (end - at) + LONGEST_ESCAPE > out.length) {
        out = Arrays.copyOf(out, out.length * 2);
      }
      System.arraycopy(text, at, out, length, end - at);
      length += end - at;
      at = end;
      if (at == text.length) {
        break;
      }
      byte letter = ESCAPES[text[at] & 0xff];
      if (letter != 'u') {
        out[length++] = '\\';
        out[length++] = letter;
      } else if (text[at] >= 0) {
        length = writeUnit(text[at], out, length);
      } else if (isLineSeparator(text, at)) {
        at += 2;
        length = writeUnit(0x2000 | (text[at] & 0x3f), out, length);
      } else {
        out[length++] = text[at];
      }
      at++;
    }
    return Arrays.copyOf(out, length);
  }

  private static int endOfPlainRun(byte[] text, int from) {
    int at = from;
    while (at < text.length && ESCAPES[text[at] & 0xff] == 0) {
      at++;
    }
    return at;
  }

  /** U+2028 and U+2029 end a string in older engines. */
  private static boolean isLineSeparator(byte[] text, int at) {
    return at + 2 < text.length && text[at + 1] == (byte) 0x80 && (text[at + 2] & 0xfe) == 0xa8;
  }

  private static int writeUnit(int unit, byte[] out, int from) {
    int at = from;
    out[at++] = '\\';
    out[at++] = 'u';
    for (int shift = 12; shift >= 0; shift -= 4) {
      out[at++] = (byte) Character.forDigit((unit >> shift) & 0xf, 16);
    }
    return at;
  }
}
