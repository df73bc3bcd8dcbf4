package dev.sheaf.cache;

import dev.sheaf.api.Diagnostic;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Thousands of small entries in a few files of a {@link DiskCache}, since opening a file costs more
 * than parsing a small module. A build opens all packs of its family, and adds one with what is
 * new. Packs never change and each stands alone, so losing any of them only causes misses.
 */
public final class PackCache implements EntryStore {
  /** Starts the key of every pack. */
  static final String MARK = "pack-";

  private static final long FIRST_NUMBER = 1_000_000_000;
  private static final int MAX_PACKS = 8;
  private static final int PRUNING_STEPS = 512;

  /** The packs may grow to this many times what a build uses, which keeps other branches warm. */
  private static final int MAX_SLACK = 3;

  private final DiskCache disk;
  private final long maxAgeMillis;
  private final String prefix;
  private final Map<Key, byte[]> added = new ConcurrentHashMap<>();
  private final AtomicLong addedBytes = new AtomicLong();

  /** The newest first, since that has the latest form of an entry. */
  private volatile List<Pack> packs;

  private volatile boolean open = true;

  /**
   * @param family tells this build's packs from those of other settings in the same folder
   */
  public PackCache(DiskCache disk, Key family, long maxAgeMillis) {
    this.maxAgeMillis = maxAgeMillis;
    this.disk = disk;
    prefix = MARK + Long.toHexString(family.high()) + "-";
    List<Pack> found = new ArrayList<>();
    for (String name : disk.keys(prefix)) {
      ByteBuffer file = disk.map(name);
      if (file != null) {
        found.add(0, Pack.open(name, file));
      }
    }
    packs = found;
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public @Nullable Decoder get(Key key) {
    byte[] bytes = added.get(key);
    List<Pack> all = packs;
    for (int i = 0; bytes == null && i < all.size(); i++) {
      int slot = all.get(i).use(key);
      bytes = slot < 0 ? null : all.get(i).read(slot);
    }
    return bytes == null ? null : new Decoder(bytes, 0);
  }

  @Override
  public void keep(Key key) {
    List<Pack> all = packs;
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).use(key) >= 0) {
        return;
      }
    }
  }

  @Override
  public void put(Key key, Encoder value) {
    // A pack beyond the cache's bound would be removed as soon as it was written.
    if (open && addedBytes.addAndGet(value.size()) < disk.maxBytes() / 2) {
      added.put(key, value.toBytes());
    }
  }

  @Override
  public List<Diagnostic> close(boolean complete) {
    open = false;
    if (!added.isEmpty()) {
      write(complete);
    }
    added.clear();
    packs = List.of();
    return disk.warnings();
  }

  private void write(boolean complete) {
    long storedBytes = 0;
    long neededBytes = addedBytes.get();
    for (Pack pack : packs) {
      storedBytes += pack.size();
      neededBytes += pack.usedBytes();
    }
    boolean dropsUnused = complete && storedBytes > MAX_SLACK * neededBytes;
    List<Pack> merged = dropsUnused ? packs : packsToMerge();
    for (Pack pack : merged) {
      pack.copyTo(added, dropsUnused);
    }
    disk.write(newName(), out -> Pack.write(added, out));
    for (int i = 0; disk.writeFailure() == null && i < merged.size(); i++) {
      disk.remove(merged.get(i).name);
    }
    // Pruning looks at every file in the folder, which is too much to ask after a small edit.
    if (packs.isEmpty()
        || !merged.isEmpty()
        || addedBytes.get() > disk.maxBytes() / PRUNING_STEPS) {
      disk.prune(maxAgeMillis);
    }
  }

  /** Names sort by age. They count builds, since machines that share a cache differ in time. */
  private String newName() {
    long number = FIRST_NUMBER;
    try {
      int end = prefix.length() + String.valueOf(FIRST_NUMBER).length();
      number =
          packs.isEmpty()
              ? number
              : Long.parseLong(packs.get(0).name, prefix.length(), end, 10) + 1;
    } catch (NumberFormatException | IndexOutOfBoundsException foreign) {
      // The next merge removes it.
    }
    return prefix + number + "-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
  }

  /** The oldest pack is the first build's, and far too large to copy for the sake of a few more. */
  private List<Pack> packsToMerge() {
    return packs.size() < MAX_PACKS ? List.of() : packs.subList(0, packs.size() - 1);
  }
}
