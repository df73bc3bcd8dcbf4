package dev.sheaf.cache;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.fs.Writers;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/**
 * A folder with one file for each entry. Three things make it safe to share with other builds and
 * with accidents: an entry appears by a rename, so nobody sees half of one; it ends with a checksum
 * of its key and content, so a damaged or misplaced one is a miss; and no failure is thrown.
 */
public final class DiskCache {
  private static final String SUFFIX = ".sheaf";
  private static final long MAX_BYTES = 512L << 20;
  private static final int BUFFER_BYTES = 1 << 15;
  private static final long TOUCH_AFTER_MILLIS = TimeUnit.DAYS.toMillis(1);

  private final Path folder;
  private final boolean readonly;
  private final long maxBytes;

  /** The files that were there at the start or have been written since: a miss costs no call. */
  private final Set<String> present = ConcurrentHashMap.newKeySet();

  private volatile @Nullable String writeFailure;
  private volatile boolean grown;

  /** How much a cache holds. */
  public record Size(int entries, long bytes) {}

  /** Writes the whole of a file. */
  interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  public DiskCache(Path folder, boolean readonly) {
    this(folder, readonly, MAX_BYTES);
  }

  DiskCache(Path folder, boolean readonly, long maxBytes) {
    this.maxBytes = maxBytes;
    this.folder = folder;
    this.readonly = readonly;
    String[] names = folder.toFile().list();
    for (String name : names == null ? new String[0] : names) {
      if (readonly || !removeIfAbandoned(name)) {
        present.add(name);
      }
    }
  }

  /** Removes the draft of a build that was killed. */
  private boolean removeIfAbandoned(String name) {
    int dot = name.indexOf('.');
    if (dot == name.length() - SUFFIX.length() || !name.endsWith(SUFFIX)) {
      return false;
    }
    File draft = folder.resolve(name).toFile();
    return !Writers.isRunning(draft, dot + 1) && draft.delete();
  }

  /** The bytes under a key, which must be fit for a file name. */
  public byte @Nullable [] get(String key) {
    if (!present.contains(key.concat(SUFFIX))) {
      return null;
    }
    Path file = folder.resolve(key.concat(SUFFIX));
    try {
      byte[] stored = Files.readAllBytes(file);
      int length = stored.length - Long.BYTES;
      if (length < 0 || ByteBuffer.wrap(stored).getLong(length) != checksum(key, stored, length)) {
        return null;
      }
      markUsed(file.toFile());
      return Arrays.copyOf(stored, length);
    } catch (IOException removedMeanwhile) {
      return null;
    }
  }

  public void put(String key, byte[] bytes) {
    write(
        key,
        out -> {
          out.write(bytes);
          out.write(
              ByteBuffer.allocate(Long.BYTES).putLong(checksum(key, bytes, bytes.length)).array());
        });
  }

  /** A file that {@link #write} wrote, unchecked, and read only as far as it is looked at. */
  @Nullable ByteBuffer map(String key) {
    Path file = folder.resolve(key.concat(SUFFIX));
    try (FileChannel channel = FileChannel.open(file)) {
      markUsed(file.toFile());
      // Windows would not let a mapped file be removed.
      return File.separatorChar == '/'
          ? channel.map(FileChannel.MapMode.READ_ONLY, 0, Math.min(channel.size(), maxBytes))
          : ByteBuffer.wrap(Files.readAllBytes(file));
    } catch (IOException removedMeanwhile) {
      return null;
    }
  }

  /** Writes a file that brings its own checksums. */
  void write(String key, Contents contents) {
    if (readonly || writeFailure != null) {
      return;
    }
    Path draft = folder.resolve(key + "." + Writers.newTag() + SUFFIX);
    try {
      if (!grown) {
        Files.createDirectories(folder);
      }
      try (OutputStream out =
          new BufferedOutputStream(Files.newOutputStream(draft), BUFFER_BYTES)) {
        contents.writeTo(out);
      }
      Files.move(draft, folder.resolve(key + SUFFIX), StandardCopyOption.ATOMIC_MOVE);
      present.add(key + SUFFIX);
      grown = true;
    } catch (IOException e) {
      writeFailure = e.getClass().getSimpleName() + ": " + e.getMessage();
      draft.toFile().delete(); // On a full disk, half a pack is in the output's way.
    }
  }

