package dev.sheaf.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32C;

/** A small pack, for tests that damage it. */
public final class SamplePack {
  private static final int ENTRIES = 2;
  private static final int TRAILER_BYTES = 2 * Integer.BYTES;

  private SamplePack() {}

  private static Key key(int number) {
    return new KeyMixer().add(number).toKey();
  }

  private static byte[] entry(int number) {
    return ("entry " + number).getBytes(UTF_8);
  }

  public static byte[] bytes() {
    Map<Key, byte[]> entries = new LinkedHashMap<>();
    for (int i = 0; i < ENTRIES; i++) {
      entries.put(key(i), entry(i));
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      Pack.write(entries, out);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toByteArray();
  }

  /** Makes the table's checksum right again, as a faulty writer would have left it. */
  public static void reseal(byte[] pack) {
    ByteBuffer file = ByteBuffer.wrap(pack);
    int tableEnd = pack.length - TRAILER_BYTES;
    int length = tableEnd < 0 ? -1 : file.getInt(tableEnd);
    if (length >= 0 && length <= tableEnd) {
      CRC32C sum = new CRC32C();
      sum.update(pack, tableEnd - length, length);
      file.putInt(tableEnd + Integer.BYTES, (int) sum.getValue());
    }
  }

  /** Reads a pack in every way, and says whether each entry was either missing or as written. */
  public static boolean readsNothingWrong(byte[] bytes) {
    Pack pack = Pack.open("sample", ByteBuffer.wrap(bytes));
    boolean right = true;
    for (int i = 0; i <= ENTRIES; i++) {
      int slot = pack.use(key(i));
      byte[] found = slot < 0 ? null : pack.read(slot);
      right &= found == null || Arrays.equals(found, entry(i));
    }
    pack.copyTo(new HashMap<>(), false);
    return right;
  }
}
