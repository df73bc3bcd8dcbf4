package dev.sheaf.sourcemap;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/** A reader of the Base64 variable-length numbers that mappings are written in. */
final class Vlq {
  static final byte[] DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/".getBytes(US_ASCII);
  static final int MORE = 32;
  static final int INVALID = Integer.MIN_VALUE;
  private static final byte[] VALUES = values();

  private final byte[] text;
  int offset;

  Vlq(byte[] text) {
    this.text = text;
  }

  private static byte[] values() {
    byte[] values = new byte[256];
    Arrays.fill(values, (byte) -1);
    for (byte i = 0; i < DIGITS.length; i++) {
      values[DIGITS[i]] = i;
    }
    return values;
  }

  boolean atNumber() {
    return offset < text.length && VALUES[text[offset] & 0xFF] >= 0;
  }

  /** Reads a number, or returns {@link #INVALID} for one that is cut off or exceeds 32 bits. */
  int read() {
    long value = 0;
    for (int shift = 0; atNumber(); shift = Math.min(shift + 5, Integer.SIZE)) {
      int digit = VALUES[text[offset++]];
      value |= (long) (digit & (MORE - 1)) << shift;
      if (digit < MORE) {
        int size = (int) (value >>> 1);
        return value >>> Integer.SIZE != 0 ? INVALID : (value & 1) == 0 ? size : -size;
      }
    }
    return INVALID;
  }
}
