package dev.sheaf.fs;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.naming.Hasher;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The caching, recording view of the disk. One instance serves a compiler for all of its rebuilds,
 * from any thread. It keeps listings and file states but not content, which its readers keep in the
 * form that they need.
 */
public final class FileCache {
  /** A file's time comes from a coarse clock, and may be this much before the write. */
  private static final long CLOCK_SLACK_MILLIS = 10;

  private static final int MAX_FIRST_READ = 1 << 28;

  /** The longest array that a JVM makes. */
  private static final long LARGEST_FILE = Integer.MAX_VALUE - 8;

  private final Map<String, Folder> folders = new ConcurrentHashMap<>(1024);
  private final Set<String> filesRead = ConcurrentHashMap.newKeySet(1024);
  private final Set<String> foldersRead = ConcurrentHashMap.newKeySet();

  private final Set<String> treesRead = ConcurrentHashMap.newKeySet();
  private final Map<String, Predicate<String>> awaited = new ConcurrentHashMap<>();
  private final AtomicInteger generation = new AtomicInteger();
  private final Map<String, FileRead> evidence = new ConcurrentHashMap<>();
  private volatile boolean keepsEvidence;

  /** From now on, notes what another process needs in order to tell whether a file has changed. */
  public void keepEvidence() {
    keepsEvidence = true;
  }

  /** What reading a file gave, or null if it was not read after {@link #keepEvidence}. */
  public @Nullable FileRead evidenceOf(String path) {
    return evidence.get(path);
  }

  /** Makes the build depend on a file that is known to hold what an earlier build read. */
  public void assumeRead(String path, FileRead read) {
    filesRead.add(path);
    FileRead before = evidence.putIfAbsent(path, read);
    if (before != null) {
      evidence.merge(path, read, FileRead::and);
    }
  }

  /** Takes the states that another view has seen. Not its listings, as loaders may add files. */
  public void learnFrom(FileCache other) {
    for (Folder seen : other.folders.values()) {
      folder(seen.path()).learnFrom(seen);
    }
  }

  /** Counts the builds. A listing serves only its own, since unasked names are not watched. */
  int generation() {
    return generation.get();
  }

  FileState askDisk(String path) {
    return keepsEvidence ? FileState.inFull(path) : FileState.of(path);
  }

  /** The folder at a normalized absolute path. It need not exist. */
  public Folder folder(String path) {
    Folder folder = folders.get(path);
    if (folder != null) {
      return folder;
    }
    Folder parent = FilePaths.isRoot(path) ? null : folder(FilePaths.parent(path));
    folder = new Folder(path, parent, this);
    Folder raced = folders.putIfAbsent(path, folder);
    return raced == null ? folder : raced;
  }

  public FileState state(String path) {
    if (FilePaths.isRoot(path)) {
      return FileState.of(path);
    }
    return folder(FilePaths.parent(path)).state(FilePaths.name(path));
  }

  public FileKind kind(String path) {
    return state(path).kind();
  }

  public boolean isFile(String path) {
    return kind(path) == FileKind.FILE;
  }

  public boolean isFolder(String path) {
    return kind(path) == FileKind.FOLDER;
  }

  /** The path with every symbolic link followed. */
  public String realPath(String path) {
    if (FilePaths.isRoot(path)) {
      return path;
    }
    return folder(FilePaths.parent(path)).realPathOf(FilePaths.name(path));
  }

  /** Reads a file, and makes the build depend on it. */
  public byte[] read(String path) throws IOException {
    return noted(path, load(path), true);
  }

  /** Reads a file as the text of a module, so that nothing else depends on it on that account. */
  public byte[] readSource(String path) throws IOException {
    return noted(path, load(path), false);
  }

  private byte[] noted(String path, byte[] content, boolean isSetting) {
    if (keepsEvidence) {
      assumeRead(path, new FileRead(Hasher.fingerprint(content), isSetting));
    }
    return content;
  }

