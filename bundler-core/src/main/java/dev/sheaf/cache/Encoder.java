package dev.sheaf.cache;

import dev.sheaf.naming.Hasher;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Writes plain data as the bytes of an entry, for a {@link Decoder}, or of a {@link Key}. */
public final class Encoder {
  private static final int LONGEST_NUMBER = 5;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private byte[] bytes = new byte[256];
  private int size;

  /** Small numbers from -1 on take one byte. */
  public Encoder number(int value) {
    reserve(LONGEST_NUMBER);
    int rest = value + 1;
    while ((rest & ~0x7F) != 0) {
      bytes[size++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  public Encoder wide(long value) {
    reserve(Long.BYTES);
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      bytes[size++] = (byte) (value >>> shift);
    }
    return this;
  }

  public Encoder flag(boolean value) {
    return number(value ? 1 : 0);
  }

  @SuppressWarnings("EnumOrdinal") // Entries are only read by the version that wrote them.
  public Encoder choice(@Nullable Enum<?> value) {
    return number(value == null ? -1 : value.ordinal());
  }

  public Encoder choices(Collection<? extends Enum<?>> values) {
    number(values.size());
    for (Enum<?> value : values) {
      choice(value);
    }
    return this;
  }

  /** Not UTF-8, which would lose the lone surrogates that JavaScript's strings may hold. */
  public Encoder text(String value) {
    int length = value.length();
    int start = size;
    number(length << 1);
    reserve(length);
    for (int i = 0; i < length; i++) {
      char c = value.charAt(i);
      if (c > 0xFF) {
        size = start;
        return wideText(value);
      }
      bytes[size++] = (byte) c;
    }
    return this;
  }

  private Encoder wideText(String value) {
    number(value.length() << 1 | 1);
    for (int i = 0; i < value.length(); i++) {
      number(value.charAt(i));
    }
    return this;
  }

  public Encoder optionalText(@Nullable String value) {
    return value == null ? flag(false) : flag(true).text(value);
  }

  public Encoder texts(Collection<String> values) {
    number(values.size());
    for (String value : values) {
      text(value);
    }
    return this;
  }

  public Encoder optionalTexts(@Nullable Collection<String> values) {
    return values == null ? flag(false) : flag(true).texts(values);
  }

  public Encoder numbers(int[] values) {
    number(values.length);
    for (int value : values) {
      number(value);
    }
    return this;
  }

  public Encoder bits(BitSet values) {
    return bytes(values.toByteArray());
  }

  public Encoder bytes(byte[] values) {
    number(values.length);
    reserve(values.length);
    System.arraycopy(values, 0, bytes, size, values.length);
    size += values.length;
    return this;
  }

  public Encoder key(Key key) {
    return wide(key.high()).wide(key.low());
  }

  int size() {
    return size;
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  /** Two unrelated hashes of what has been written, both quick in a cold JVM. */
  public Key toKey() {
    long mixed = size;
    for (int i = 0; i < size; i++) {
      mixed = Long.rotateLeft((mixed ^ bytes[i]) * GOLDEN_RATIO, 29);
    }
    return new Key(mixed, Hasher.fingerprint(toBytes()));
  }

  private void reserve(int length) {
    if (size + length > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + length, bytes.length * 2));
    }
  }
}
