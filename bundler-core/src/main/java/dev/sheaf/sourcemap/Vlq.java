package dev.sheaf.sourcemap;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/** A reader of the Base64 variable-length numbers that mappings are written in. */
final class Vlq {
  static final byte[] DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/".getBytes(US_ASCII);
  static final int MORE = 32;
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

  int read() {
    int value = 0;
    for (int shift = 0; atNumber(); shift += 5) {
      int digit = VALUES[text[offset++]];
      value |= (digit & (MORE - 1)) << shift;
      if (digit < MORE) {
        break;
      }
    }
    return (value & 1) == 0 ? value >>> 1 : -(value >>> 1);
  }
}
