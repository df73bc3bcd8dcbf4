package dev.sheaf.watch;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import dev.sheaf.concurrent.Workers;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.nio.file.attribute.BasicFileAttributes;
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

  /**
   * What each folder was on disk. Its watch follows it when it is moved, and only its parent's
   * tells of that, which may have none.
   */
  private final Map<String, Object> identities = new HashMap<>();

  private boolean reachedLimit;

  /** Linux reports one overflow once for every folder. */
  private boolean overflowed;

  JdkEvents(Consumer<Event> sink) {
    this.sink = sink;
    WatchService opened = openService();
    this.service = opened;
    this.reachedLimit = opened == null;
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
      identities.put(folder, identityOf(folder));
      WatchKey key = Path.of(folder).register(service, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
      keys.put(folder, key);
      paths.computeIfAbsent(key, unused -> new ArrayList<>()).add(folder);
      return Cover.NEWLY;
    } catch (IOException | InvalidPathException | ClosedWatchServiceException e) {
      // A folder that is unreadable or gone gives one of the subclasses.
      reachedLimit |= e.getClass() == IOException.class;
      identities.remove(folder);
      return Cover.NOT;
    }
  }

  @Override
  public synchronized boolean hasLostTrack() {
    for (Map.Entry<String, Object> folder : identities.entrySet()) {
      String path = folder.getKey();
      if (!FilePaths.isRoot(path)
          && !keys.containsKey(FilePaths.parent(path))
          && !identityOf(path).equals(folder.getValue())) {
        return true;
      }
    }
    return false;
  }

  @Override
  public synchronized @Nullable String trouble() {
    return reachedLimit
        ? "The system allows no more file watches, so some folders are polled, which is slower."
            + " On Linux, raise fs.inotify.max_user_watches and fs.inotify.max_user_instances."
        : null;
  }

  private static Object identityOf(String folder) {
    try {
      Object key = Files.readAttributes(Path.of(folder), BasicFileAttributes.class).fileKey();
      return key != null ? key : folder;
    } catch (IOException gone) {
      return FileKind.MISSING;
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
        if (!key.reset()) {
          passEnd(key);
        }
      }
    } catch (ClosedWatchServiceException | InterruptedException closed) {
      // Watching is over.
    }
  }

  private synchronized void pass(WatchKey key, WatchEvent<?> event) {
    if (!(event.context() instanceof Path name)) {
      if (!overflowed) {
        overflowed = true;
        sink.accept(Event.OVERFLOW);
      }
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

  /** The folder was removed, or its disk unmounted. */
  private synchronized void passEnd(WatchKey key) {
    for (String folder : List.copyOf(paths.getOrDefault(key, List.of()))) {
      forget(folder);
      sink.accept(new Event(folder, true));
    }
  }

  private void forget(String folder) {
    identities.remove(folder);
    WatchKey key = keys.remove(folder);
    List<String> names = key == null ? null : paths.get(key);
    if (key != null && names != null && names.remove(folder) && names.isEmpty()) {
      paths.remove(key);
      key.cancel();
    }
  }
}