  private byte[] load(String path) throws IOException {
    long size = dependOnFile(path).size();
    if (size > LARGEST_FILE) {
      throw new IOException("it is larger than 2 GiB, which is the most that Sheaf can read");
    }
    try (InputStream in = new FileInputStream(path)) {
      // Knowing the size spares the calls that ask for it. It may be out of date, though.
      byte[] bytes = new byte[(int) Math.min(size, MAX_FIRST_READ)];
      int length = in.readNBytes(bytes, 0, bytes.length);
      int next = in.read();
      if (next < 0) {
        return length == bytes.length ? bytes : Arrays.copyOf(bytes, length);
      }
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      all.write(bytes, 0, length);
      all.write(next);
      in.transferTo(all);
      return all.toByteArray();
    }
  }

  /** The sorted names in a folder, or none if it is missing. The build depends on the folder. */
  public List<String> list(String path) {
    foldersRead.add(path);
    if (folder(path).refusesListing()) {
      // Taking it for empty would leave its files out of the bundle without a word.
      throw new BuildFailure(
          Diagnostic.error("Cannot list the folder " + path)
              .hint("Check its permissions, and the limit on open files."));
    }
    return folder(path).names();
  }

  /** Makes the build depend on those paths that appear in a folder and pass a test. */
  public void awaitNew(String folder, Predicate<String> matters) {
    folder(folder);
    awaited.put(folder, matters);
  }

  /** Records paths that a loader or a plugin read by its own means. */
  public void dependOn(Reads reads) {
    for (String path : reads.files()) {
      dependOnFile(path);
    }
    for (String path : reads.missing()) {
      dependOnFile(path);
    }
    for (String path : reads.folders()) {
      state(path);
      foldersRead.add(path);
      treesRead.add(path);
    }
  }

  /**
   * Takes note of all that lies beneath the folders that {@link #dependOn} was given. That can be a
   * lot, and only a watcher needs it.
   */
  public void exploreTrees(Predicate<String> ignored) {
    List<String> pending = new ArrayList<>(treesRead);
    while (!pending.isEmpty()) {
      String folder = pending.remove(pending.size() - 1);
      foldersRead.add(folder);
      for (String name : folder(folder).names()) {
        String path = FilePaths.child(folder, name);
        FileState state = ignored.test(path) ? FileState.MISSING : state(path);
        if (state.kind() == FileKind.FILE) {
          filesRead.add(path);
        } else if (state.kind() == FileKind.FOLDER && state.linkTarget() == null) {
          pending.add(path);
        }
      }
    }
  }

  private FileState dependOnFile(String path) {
    // The state is taken before the content, so an edit made in between shows as a change later.
    filesRead.add(path);
    return state(path);
  }

  /** Everything read, listed or found missing so far, sorted. */
  public Reads reads() {
    List<String> files = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    for (Folder folder : folders.values()) {
      for (Map.Entry<String, FileState> entry : folder.asked().entrySet()) {
        String path = FilePaths.child(folder.path(), entry.getKey());
        if (entry.getValue().kind() == FileKind.MISSING) {
          missing.add(path);
        } else if (filesRead.contains(path)) {
          files.add(path);
        }
      }
    }
    List<String> listed = new ArrayList<>(foldersRead);
    Collections.sort(files);
    Collections.sort(listed);
    Collections.sort(missing);
    return new Reads(files, listed, missing);
  }

  /** Every folder that was ever looked into, in no particular order. */
  public Collection<Folder> knownFolders() {
    return Collections.unmodifiableCollection(folders.values());
  }

  /** The state that the build saw at a path, or null if it never asked. */
  public @Nullable FileState knownState(String path) {
    Folder folder = folders.get(FilePaths.parent(path));
    return folder == null ? null : folder.asked().get(FilePaths.name(path));
  }

  /** Whether the build depends on a file's content. */
  public boolean wasRead(String path) {
    return filesRead.contains(path);
  }

  /** Whether the build depends on which names a folder holds. */
  public boolean wasListed(String folder) {
    return foldersRead.contains(folder) || awaited.containsKey(folder);
  }

