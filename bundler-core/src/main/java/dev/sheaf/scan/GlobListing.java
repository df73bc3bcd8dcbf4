package dev.sheaf.scan;

import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Glob;
import dev.sheaf.fs.ReadRecorder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Finds the files of {@code import.meta.glob}. It is the only way in which a scan reads anything
 * but its module, so the folders are recorded as that module's inputs.
 */
public record GlobListing(FileCache files, ReadRecorder reads) {

  /** A pattern, split into the folder that its fixed start names and a pattern for the rest. */
  record Search(String folder, String pattern, boolean caseSensitive) {
    static Search of(String base, String glob, boolean caseSensitive) {
      int magic = 0;
      while (magic < glob.length() && "*?[{".indexOf(glob.charAt(magic)) < 0) {
        magic++;
      }
      int slash = glob.lastIndexOf('/', magic);
      String folder = slash <= 0 ? base : FilePaths.resolve(base, glob.substring(0, slash));
      return new Search(folder, glob.substring(slash + 1), caseSensitive);
    }

    boolean matches(String file) {
      if (!FilePaths.contains(folder, file)) {
        return false;
      }
      String path = FilePaths.relative(folder, file);
      return caseSensitive
          ? Glob.of(pattern).matches(path)
          : Glob.of(pattern.toLowerCase(Locale.ROOT)).matches(path.toLowerCase(Locale.ROOT));
    }
  }

  /**
   * The absolute paths of the files that match.
   *
   * @param exhaustive whether wildcards also lead into hidden folders and {@code node_modules}
   */
  List<String> find(Search search, boolean exhaustive) {
    reads.folder(search.folder());
    boolean descends = search.pattern().contains("/") || search.pattern().contains("**");
    List<String> found = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    ArrayDeque<String> folders = new ArrayDeque<>(List.of(search.folder()));
    while (!folders.isEmpty()) {
      String folder = folders.poll();
      if (!files.isFolder(folder) || !seen.add(files.realPath(folder))) {
        continue;
      }
      for (String name : files.list(folder)) {
        String path = FilePaths.child(folder, name);
        boolean isHidden = !exhaustive && (name.startsWith(".") || name.equals("node_modules"));
        if (files.isFile(path) && (!isHidden || namesHiddenFiles(search)) && search.matches(path)) {
          found.add(path);
        } else if (descends && !isHidden) {
          folders.add(path);
        }
      }
    }
    return found;
  }

  private static boolean namesHiddenFiles(Search search) {
    return FilePaths.name(search.pattern()).startsWith(".");
  }
}
