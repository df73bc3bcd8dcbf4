package dev.sheaf.fs;

import java.io.File;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One folder as the build has seen it. Most candidates that a resolver tries do not exist, so the
 * folder is listed once and only names that are in the listing cost a system call.
 */
public final class Folder {
  /** Linux is taken to tell {@code A.js} from {@code a.js}; elsewhere the disk decides. */
  private static final boolean MAY_IGNORE_CASE = !"Linux".equals(System.getProperty("os.name"));

  private final String path;
  private final @Nullable Folder parent;

  private final FileCache owner;
  private final Map<String, FileState> asked = new ConcurrentHashMap<>();
  private volatile @Nullable Listing listing;
  private volatile @Nullable String realPath;

  /**
   * @param keys the names as they are looked up, or null for a folder that may be entered but not
   *     listed
   */
  private record Listing(String[] names, @Nullable Set<String> keys, int generation) {}

  Folder(String path, @Nullable Folder parent, FileCache owner) {
    this.owner = owner;
    this.path = path;
    this.parent = parent;
  }

  public String path() {
    return path;
  }

  public @Nullable Folder parent() {
    return parent;
  }

  public boolean exists() {
    return parent == null || parent.kind(FilePaths.name(path)) == FileKind.FOLDER;
  }

  public FileKind kind(String name) {
    return state(name).kind();
  }

  public FileState state(String name) {
    FileState state = asked.get(name);
    if (state != null) {
      return state;
    }
    Set<String> keys = listing().keys();
    boolean absent = keys != null && !keys.contains(key(name));
    state = absent ? FileState.MISSING : owner.askDisk(FilePaths.child(path, name));
    FileState raced = asked.putIfAbsent(name, state);
    return raced == null ? state : raced;
  }

  /** The path of a name in this folder with every symbolic link followed. */
  public String realPathOf(String name) {
    String target = state(name).linkTarget();
    return target != null ? target : FilePaths.child(realPath(), name);
  }

  /** The names in the folder, sorted. Asking does not make the build depend on them. */
  public List<String> names() {
    String[] names = listing().names().clone();
    Arrays.sort(names);
    return Arrays.asList(names);
  }

  /** Whether it is there, but its names cannot be had. */
  boolean refusesListing() {
    return listing().keys() == null && new File(path).isDirectory();
  }

  String realPath() {
    String real = realPath;
    if (real == null) {
      real = parent == null ? path : parent.realPathOf(FilePaths.name(path));
      realPath = real;
    }
    return real;
  }

  /** What the build has seen of each name that it asked about. */
  public Map<String, FileState> known() {
    return Collections.unmodifiableMap(asked);
  }

  Map<String, FileState> asked() {
    return asked;
  }

  void learnFrom(Folder other) {
    for (Map.Entry<String, FileState> seen : other.asked.entrySet()) {
      asked.putIfAbsent(seen.getKey(), seen.getValue());
    }
  }

  void forgetRealPath() {
    realPath = null;
  }

  private Listing listing() {
    Listing known = listing;
    return known != null && known.generation() == owner.generation() ? known : list();
  }

  private synchronized Listing list() {
    Listing known = listing;
    if (known != null && known.generation() == owner.generation()) {
      return known;
    }
    String[] names = exists() ? new File(path).list() : new String[0];
    if (names == null) {
      known = new Listing(new String[0], null, owner.generation());
    } else {
      Set<String> keys = new HashSet<>(names.length * 2);
      for (String name : names) {
        keys.add(key(name));
      }
      known = new Listing(names, keys, owner.generation());
    }
    listing = known;
    return known;
  }

  private static String key(String name) {
    return MAY_IGNORE_CASE ? name.toLowerCase(Locale.ROOT) : name;
  }
}