  /** Whether a path that the build never asked about matters to it, just by being there. */
  public boolean mattersIfNew(String path) {
    String folder = FilePaths.parent(path);
    Predicate<String> matters = awaited.get(folder);
    return foldersRead.contains(folder) || (matters != null && matters.test(path));
  }

  /**
   * Looks again at paths that may have changed, and at all that is known beneath them. Call it
   * between builds only.
   */
  public Changes refresh(Collection<String> paths) {
    generation.incrementAndGet();
    Set<String> changed = new HashSet<>(paths);
    boolean structural = false;
    for (String path : paths) {
      structural |= refreshPath(path);
      if (folders.containsKey(path)) {
        structural |= refreshBeneath(path, changed);
      }
    }
    return new Changes(changed, structural);
  }

  /**
   * Compares all that is known with the disk and changes nothing: what to {@link #refresh} when no
   * watcher has run.
   *
   * @param sinceMillis when the last build started. A file written since then counts as changed,
   *     for it may have been read before the write and looked at after it
   */
  public Set<String> findChanges(Workers workers, long sinceMillis) {
    exploreTrees(path -> false);
    List<Folder> known = List.copyOf(folders.values());
    Set<String> changed = ConcurrentHashMap.newKeySet();
    workers.forEach(known.size(), i -> compare(known.get(i), sinceMillis, changed::add));
    return changed;
  }

  /** Reports the paths in one folder that differ from what was seen, or are new to its listing. */
  public void compare(Folder folder, long sinceMillis, Consumer<String> changed) {
    String[] listing = new File(folder.path()).list();
    Set<String> names = listing == null ? null : new HashSet<>(Arrays.asList(listing));
    for (Map.Entry<String, FileState> entry : folder.asked().entrySet()) {
      boolean stillMissing =
          entry.getValue().kind() == FileKind.MISSING
              && names != null
              && !names.contains(entry.getKey());
      String path = FilePaths.child(folder.path(), entry.getKey());
      if (!stillMissing && differs(path, entry.getValue(), sinceMillis)) {
        changed.accept(path);
      }
    }
    for (int i = 0; listing != null && wasListed(folder.path()) && i < listing.length; i++) {
      String path = FilePaths.child(folder.path(), listing[i]);
      if (!folder.asked().containsKey(listing[i]) && mattersIfNew(path)) {
        changed.accept(path);
      }
    }
  }

  /** Whether a path is no longer as it was seen, in a way that the build can tell. */
  public boolean differs(String path, FileState seen, long sinceMillis) {
    if (seen.kind() != FileKind.FILE || !filesRead.contains(path)) {
      return !FileState.of(path).resolvesLike(seen);
    }
    // Packages' files are often hard links, which look changed whenever another is made.
    FileState now = path.contains("/node_modules/") ? FileState.of(path) : FileState.inFull(path);
    long written =
        TimeUnit.NANOSECONDS.toMillis(now.changed() != 0 ? now.changed() : now.modified());
    return !now.looksLike(seen)
        || (written >= sinceMillis - CLOCK_SLACK_MILLIS && written <= System.currentTimeMillis());
  }

  private boolean refreshPath(String path) {
    Folder parent = folders.get(FilePaths.parent(path));
    if (parent == null || FilePaths.isRoot(path)) {
      return false;
    }
    String name = FilePaths.name(path);
    FileState now = FileState.of(path);
    FileState before = parent.asked().put(name, now);
    return before != null && !before.resolvesLike(now);
  }

  private boolean refreshBeneath(String top, Set<String> changed) {
    boolean structural = false;
    for (Folder folder : folders.values()) {
      if (!FilePaths.contains(top, folder.path())) {
        continue;
      }
      folder.forgetRealPath();
      for (Map.Entry<String, FileState> entry : folder.asked().entrySet()) {
        String path = FilePaths.child(folder.path(), entry.getKey());
        FileState now = FileState.of(path);
        if (!now.looksLike(entry.getValue())) {
          structural |= !now.resolvesLike(entry.getValue());
          changed.add(path);
          entry.setValue(now);
        }
      }
    }
    return structural;
  }
}
