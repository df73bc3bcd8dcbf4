package dev.sheaf.cli.serve;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.watch.GlobWatcher;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Watches the files that are served but not built: {@code static} and {@code watchFiles}. */
final class StaticWatcher {
  private static final int USUAL_POLL_MILLIS = 100;

  private StaticWatcher() {}

  /** Reports a changed file by its path from {@code directory}. */
  static GlobWatcher start(ServerOptions options, Path directory, Consumer<String> onChange) {
    String root = FilePaths.of(directory);
    List<GlobWatcher.Target> targets = new ArrayList<>();
    int pollMillis = 0;
    for (ServerOptions.StaticFolder folder : options.folders()) {
      if (!folder.watch().isFalse()) {
        targets.add(new GlobWatcher.Target(FilePaths.of(folder.directory()), "**"));
        pollMillis = Math.max(pollMillis, pollMillisOf(folder.watch()));
      }
    }
    for (Value item : options.written().get("watchFiles").items()) {
      for (String pattern : item.get("paths").or(item).strings()) {
        targets.add(GlobWatcher.Target.of(root, FilePaths.withForwardSlashes(pattern)));
        pollMillis = Math.max(pollMillis, pollMillisOf(item.get("options")));
      }
    }
    return GlobWatcher.start(
        targets, pollMillis, path -> onChange.accept(FilePaths.relative(root, path)));
  }

  /** The options are chokidar's, to which webpack-dev-server adds {@code poll}. */
  private static int pollMillisOf(Value options) {
    return options.get("usePolling").or(options.get("poll")).isTruthy()
        ? (int) options.get("interval").or(options.get("poll")).number(USUAL_POLL_MILLIS)
        : 0;
  }
}
