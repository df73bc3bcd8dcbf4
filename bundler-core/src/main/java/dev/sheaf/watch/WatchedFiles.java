package dev.sheaf.watch;

import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.FileState;
import dev.sheaf.fs.Folder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What one compiler has seen of the disk, and how the disk has come to differ from it. */
final class WatchedFiles {

  private final FileCache files;
  private final Predicate<String> ignored;
  private final @Nullable String outputFolder;
  private final List<Folder> polled = new ArrayList<>();
  private final Set<Folder> compared = new HashSet<>();

  /** Files that were read through a link. A change to one is reported in its target's folder. */
  private final Set<String> links = new HashSet<>();

  /** How many names each folder had when it was searched for links. */
  private final Map<Folder, Integer> searched = new HashMap<>();

  private Set<String> changed = new LinkedHashSet<>();
  private long buildStartMillis = Long.MAX_VALUE;

  /** New files in {@code outputFolder} are the build's own doing, and start no other. */
  WatchedFiles(FileCache files, Predicate<String> ignored, @Nullable String outputFolder) {
    this.files = files;
    this.ignored = ignored;
    this.outputFolder = outputFolder;
  }

  /** The changes so far, in the order in which they were noticed. */
  Set<String> changed() {
    return changed;
  }

  /** Hands the changes over to a build that starts now. */
  Set<String> startBuild() {
    buildStartMillis = System.currentTimeMillis();
    return takeChanges();
  }

  Set<String> takeChanges() {
    Set<String> taken = changed;
    changed = new LinkedHashSet<>();
    for (String path : taken) {
      if (!FilePaths.isRoot(path)) {
        searched.remove(files.folder(FilePaths.parent(path)));
      }
    }
    return taken;
  }

  /** Whether a lone changed file is gone or empty, as in the middle of an editor's saving. */
  boolean isHalfSaved() {
    if (changed.size() != 1) {
      return false;
    }
    FileState now = FileState.of(changed.iterator().next());
    return now.kind() != FileKind.FOLDER && now.size() == 0;
  }

  /** Extends the watch to the folders that the last build looked into. */
  void cover(@Nullable FolderEvents events) {
    files.exploreTrees(path -> ignored.test(path) || path.equals(outputFolder));
    polled.clear();
    for (Folder folder : List.copyOf(files.knownFolders())) {
      if (folder.known().isEmpty() && !files.wasListed(folder.path())) {
        continue;
      }
      if (!folder.exists() || ignored.test(folder.path())) {
        continue;
      }
      FolderEvents.Cover cover =
          events == null ? FolderEvents.Cover.NOT : events.cover(folder.path());
      if (cover == FolderEvents.Cover.NOT) {
        polled.add(folder);
      }
      // Another compiler may be the one for which the folder was newly covered.
      if (compared.add(folder) || cover == FolderEvents.Cover.NEWLY) {
        compare(folder);
      }
      if (cover != FolderEvents.Cover.NOT) {
        findLinks(folder);
      }
    }
  }

  private void findLinks(Folder folder) {
    Map<String, FileState> known = folder.known();
    Integer before = searched.put(folder, known.size());
    if (before != null && before == known.size()) {
      return;
    }
    for (Map.Entry<String, FileState> entry : known.entrySet()) {
      if (entry.getValue().linkTarget() != null && entry.getValue().kind() == FileKind.FILE) {
        links.add(FilePaths.child(folder.path(), entry.getKey()));
      }
    }
  }

  void poll() {
    for (Folder folder : polled) {
      compare(folder);
    }
    for (String link : links) {
      notice(new FolderEvents.Event(link, false));
    }
  }

  void compareAll() {
    for (Folder folder : List.copyOf(files.knownFolders())) {
      compare(folder);
    }
  }

  /** Looks into an event, and says whether it concerns the build. */
  boolean notice(FolderEvents.Event event) {
    String path = event.path();
    FileState seen = files.knownState(path);
    boolean matters;
    if (seen == null) {
      matters = isNewInListing(path);
    } else {
      // A folder that was made again looks the same, but nothing in it need be.
      matters =
          (seen.kind() == FileKind.FOLDER && event.replaced())
              || files.differs(path, seen, buildStartMillis);
    }
    if (matters && !ignored.test(path)) {
      changed.add(path);
      return true;
    }
    return false;
  }

  private void compare(Folder folder) {
    files.compare(
        folder,
        buildStartMillis,
        path -> {
          if ((files.knownState(path) != null || isNewInListing(path)) && !ignored.test(path)) {
            changed.add(path);
          }
        });
  }

  private boolean isNewInListing(String path) {
    return files.mattersIfNew(path)
        && !isScratch(FilePaths.name(path))
        && (outputFolder == null || !FilePaths.contains(outputFolder, path));
  }

  /** What editors, desktops and builds leave beside the files that they work on. */
  private static boolean isScratch(String name) {
    boolean isSwapFile = name.startsWith(".") && name.startsWith(".sw", name.length() - 4);
    return isSwapFile
        || name.startsWith(".#")
        || name.startsWith(".sheaf-")
        || name.equals(".DS_Store");
  }
}
