package dev.sheaf.cli.serve;

import dev.sheaf.api.Value;
import io.methvin.watcher.DirectoryWatcher;
import io.methvin.watcher.visitor.FileTreeVisitor;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reports changes to the files that are served but not built: {@code static} and {@code
 * watchFiles}.
 */
final class StaticWatcher {
  private StaticWatcher() {}

  /** Returns null if there is nothing to watch. */
  static @Nullable DirectoryWatcher start(
      ServerOptions options, Path directory, Consumer<Path> onChange) throws IOException {
    List<String> globs = new ArrayList<>();
    for (ServerOptions.StaticFolder folder : options.folders()) {
      if (folder.watch()) {
        globs.add(folder.directory() + "/**");
      }
    }
    for (Value item : options.written().get("watchFiles").items()) {
      for (String pattern : item.get("paths").or(item).strings()) {
        globs.add(
            (Path.of(pattern.replace('*', '_')).isAbsolute()
                    ? pattern
                    : directory + "/" + pattern.replaceFirst("^\\./", ""))
                + "/**");
      }
    }
    Set<Path> roots = new LinkedHashSet<>();
    for (String glob : globs) {
      Path fixed = Path.of(glob.substring(0, glob.lastIndexOf('/', glob.indexOf('*'))));
      Path root = Files.isRegularFile(fixed) ? fixed.getParent() : fixed;
      if (root != null && Files.isDirectory(root)) {
        roots.add(root);
      }
    }
    if (roots.isEmpty()) {
      return null;
    }
    DirectoryWatcher watcher =
        DirectoryWatcher.builder()
            .paths(List.copyOf(roots))
            .fileHashing(false)
            .fileTreeVisitor(StaticWatcher::walk)
            .listener(
                event -> {
                  if (event.path() != null
                      && !isSkipped(event.path())
                      && globs.stream()
                          .anyMatch(glob -> Urls.matchesGlob(glob, event.path().toString()))) {
                    onChange.accept(event.path());
                  }
                })
            .build();
    var unused =
        watcher.watchAsync(
            task -> {
              Thread thread = new Thread(task, "sheaf-static-watcher");
              thread.setDaemon(true);
              thread.start();
            });
    return watcher;
  }

  private static void walk(
      Path root, FileTreeVisitor.Callback onFolder, FileTreeVisitor.Callback onFile)
      throws IOException {
    Deque<Path> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Path path = pending.remove();
      if (!Files.isDirectory(path) || (Files.isSymbolicLink(path) && !path.equals(root))) {
        onFile.call(path);
        continue;
      }
      onFolder.call(path);
      try (DirectoryStream<Path> children =
          Files.newDirectoryStream(path, child -> !isSkipped(child))) {
        children.forEach(pending::add);
      }
    }
  }

  private static boolean isSkipped(Path path) {
    String name = String.valueOf(path.getFileName());
    return name.startsWith(".") || name.equals("node_modules");
  }
}
