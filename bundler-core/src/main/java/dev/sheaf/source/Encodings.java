package dev.sheaf.source;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns a text file, as an editor or PowerShell saved it, into plain UTF-8. */
public final class Encodings {
  /** How many characters at the start must look like UTF-16 where no mark says so. */
  private static final int SAMPLE = 6;

  private Encodings() {}

  /** Returns the same array if it is UTF-8 without a byte order mark already. */
  public static byte[] toUtf8(byte[] bytes) {
    Charset wide = utf16Of(bytes);
    if (wide != null) {
      return new String(bytes, wide).getBytes(UTF_8);
    }
    boolean marked =
        bytes.length >= 3
            && bytes[0] == (byte) 0xEF
            && bytes[1] == (byte) 0xBB
            && bytes[2] == (byte) 0xBF;
    return marked ? Arrays.copyOfRange(bytes, 3, bytes.length) : bytes;
  }

  public static boolean isUtf16(byte[] bytes) {
    return utf16Of(bytes) != null;
  }

  private static @Nullable Charset utf16Of(byte[] bytes) {
    int start = bytes.length < 2 ? 0 : ((bytes[0] & 0xFF) << 8) | (bytes[1] & 0xFF);
    if (start == 0xFFFE || start == 0xFEFF) {
      return UTF_16;
    }
    if (startsWithWideAscii(bytes, 0)) {
      return UTF_16LE;
    }
    return startsWithWideAscii(bytes, 1) ? UTF_16BE : null;
  }

  /** Whether every other byte is a zero, and those from {@code low} on are text. */
  private static boolean startsWithWideAscii(byte[] bytes, int low) {
    if (bytes.length < 2 * SAMPLE || bytes.length % 2 != 0) {
      return false;
    }
    for (int at = 0; at < 2 * SAMPLE; at += 2) {
      if (bytes[at + 1 - low] != 0 || bytes[at + low] < '\t') {
        return false;
      }
    }
    return true;
  }
}
