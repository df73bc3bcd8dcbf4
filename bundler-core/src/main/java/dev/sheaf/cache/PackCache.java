package dev.sheaf.cache;

import dev.sheaf.api.Diagnostic;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Thousands of small entries in a few large ones of a {@link DiskCache}, since opening a file costs
 * more than parsing a small module. A build reads all packs of its family, and adds one with what
 * is new. Packs never change and each stands alone, so losing any of them only causes misses.
 */
public final class PackCache implements EntryStore {
  /** Starts the key of every pack. */
  static final String MARK = "pack-";

  private static final int MAX_PACKS = 12;

  private final DiskCache disk;
  private final long maxAgeMillis;
  private final String prefix;
  private final List<String> packs;
  private final Map<Key, Entry> entries = new ConcurrentHashMap<>(1 << 14);
  private long loadedBytes;
  private volatile boolean open = true;

  private static final class Entry {
    final byte[] bytes;
    final int offset;
    final int length;
    final boolean added;
    volatile boolean used;

    Entry(byte[] bytes, int offset, int length, boolean added) {
      this.bytes = bytes;
      this.offset = offset;
      this.length = length;
      this.added = added;
    }
  }

  /**
   * @param family tells this build's packs from those of other settings in the same folder
   */
  public PackCache(DiskCache disk, Key family, long maxAgeMillis) {
    this.maxAgeMillis = maxAgeMillis;
    this.disk = disk;
    prefix = MARK + Long.toHexString(family.high()) + "-";
    packs = disk.keys(prefix);
    for (String name : packs) {
      byte[] pack = disk.get(name);
      if (pack != null) {
        index(pack);
      }
    }
  }

  private void index(byte[] pack) {
    Decoder in = new Decoder(pack, 0);
    while (in.hasMore()) {
      Key key = in.key();
      int length = in.number();
      entries.put(key, new Entry(pack, in.skip(length), length, false));
      loadedBytes += length;
    }
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public @Nullable Decoder get(Key key) {
    Entry entry = entries.get(key);
    if (entry == null) {
      return null;
    }
    entry.used = true;
    return new Decoder(entry.bytes, entry.offset);
  }

  @Override
  public void put(Key key, Encoder value) {
    if (open) {
      byte[] bytes = value.toBytes();
      entries.put(key, new Entry(bytes, 0, bytes.length, true));
    }
  }

  @Override
  public List<Diagnostic> close(boolean complete) {
    open = false;
    long usedBytes = 0;
    boolean grown = false;
    for (Entry entry : entries.values()) {
      usedBytes += entry.used || entry.added ? entry.length : 0;
      grown |= entry.added;
    }
    if (grown) {
      write(complete && (packs.size() >= MAX_PACKS || loadedBytes > 3 * usedBytes));
      disk.prune(maxAgeMillis);
    }
    entries.clear();
    return disk.warnings();
  }

  private void write(boolean replacesAll) {
    Encoder pack = new Encoder();
    for (Map.Entry<Key, Entry> named : entries.entrySet()) {
      Entry entry = named.getValue();
      if (entry.added || (replacesAll && entry.used)) {
        pack.key(named.getKey()).bytes(entry.bytes, entry.offset, entry.length);
      }
    }
    // Names sort by age, so that the newest form of an entry is read last.
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    disk.put(prefix + System.currentTimeMillis() + "-" + unique, pack.toBytes());
    if (replacesAll && disk.writeFailure() == null) {
      packs.forEach(disk::remove);
    }
  }
}
