package dev.sheaf.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what an {@link Encoder} wrote, in the same order. */
public final class Decoder {
  private final byte[] bytes;
  private int at;

  public Decoder(byte[] bytes, int offset) {
    this.bytes = bytes;
    this.at = offset;
  }

  public int number() {
    byte first = bytes[at++];
    return first >= 0 ? first - 1 : longNumber(first);
  }

  /** Kept apart, so that the usual case is small enough to be inlined. */
  private int longNumber(byte first) {
    int value = first & 0x7F;
    for (int shift = 7; ; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7F) << shift;
      if (next >= 0) {
        return value - 1;
      }
    }
  }

  public long wide() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      value |= (bytes[at++] & 0xFFL) << shift;
    }
    return value;
  }

  public boolean flag() {
    return number() != 0;
  }

  public <T extends Enum<T>> T choice(T[] all) {
    return all[number()];
  }

  public <T extends Enum<T>> @Nullable T optionalChoice(T[] all) {
    int index = number();
    return index < 0 ? null : all[index];
  }

  public <T extends Enum<T>> Set<T> choices(T[] all) {
    Set<T> values = EnumSet.noneOf(all[0].getDeclaringClass());
    for (int left = number(); left > 0; left--) {
      values.add(choice(all));
    }
    return values;
  }

  public String text() {
    int header = number();
    int length = header >>> 1;
    if ((header & 1) == 0) {
      return new String(bytes, skip(length), length, ISO_8859_1);
    }
    char[] units = new char[length];
    for (int i = 0; i < length; i++) {
      units[i] = (char) number();
    }
    return new String(units);
  }

  public @Nullable String optionalText() {
    return flag() ? text() : null;
  }

  public List<String> texts() {
    int count = number();
    if (count == 0) {
      return List.of();
    }
    List<String> values = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      values.add(text());
    }
    return values;
  }

  public @Nullable List<String> optionalTexts() {
    return flag() ? texts() : null;
  }

  public int[] numbers() {
    int[] values = new int[number()];
    for (int i = 0; i < values.length; i++) {
      values[i] = number();
    }
    return values;
  }

  public byte[] bytes() {
    int length = number();
    int start = skip(length);
    return Arrays.copyOfRange(bytes, start, start + length);
  }

  public Key key() {
    return new Key(wide(), wide());
  }

  /** Passes over some bytes, and returns where they start. */
  private int skip(int length) {
    at += length;
    return at - length;
  }
}
