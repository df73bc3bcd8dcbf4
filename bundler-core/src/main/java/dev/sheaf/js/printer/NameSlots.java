package dev.sheaf.js.printer;

import dev.sheaf.cache.Decoder;
import dev.sheaf.cache.Encoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the names of some variables stand in a printed text. Other short names of the same lengths
 * can be put in their places, which leaves the text's mappings as they are.
 */
public final class NameSlots {
  private static final int LONGEST_NAME = 4;

  private final int[] symbols;

  /** Pairs of a place in {@link #symbols} and the offset at which its name ends. */
  private int[] slots;

  private int size;

  /** Keys and source names. A variable that is named like one is printed or mapped differently. */
  private final List<String> telling;

  /**
   * @param symbols those to follow while printing, in order
   */
  public NameSlots(int[] symbols) {
    this(symbols, new int[0], new ArrayList<>());
  }

  private NameSlots(int[] symbols, int[] slots, List<String> telling) {
    this.symbols = symbols;
    this.slots = slots;
    this.size = slots.length;
    this.telling = telling;
  }

  void written(int symbol, String sourceName, int end) {
    int place = Arrays.binarySearch(symbols, symbol);
    if (place >= 0) {
      if (size == slots.length) {
        slots = Arrays.copyOf(slots, size * 2 + 16);
      }
      slots[size++] = place;
      slots[size++] = end;
      compared(symbol, sourceName);
    }
  }

  void compared(int symbol, String text) {
    if (text.length() <= LONGEST_NAME
        && Arrays.binarySearch(symbols, symbol) >= 0
        && !telling.contains(text)) {
      telling.add(text);
    }
  }

  /**
   * The text as it would be printed with other names, or null if it has to be printed again.
   *
   * @param before by the place of the symbol, as is {@code after}; those that differ are ASCII
   */
  public byte @Nullable [] rename(byte[] text, List<String> before, String[] after) {
    boolean[] changed = null;
    for (int i = 0; i < after.length; i++) {
      String old = before.get(i);
      if (old.equals(after[i])) {
        continue;
      }
      if (old.length() != after[i].length()
          || old.length() > LONGEST_NAME
          || telling.contains(old)
          || telling.contains(after[i])) {
        return null;
      }
      changed = changed == null ? new boolean[after.length] : changed;
      changed[i] = true;
    }
    if (changed == null) {
      return text;
    }
    byte[] renamed = text.clone();
    for (int i = 0; i < size; i += 2) {
      String name = after[slots[i]];
      for (int k = 0; changed[slots[i]] && k < name.length(); k++) {
        renamed[slots[i + 1] - name.length() + k] = (byte) name.charAt(k);
      }
    }
    return renamed;
  }

  public void write(Encoder out) {
    out.numbers(Arrays.copyOf(slots, size)).texts(telling);
  }

  public static NameSlots read(Decoder in, int[] symbols) {
    return new NameSlots(symbols, in.numbers(), in.texts());
  }
}
