package dev.sheaf.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Diagnostic.Location;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A named UTF-8 text. Safe to share between threads. */
public final class Source {
  /** How many bytes of a long line a code frame shows on each side of the place. */
  private static final int EXCERPT_REACH = 100;

  private final String name;
  private final @Nullable Supplier<byte[]> loader;
  private volatile byte @Nullable [] loaded;
  private volatile int @Nullable [] lineStarts;

  private Source(String name, byte @Nullable [] bytes, @Nullable Supplier<byte[]> loader) {
    this.name = name;
    this.loaded = bytes;
    this.loader = loader;
  }

  /** A text that is fetched when it is first needed, which for most cached scripts is never. */
  public static Source lazy(String name, Supplier<byte[]> loader) {
    return new Source(name, null, loader);
  }

  /** Wraps a file's bytes, in any of the {@link Encodings}. The name is its absolute path. */
  public static Source of(String name, byte[] bytes) {
    return new Source(name, Encodings.toUtf8(bytes), null);
  }

  public static Source of(String name, String text) {
    return of(name, text.getBytes(UTF_8));
  }

  public String name() {
    return name;
  }

  /** Returns the bytes, which the caller must not change. */
  public byte[] bytes() {
    byte[] bytes = loaded;
    return bytes != null ? bytes : load();
  }

  private byte[] load() {
    byte[] bytes = Encodings.toUtf8(Objects.requireNonNull(loader).get());
    loaded = bytes;
    return bytes;
  }

  public boolean isLazy() {
    return loader != null;
  }

  public String text() {
    return new String(bytes(), UTF_8);
  }

  public String text(int start, int end) {
    return new String(bytes(), start, end - start, UTF_8);
  }

  /** Returns the offset at which each line starts. LF, CRLF, CR, U+2028 and U+2029 end a line. */
  public int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      starts = findLineStarts(bytes());
      lineStarts = starts;
    }
    return starts;
  }

  /** Returns the line that holds an offset, counted from 0. */
  public int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the offset of a column in a line, both counted from 0, or of that line's end. */
  public int offsetAt(int line, int utf16Column) {
    byte[] bytes = bytes();
    int offset = lineStarts()[line];
    int units = 0;
    while (offset < bytes.length
        && lineBreakLength(bytes, offset) == 0
        && (units < utf16Column || isContinuation(bytes[offset]))) {
      units += utf16Length(offset, offset + 1);
      offset++;
    }
    return offset;
  }

  /** Returns the length of a range of bytes in UTF-16 units, which is what columns count. */
  public int utf16Length(int start, int end) {
    byte[] bytes = bytes();
    int units = 0;
    for (int i = start; i < end; i++) {
      if (!isContinuation(bytes[i])) {
        units += (bytes[i] & 0xF8) == 0xF0 ? 2 : 1;
      }
    }
    return units;
  }

  /** Describes a range of bytes for a message. Only its first line is underlined. */
  public Location location(int start, int end) {
    byte[] bytes = bytes();
    int from = Math.max(0, Math.min(start, bytes.length));
    int line = lineOf(from);
    int lineStart = lineStarts()[line];
    int excerptStart = Math.max(lineStart, from - EXCERPT_REACH);
    while (excerptStart < from && isContinuation(bytes[excerptStart])) {
      excerptStart++;
    }
    int excerptEnd = from;
    while (excerptEnd < bytes.length
        && lineBreakLength(bytes, excerptEnd) == 0
        && (excerptEnd < from + EXCERPT_REACH || isContinuation(bytes[excerptEnd]))) {
      excerptEnd++;
    }
    int excerptColumn = utf16Length(lineStart, excerptStart) + 1;
    return new Location(
        name,
        line + 1,
        excerptColumn + utf16Length(excerptStart, from),
        Math.max(1, utf16Length(from, Math.min(end, excerptEnd))),
        text(excerptStart, excerptEnd),
        excerptColumn);
  }

  /** Describes the name or quoted string that starts at an offset, or else its one character. */
  public Location location(int start) {
    byte[] bytes = bytes();
    int end = start;
    if (start >= 0 && start < bytes.length) {
      byte first = bytes[start];
      if (first == '"' || first == '\'' || first == '`') {
        do {
          end++;
        } while (end < bytes.length && bytes[end] != first);
        end++;
      } else {
        while (end < bytes.length && isNamePart(bytes[end])) {
          end++;
        }
      }
    }
    return location(start, end);
  }

  private static boolean isNamePart(byte b) {
    return b < 0 || Character.isJavaIdentifierPart((char) b);
  }

  private static boolean isContinuation(byte b) {
    return (b & 0xC0) == 0x80;
  }

  private static int[] findLineStarts(byte[] bytes) {
    int[] starts = new int[bytes.length / 32 + 2];
    int count = 1;
    for (int i = 0; i < bytes.length; i++) {
      int length = bytes[i] > '\r' ? 0 : lineBreakLength(bytes, i);
      if (length > 0) {
        if (count == starts.length) {
          starts = Arrays.copyOf(starts, count * 2);
        }
        starts[count++] = i + length;
        i += length - 1;
      }
    }
    return Arrays.copyOf(starts, count);
  }

  private static int lineBreakLength(byte[] bytes, int i) {
    byte b = bytes[i];
    if (b == '\n') {
      return 1;
    }
    if (b == '\r') {
      return i + 1 < bytes.length && bytes[i + 1] == '\n' ? 2 : 1;
    }
    boolean separator =
        b == (byte) 0xE2
            && i + 2 < bytes.length
            && bytes[i + 1] == (byte) 0x80
            && (bytes[i + 2] == (byte) 0xA8 || bytes[i + 2] == (byte) 0xA9);
    return separator ? 3 : 0;
  }
}
