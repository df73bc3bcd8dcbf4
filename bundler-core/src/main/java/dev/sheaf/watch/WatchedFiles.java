package dev.sheaf.watch;

import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.FileState;
import dev.sheaf.fs.Folder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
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
    Set<String> taken = changed;
    changed = new LinkedHashSet<>();
    buildStartMillis = System.currentTimeMillis();
    return taken;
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
    }
  }

  void poll() {
    for (Folder folder : polled) {
      compare(folder);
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
        && !FilePaths.name(path).startsWith(".")
        && (outputFolder == null || !FilePaths.contains(outputFolder, path));
  }
}
