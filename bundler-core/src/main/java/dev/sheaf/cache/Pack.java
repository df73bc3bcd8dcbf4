package dev.sheaf.cache;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A file of many entries: their bytes, a hash table that finds them, and the table's size and
 * checksum. Opening it reads only the table, and an entry is checked when it is asked for, so a
 * build pays nothing for what it does not use.
 */
final class Pack {
  /** A slot is a key's two halves, the entry's offset with its length, and its checksum. */
  private static final int SLOT_LONGS = 4;

  private static final int PLACE = 2;
  private static final int CHECKSUM = 3;
  private static final int TRAILER_BYTES = 2 * Integer.BYTES;

  final String name;
  private final ByteBuffer file;
  private final long[] table;
  private final boolean[] used;

  private Pack(String name, ByteBuffer file, long[] table) {
    this.name = name;
    this.file = file;
    this.table = table;
    this.used = new boolean[table.length / SLOT_LONGS];
  }

  /** A damaged or foreign file is a pack with nothing in it. */
  static Pack open(String name, ByteBuffer file) {
    int tableEnd = file.limit() - TRAILER_BYTES;
    int length = tableEnd < 0 ? 0 : file.getInt(tableEnd);
    if (Integer.bitCount(length) == 1 && length > Long.BYTES * SLOT_LONGS && length <= tableEnd) {
      byte[] bytes = new byte[length];
      file.get(tableEnd - length, bytes);
      if (checksum(bytes) == file.getInt(tableEnd + Integer.BYTES)) {
        long[] table = new long[length / Long.BYTES];
        ByteBuffer.wrap(bytes).asLongBuffer().get(table);
        if (isSound(table, tableEnd - length)) {
          return new Pack(name, file, table);
        }
      }
    }
    return new Pack(name, file, new long[SLOT_LONGS]);
  }

  /** Whether each entry lies before the table, and an empty slot is there to end a search. */
  private static boolean isSound(long[] table, int tableStart) {
    boolean hasEmptySlot = false;
    for (int at = PLACE; at < table.length; at += SLOT_LONGS) {
      long place = table[at];
      if ((place >>> Integer.SIZE) + Integer.toUnsignedLong((int) place) > tableStart) {
        return false;
      }
      hasEmptySlot |= place == 0;
    }
    return hasEmptySlot;
  }

  static void write(Map<Key, byte[]> entries, OutputStream file) throws IOException {
    // At least a third of the slots stay empty, which ends each search soon.
    long[] table = new long[Integer.highestOneBit(entries.size() * 3 + 2) * SLOT_LONGS];
    DataOutputStream out = new DataOutputStream(file);
    out.write(0); // No entry is at offset 0, so a place of 0 marks an empty slot.
    for (Map.Entry<Key, byte[]> entry : entries.entrySet()) {
      int at = search(table, entry.getKey());
      table[at] = entry.getKey().high();
      table[at + 1] = entry.getKey().low();
      table[at + PLACE] = (long) out.size() << Integer.SIZE | entry.getValue().length;
      table[at + CHECKSUM] = checksum(entry.getValue());
      out.write(entry.getValue());
    }
    ByteBuffer bytes = ByteBuffer.allocate(table.length * Long.BYTES);
    bytes.asLongBuffer().put(table);
    out.write(bytes.array());
    out.writeInt(bytes.capacity());
    out.writeInt(checksum(bytes.array()));
  }

  /** Returns where the key's slot starts, or else the empty slot that it would get. */
  private static int search(long[] table, Key key) {
    int mask = table.length - 1;
    int at = (key.hashCode() * SLOT_LONGS) & mask;
    while (table[at + PLACE] != 0 && (table[at] != key.high() || table[at + 1] != key.low())) {
      at = (at + SLOT_LONGS) & mask;
    }
    return at;
  }

  /** Marks an entry as used, and returns its slot, or -1 if the pack lacks it. */
  int use(Key key) {
    int at = search(table, key);
    if (table[at + PLACE] == 0) {
      return -1;
    }
    used[at / SLOT_LONGS] = true;
    return at / SLOT_LONGS;
  }

  /** The bytes in a slot, or null if they are damaged. */
  byte @Nullable [] read(int slot) {
    long place = table[slot * SLOT_LONGS + PLACE];
    int offset = (int) (place >>> Integer.SIZE);
    int length = (int) place;
    byte[] bytes = new byte[length];
    file.get(offset, bytes);
    return checksum(bytes) == table[slot * SLOT_LONGS + CHECKSUM] ? bytes : null;
  }

  int size() {
    return file.limit();
  }

  long usedBytes() {
    long total = 0;
    for (int slot = 0; slot < used.length; slot++) {
      if (used[slot]) {
        total += (int) table[slot * SLOT_LONGS + PLACE] + SLOT_LONGS * Long.BYTES;
      }
    }
    return total;
  }

  /** Adds the entries whose keys are not there yet. */
  void copyTo(Map<Key, byte[]> entries, boolean onlyUsed) {
    for (int slot = 0; slot < used.length; slot++) {
      int at = slot * SLOT_LONGS;
      byte[] bytes = table[at + PLACE] != 0 && (used[slot] || !onlyUsed) ? read(slot) : null;
      if (bytes != null) {
        entries.putIfAbsent(new Key(table[at], table[at + 1]), bytes);
      }
    }
  }

  private static int checksum(byte[] bytes) {
    CRC32C sum = new CRC32C();
    sum.update(bytes, 0, bytes.length);
    return (int) sum.getValue();
  }
}
