package dev.sheaf.watch;

import dev.sheaf.concurrent.Workers;
import dev.sheaf.fs.FilePaths;
import io.methvin.watcher.DirectoryChangeEvent;
import io.methvin.watcher.DirectoryWatcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Events for whole trees, as macOS gives them. Folders outside the projects are polled. */
final class TreeEvents implements FolderEvents {
  private final List<String> roots = new ArrayList<>();
  private final Set<String> covered = new HashSet<>();
  private final @Nullable DirectoryWatcher watcher;
  private final boolean works;

  /** The library stops by itself when its last root has been removed. */
  private final CompletableFuture<Void> end;

  TreeEvents(List<String> wanted, Consumer<Event> sink) {
    // The library refuses a missing root, and would report a nested one twice.
    for (String root : new TreeSet<>(wanted)) {
      if (isRealFolder(root) && !isBelowRoot(root)) {
        roots.add(root);
      }
    }
    this.watcher = roots.isEmpty() ? null : open(roots, sink);
    this.end =
        watcher == null
            ? new CompletableFuture<>()
            : watcher.watchAsync(task -> Workers.newThread("sheaf-watch", task).start());
    this.works = watcher != null && !end.isCompletedExceptionally();
  }

  @Override
  public Cover cover(String folder) {
    if (covered.contains(folder)) {
      return Cover.ALREADY;
    }
    if (!works || !isBelowRoot(folder) || !isRealFolder(folder)) {
      return Cover.NOT;
    }
    covered.add(folder);
    return Cover.NEWLY;
  }

  @Override
  public boolean hasLostTrack() {
    return works && end.isDone();
  }

  @Override
  public void close() {
    try {
      if (watcher != null) {
        watcher.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean isBelowRoot(String folder) {
    return roots.stream().anyMatch(root -> FilePaths.contains(root, folder));
  }

  /** Events name real paths, and never one through a link. */
  private static boolean isRealFolder(String folder) {
    try {
      Path path = Path.of(folder);
      return Files.isDirectory(path) && path.toRealPath().equals(path);
    } catch (IOException | InvalidPathException gone) {
      return false;
    }
  }

  private static @Nullable DirectoryWatcher open(List<String> roots, Consumer<Event> sink) {
    try {
      return DirectoryWatcher.builder()
          .paths(roots.stream().map(Path::of).toList())
          .fileHashing(false)
          .listener(event -> sink.accept(translate(event)))
          .build();
    } catch (IOException e) {
      return null;
    }
  }

  private static Event translate(DirectoryChangeEvent event) {
    if (event.eventType() == DirectoryChangeEvent.EventType.OVERFLOW) {
      return Event.OVERFLOW;
    }
    boolean replaced = event.eventType() != DirectoryChangeEvent.EventType.MODIFY;
    return new Event(FilePaths.of(event.path()), replaced);
  }
}
