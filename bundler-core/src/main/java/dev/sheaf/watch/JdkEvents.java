package dev.sheaf.watch;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import dev.sheaf.concurrent.Workers;
import dev.sheaf.fs.FilePaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Events from the JDK's service, which is told of each folder on its own. */
final class JdkEvents implements FolderEvents {
  private final Consumer<Event> sink;
  private final @Nullable WatchService service;
  private final NavigableMap<String, WatchKey> keys = new TreeMap<>();

  /** Through links, one folder can have several paths. */
  private final Map<WatchKey, List<String>> paths = new HashMap<>();

  JdkEvents(Consumer<Event> sink) {
    this.sink = sink;
    WatchService opened = openService();
    this.service = opened;
    if (opened != null) {
      Workers.newThread("sheaf-watch", () -> relay(opened)).start();
    }
  }

  @Override
  public synchronized Cover cover(String folder) {
    WatchKey known = keys.get(folder);
    if (known != null && known.isValid()) {
      return Cover.ALREADY;
    }
    if (service == null) {
      return Cover.NOT;
    }
    forget(folder);
    try {
      WatchKey key = Path.of(folder).register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
      keys.put(folder, key);
      paths.computeIfAbsent(key, unused -> new ArrayList<>()).add(folder);
      return Cover.NEWLY;
    } catch (IOException | InvalidPathException | ClosedWatchServiceException e) {
      // The folder is unreadable or gone, or the system's limit on watches has been reached.
      return Cover.NOT;
    }
  }

  @Override
  public void close() {
    try {
      if (service != null) {
        service.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable WatchService openService() {
    try {
      return FileSystems.getDefault().newWatchService();
    } catch (IOException tooManyWatchers) {
      return null;
    }
  }

  private void relay(WatchService opened) {
    try {
      while (true) {
        WatchKey key = opened.take();
        for (WatchEvent<?> event : key.pollEvents()) {
          pass(key, event);
        }
        key.reset();
      }
    } catch (ClosedWatchServiceException | InterruptedException closed) {
      // Watching is over.
    }
  }

  private synchronized void pass(WatchKey key, WatchEvent<?> event) {
    if (!(event.context() instanceof Path name)) {
      sink.accept(Event.OVERFLOW);
      return;
    }
    for (String folder : List.copyOf(paths.getOrDefault(key, List.of()))) {
      String path = FilePaths.child(folder, name.toString());
      boolean replaced = event.kind() != ENTRY_MODIFY;
      if (replaced && keys.containsKey(path)) {
        // A watch follows its folder when that is moved, so the path needs a new one.
        forget(path);
        for (String beneath : List.copyOf(keys.subMap(path + "/", path + "0").keySet())) {
          forget(beneath);
        }
      }
      sink.accept(new Event(path, replaced));
    }
  }

  private void forget(String folder) {
    WatchKey key = keys.remove(folder);
    List<String> names = key == null ? null : paths.get(key);
    if (key != null && names != null && names.remove(folder) && names.isEmpty()) {
      paths.remove(key);
      key.cancel();
    }
  }
}