  long maxBytes() {
    return maxBytes;
  }

  /** Why an entry could not be written, if one could not. No more are tried after that. */
  public @Nullable String writeFailure() {
    return writeFailure;
  }

  /** The warning for a {@link #writeFailure}, if there was one. */
  public List<Diagnostic> warnings() {
    String failure = writeFailure;
    return failure == null
        ? List.of()
        : List.of(Diagnostic.warning("Cannot write to the cache in " + folder).details(failure));
  }

  /** Whether there is no entry other than those of a {@link PackCache}. */
  public boolean holdsOnlyPacks() {
    return keys(PackCache.MARK).size() == present.size();
  }

  /** The keys that start with a prefix, in order. */
  List<String> keys(String prefix) {
    List<String> keys = new ArrayList<>();
    for (String name : present) {
      // A draft has one more dot in its name.
      if (name.startsWith(prefix) && name.indexOf('.') == name.length() - SUFFIX.length()) {
        keys.add(name.substring(0, name.indexOf('.')));
      }
    }
    Collections.sort(keys);
    return keys;
  }

  void remove(String key) {
    if (!readonly && folder.resolve(key + SUFFIX).toFile().delete()) {
      present.remove(key + SUFFIX);
    }
  }

  /** If anything was added, removes the entries that have gone unused longest. */
  public void prune(long maxAgeMillis) {
    if (!grown) {
      return;
    }
    grown = false;
    record Entry(File file, long used, long size) {}
    List<Entry> entries = new ArrayList<>();
    for (String name : present) {
      File file = folder.resolve(name).toFile();
      if (name.endsWith(SUFFIX)) {
        entries.add(new Entry(file, file.lastModified(), file.length()));
      }
    }
    entries.sort((one, other) -> Long.compare(other.used(), one.used()));
    long oldest = System.currentTimeMillis() - Math.max(maxAgeMillis, TOUCH_AFTER_MILLIS);
    long total = 0;
    for (Entry entry : entries) {
      total += entry.size();
      if ((total > maxBytes || entry.used() < oldest) && entry.file().delete()) {
        present.remove(entry.file().getName());
      }
    }
  }

  /** Measures the caches in and beneath a folder. */
  public static Size measure(Path folder) {
    List<File> entries = entriesBeneath(folder);
    return new Size(entries.size(), entries.stream().mapToLong(File::length).sum());
  }

  /** Empties the caches in and beneath a folder. Files that are not entries stay. */
  public static void clear(Path folder) throws IOException {
    for (File entry : entriesBeneath(folder)) {
      Files.deleteIfExists(entry.toPath());
    }
  }

  /** The type checker keeps these beside a cache. */
  private static boolean isCheckerState(File file) {
    return file.getName().endsWith(".sheaf.tsbuildinfo");
  }

  private static List<File> entriesBeneath(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(folder)) {
      return paths
          .map(Path::toFile)
          .filter(f -> (f.getName().endsWith(SUFFIX) || isCheckerState(f)) && f.isFile())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void markUsed(File file) {
    long now = System.currentTimeMillis();
    if (!readonly && now - file.lastModified() > TOUCH_AFTER_MILLIS) {
      file.setLastModified(now);
    }
  }

  private static long checksum(String key, byte[] bytes, int length) {
    long sum = 0;
    for (Checksum half : List.of(new CRC32(), new CRC32C())) {
      half.update(key.getBytes(StandardCharsets.UTF_8));
      half.update(bytes, 0, length);
      sum = sum << Integer.SIZE | half.getValue();
    }
    return sum;
  }
}
