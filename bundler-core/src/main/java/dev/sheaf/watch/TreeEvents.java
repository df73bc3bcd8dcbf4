package dev.sheaf.watch;

import dev.sheaf.fs.FilePaths;
import io.methvin.watcher.DirectoryChangeEvent;
import io.methvin.watcher.DirectoryWatcher;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Events for whole trees, as macOS gives them. Folders outside the projects are polled. */
final class TreeEvents implements FolderEvents {
  private final List<String> roots;
  private final Set<String> covered = new HashSet<>();
  private final @Nullable DirectoryWatcher watcher;

  TreeEvents(List<String> roots, Consumer<Event> sink) {
    this.roots = roots;
    this.watcher = start(roots, sink);
  }

  @Override
  public Cover cover(String folder) {
    if (watcher == null || roots.stream().noneMatch(root -> FilePaths.contains(root, folder))) {
      return Cover.NOT;
    }
    return covered.add(folder) ? Cover.NEWLY : Cover.ALREADY;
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

  @SuppressWarnings("FutureReturnValueIgnored") // It ends when the watcher is closed.
  private static @Nullable DirectoryWatcher start(List<String> roots, Consumer<Event> sink) {
    try {
      DirectoryWatcher watcher =
          DirectoryWatcher.builder()
              .paths(roots.stream().map(Path::of).toList())
              .fileHashing(false)
              .listener(event -> sink.accept(translate(event)))
              .build();
      watcher.watchAsync();
      return watcher;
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
