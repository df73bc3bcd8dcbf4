package dev.sheaf.cache;

import dev.sheaf.concurrent.Workers;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.FileRead;
import dev.sheaf.fs.FileState;
import dev.sheaf.fs.Folder;
import dev.sheaf.naming.Hasher;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * All that an earlier build asked of the disk, compared with the disk now. It holds if every path
 * is what it was (a file, a folder, a link, or missing) and every {@link FileRead#isSetting
 * setting} reads the same. Modules' own files may have changed, and it says which.
 *
 * <p>A file whose stamp is the same is taken to be unchanged. Any other is read and hashed, so a
 * fresh checkout is no change.
 */
public final class DiskSnapshot {
  private static final FileKind[] KINDS = FileKind.values();
  private static final long NO_STAMP = 0;

  /** A file written this soon before a build may be written again within its clock's tick. */
  private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /** The same, where the file system counts whole seconds, or pairs of them. */
  private static final long COARSE_TICK_NANOS = TimeUnit.SECONDS.toNanos(3);

  /**
   * A file that the earlier build read.
   *
   * @param state as it is now
   * @param read what that build got
   */
  public record File(
      String folder, String path, FileState state, FileRead read, boolean unchanged) {}

  private final FileCache scratch = new FileCache();
  private final @Nullable File[] files;
  private final long startNanos;
  private final AtomicInteger staleStamps = new AtomicInteger();
  private volatile boolean holds = true;

  private DiskSnapshot(int fileCount, long startNanos) {
    this.files = new File[fileCount];
    this.startNanos = startNanos;
    scratch.keepEvidence();
  }

  /**
   * Writes what a build has asked so far.
   *
   * @param startNanos when the build began, since the epoch
   * @return for each file that was read, its index for {@link #file}
   */
  public static Map<String, Integer> write(Encoder out, FileCache seen, long startNanos) {
    Map<String, Integer> indexes = new HashMap<>();
    List<Folder> folders = List.copyOf(seen.knownFolders());
    out.number(folders.size());
    for (Folder folder : folders) {
      Encoder part = new Encoder().text(folder.path()).number(indexes.size());
      for (Map.Entry<String, FileState> asked : folder.known().entrySet()) {
        FileState state = asked.getValue();
        part.choice(state.kind()).text(asked.getKey()).optionalText(state.linkTarget());
        if (state.kind() != FileKind.FILE) {
          continue;
        }
        String path = FilePaths.child(folder.path(), asked.getKey());
        FileRead read = seen.evidenceOf(path);
        part.flag(read != null);
        if (read != null) {
          part.wide(stampOf(state, startNanos)).wide(read.fingerprint()).flag(read.isSetting());
          indexes.put(path, indexes.size());
        }
      }
      out.bytes(part.choice(null).toBytes());
    }
    out.number(indexes.size());
    return indexes;
  }

  /** Reads a snapshot. If it holds, the build takes on its knowledge; if not, this returns null. */
  public static @Nullable DiskSnapshot check(
      Decoder in, FileCache build, Workers workers, long startNanos) {
    List<byte[]> folders = new ArrayList<>();
    for (int left = in.number(); left > 0; left--) {
      folders.add(in.bytes());
    }
    DiskSnapshot snapshot = new DiskSnapshot(in.number(), startNanos);
    workers.forEach(folders.size(), i -> snapshot.checkFolder(new Decoder(folders.get(i), 0)));
    if (!snapshot.holds) {
      return null;
    }
    build.learnFrom(snapshot.scratch);
    for (File file : snapshot.files) {
      if (file != null && file.read().isSetting()) {
        build.assumeRead(file.path(), file.read());
      }
    }
    return snapshot;
  }

  public File file(int index) {
    return Objects.requireNonNull(files[index]);
  }

  /** How many files had to be hashed that a new snapshot would know by their stamps. */
  public int staleStamps() {
    return staleStamps.get();
  }

  /** Looks at an unchanged file once more. */
  public boolean isStillUnchanged(File file) {
    long stamp = stampOf(file.state(), startNanos);
    return (stamp != NO_STAMP && stamp == stampOf(FileState.inFull(file.path()), startNanos))
        || hasContent(file.path(), file.read().fingerprint());
  }

  private void checkFolder(Decoder in) {
    Folder folder = scratch.folder(in.text());
    int index = in.number();
    for (FileKind kind = in.optionalChoice(KINDS);
        kind != null && holds;
        kind = in.optionalChoice(KINDS)) {
      String name = in.text();
      FileState now = folder.state(name);
      if (now.kind() != kind || !Objects.equals(now.linkTarget(), in.optionalText())) {
        holds = false;
      } else if (kind == FileKind.FILE && in.flag()) {
        files[index++] = checkFile(in, folder.path(), name, now);
      }
    }
  }

  private File checkFile(Decoder in, String folder, String name, FileState now) {
    String path = FilePaths.child(folder, name);
    long stamp = stampOf(now, startNanos);
    boolean unchanged = in.wide() == stamp && stamp != NO_STAMP;
    FileRead read = new FileRead(in.wide(), in.flag());
    if (!unchanged) {
      unchanged = hasContent(path, read.fingerprint());
      if (unchanged && stamp != NO_STAMP) {
        staleStamps.incrementAndGet();
      }
    }
    if (!unchanged && read.isSetting()) {
      holds = false;
    }
    return new File(folder, path, now, read, unchanged);
  }

  private static boolean hasContent(String path, long fingerprint) {
    try (InputStream in = new FileInputStream(path)) {
      return Hasher.fingerprint(in.readAllBytes()) == fingerprint;
    } catch (IOException unreadable) {
      return false;
    }
  }

  /**
   * A number that any write changes. Tools put a file's size and modification time back, but only
   * the system sets the time of its last change.
   */
  private static long stampOf(FileState state, long startNanos) {
    long changed = state.changed();
    long tick = changed % TimeUnit.SECONDS.toNanos(1) == 0 ? COARSE_TICK_NANOS : TICK_NANOS;
    if (changed <= 0 || changed > startNanos - tick) {
      return NO_STAMP;
    }
    KeyMixer stamp = new KeyMixer().add(changed).add(state.inode());
    return stamp.add(state.size()).add(state.modified()).toKey().low();
  }
}
