package dev.sheaf.watch;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Logger;
import dev.sheaf.build.Build;
import dev.sheaf.build.CompilerGroup;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.concurrent.Cancelled;
import dev.sheaf.config.WatchOptions;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Reads;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Builds a group of configs, and then each again whenever its inputs change. */
public final class Watching {
  private final @Nullable CompilerGroup group;
  private final Listener listener;
  private final WatchedFiles configFiles;
  private final Map<ConfigCompiler, WatchedFiles> watched = new LinkedHashMap<>();
  private final ChangeDetector detector;
  private final List<String> roots = new ArrayList<>();
  private int quietMillis;
  private int pollMillis;
  private boolean toldOfTrouble;
  private volatile boolean stopped;
  private volatile boolean invalidated = true;

  /** Is told of each build, from any thread. */
  public interface Listener {
    void started(ConfigCompiler compiler);

    void finished(Build build);
  }

  /**
   * Prepares to watch.
   *
   * @param group null when the config could not be loaded, and only its repair is waited for
   */
  public Watching(@Nullable CompilerGroup group, List<Path> configPaths, Listener listener) {
    this.group = group;
    this.listener = listener;
    FileCache configs = new FileCache();
    for (Path path : configPaths) {
      configs.dependOn(Reads.ofFile(FilePaths.of(path)));
    }
    this.configFiles = new WatchedFiles(configs, path -> false, null);
    for (ConfigCompiler compiler : group == null ? List.<ConfigCompiler>of() : group.compilers()) {
      add(compiler);
    }
    List<WatchedFiles> views = new ArrayList<>(watched.values());
    views.add(configFiles);
    this.detector = new ChangeDetector(views, pollMillis, sink -> FolderEvents.open(roots, sink));
  }

  /** See {@link #run()}. */
  public static boolean run(@Nullable CompilerGroup group, List<Path> configs, Listener listener) {
    return new Watching(group, configs, listener).run();
  }

  /**
   * Builds and watches on the calling thread.
   *
   * @return true if a config file has changed, false if the thread was interrupted or {@link #stop}
   *     was called
   */
  public boolean run() {
    try (detector) {
      while (!stopped && configFiles.changed().isEmpty()) {
        build();
        detector.cover();
        tellOfTrouble();
        detector.awaitChange(() -> stopped || invalidated);
        announce();
        detector.awaitQuiet(quietMillis, () -> stopped);
      }
      return !stopped;
    } catch (InterruptedException | Cancelled e) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      for (ConfigCompiler compiler : watched.keySet()) {
        logFailure(compiler, () -> compiler.hooks().watchClose().call(compiler));
      }
    }
  }

  /** Has every config built again, whether or not anything has changed. */
  public void invalidate() {
    invalidated = true;
    detector.wakeUp();
  }

  /** Has {@link #run()} return once the build in progress, if any, is done. */
  public void stop() {
    stopped = true;
    detector.wakeUp();
  }

  private void add(ConfigCompiler compiler) {
    WatchOptions options = compiler.config().watchOptions();
    String root = FilePaths.of(compiler.context());
    String output = FilePaths.of(compiler.outputPath());
    roots.add(root);
    quietMillis = Math.max(quietMillis, options.aggregateTimeoutMillis());
    pollMillis = Math.max(pollMillis, options.pollMillis());
    watched.put(
        compiler,
        new WatchedFiles(
            compiler.files(),
            new IgnoredPaths(options, root),
            FilePaths.contains(output, root) ? null : output));
  }

  private void build() {
    boolean all = invalidated;
    invalidated = false;
    Set<ConfigCompiler> built = ConcurrentHashMap.newKeySet();
    CompilerGroup compilers = group;
    if (compilers == null) {
      return;
    }
    compilers.each(
        compiler -> {
          WatchedFiles files = Objects.requireNonNull(watched.get(compiler));
          boolean follows = compilers.dependenciesOf(compiler).stream().anyMatch(built::contains);
          if (follows) {
            // It may read what was just written, and the events for that are still on their way.
            files.compareAll();
          }
          if (all || follows || !files.changed().isEmpty()) {
            listener.started(compiler);
            listener.finished(compiler.rebuild(files.startBuild()));
            built.add(compiler);
          }
          return compiler;
        });
  }

  private void tellOfTrouble() {
    String trouble = detector.trouble();
    if (trouble != null && !toldOfTrouble && !watched.isEmpty()) {
      toldOfTrouble = true;
      watched.keySet().iterator().next().logger("watch").log(Logger.Level.WARN, trouble);
    }
  }

  private void announce() {
    watched.forEach(
        (compiler, files) -> {
          if (!files.changed().isEmpty()) {
            Path first = Path.of(files.changed().iterator().next());
            logFailure(compiler, () -> compiler.hooks().invalid().call(first));
          }
        });
  }

  /** Between builds there is no compilation to which a plugin's failure could belong. */
  private static void logFailure(ConfigCompiler compiler, Runnable hook) {
    try {
      hook.run();
    } catch (BuildFailure failure) {
      for (Diagnostic diagnostic : failure.diagnostics()) {
        compiler.logger("watch").log(Logger.Level.ERROR, diagnostic.message());
      }
    }
  }
}
