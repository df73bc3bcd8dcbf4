package dev.sheaf.watch;

import dev.sheaf.concurrent.Workers;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.FileState;
import dev.sheaf.fs.Glob;
import dev.sheaf.fs.Reads;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Watches files that no build reads, on a thread of its own. A burst of changes is reported once.
 * Below the fixed part of a pattern, dot files and {@code node_modules} are left out.
 */
public final class GlobWatcher implements AutoCloseable {
  private static final int QUIET_MILLIS = 30;
  private static final String WILDCARDS = "*?[{(";

  /**
   * What to watch.
   *
   * @param base a file or a folder, which need not exist
   * @param below a glob for the files in that folder
   */
  public record Target(String base, String below) {
    /** Cuts a path or a glob, which may be relative to a folder, before its first wildcard. */
    public static Target of(String folder, String pattern) {
      int wildcard = 0;
      while (wildcard < pattern.length() && WILDCARDS.indexOf(pattern.charAt(wildcard)) < 0) {
        wildcard++;
      }
      String whole = FilePaths.resolve(folder, pattern);
      if (wildcard == pattern.length() || FileState.of(whole).kind() != FileKind.MISSING) {
        return new Target(whole, "**");
      }
      int cut = pattern.lastIndexOf('/', wildcard) + 1;
      return new Target(
          FilePaths.resolve(folder, cut == 0 ? "." : pattern.substring(0, cut)),
          pattern.substring(cut));
    }
  }

  private final List<String> bases = new ArrayList<>();
  private final List<Glob> globs = new ArrayList<>();
  private final FileCache files = new FileCache();
  private final WatchedFiles view = new WatchedFiles(files, this::isSkipped, null);
  private final ChangeDetector detector;
  private volatile boolean closed;

  private GlobWatcher(List<Target> targets, int pollMillis) {
    for (Target target : targets) {
      bases.add(target.base());
      globs.add(Glob.extended(target.below(), false));
    }
    this.detector =
        new ChangeDetector(List.of(view), pollMillis, sink -> FolderEvents.open(bases, sink));
  }

  /**
   * Reports every change that is made after it has returned.
   *
   * @param pollMillis how often to look, or 0 to rely on the system's events
   */
  public static GlobWatcher start(List<Target> targets, int pollMillis, Consumer<String> onChange) {
    GlobWatcher watcher = new GlobWatcher(targets, pollMillis);
    watcher.cover();
    Workers.newThread("sheaf-static-watcher", () -> watcher.run(onChange)).start();
    return watcher;
  }

  @Override
  public void close() {
    closed = true;
    detector.wakeUp();
  }

  private void cover() {
    files.dependOn(new Reads(bases, bases, List.of()));
    detector.cover();
  }

  private void run(Consumer<String> onChange) {
    try (detector) {
      while (!closed) {
        detector.awaitChange(() -> closed);
        detector.awaitQuiet(QUIET_MILLIS, () -> closed);
        Set<String> changed = files.refresh(view.takeChanges()).paths();
        cover();
        changed.stream().filter(this::isWanted).sorted().findFirst().ifPresent(onChange);
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean isWanted(String path) {
    for (int i = 0; i < bases.size(); i++) {
      String base = bases.get(i);
      if (path.equals(base)
          || (FilePaths.contains(base, path)
              && globs.get(i).matches(FilePaths.relative(base, path)))) {
        return true;
      }
    }
    // A folder that was moved in brings files of which there are no events.
    FileState state = files.state(path);
    return state.kind() == FileKind.FOLDER
        && state.linkTarget() == null
        && files.wasListed(path)
        && files.list(path).stream().anyMatch(name -> isWanted(FilePaths.child(path, name)));
  }

  private boolean isSkipped(String path) {
    String name = FilePaths.name(path);
    return (name.startsWith(".") || name.equals("node_modules"))
        && bases.stream().noneMatch(base -> FilePaths.contains(path, base));
  }
}
