package dev.sheaf.cli;

import dev.sheaf.build.Build;
import dev.sheaf.build.CompilerGroup;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.build.ConfigFiles;
import dev.sheaf.build.Session;
import dev.sheaf.cli.serve.ServedBuilds;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.watch.Watching;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * {@code build}, {@code watch} and {@code serve}: load the configs, run their compilers, report.
 */
final class BuildCommand implements Watching.Listener {
  private final Arguments arguments;
  private final Terminal terminal;
  private final Caller caller;
  private final Reporter reporter;
  private final ConfigSource source;
  private final boolean askedToWatch;

  /** The files whose change makes a watching command start afresh; empty until it watches. */
  private final Set<Path> configFiles = new LinkedHashSet<>();

  private final HeapGuard heap = new HeapGuard();
  private volatile @Nullable ServedBuilds server;
  private volatile boolean ownsScreen;

  BuildCommand(boolean watch, Arguments arguments, Terminal terminal, Caller caller) {
    this.caller = caller;
    this.arguments = arguments;
    this.terminal = terminal;
    this.reporter = new Reporter(arguments, terminal);
    this.source = new ConfigSource(arguments, terminal.environment);
    this.askedToWatch = watch || arguments.serving || arguments.argv().get("watch").isTruthy();
  }

  int run() {
    boolean again = true;
    for (boolean first = true; again; first = false) {
      try (Session session = source.openSession(caller.sessions())) {
        ConfigFiles.Loaded loaded = source.load(session, askedToWatch);
        configFiles.addAll(source.files);
        configFiles.addAll(loaded.filesRead());
        if (arguments.serving) {
          again = serve(session, loaded, first);
        } else {
          CompilerGroup group = session.compilers(loaded);
          if (!askedToWatch && !wantsWatching(group)) {
            return buildOnce(session, group, loaded.isArray());
          }
          again = watch(group, first);
        }
      } catch (BuildFailure failure) {
        if (first) {
          throw failure;
        }
        again = awaitRepair(failure);
      }
      if (again) {
        terminal.notice("The config has changed; starting afresh.");
      }
    }
    return Cli.SUCCESS;
  }

  private int buildOnce(Session session, CompilerGroup group, boolean isArray) {
    reporter.printNotices(group.compilers());
    int retries = arguments.count(Flag.MAX_RETRIES);
    List<Build> builds =
        retries == 0 ? group.run() : group.each(compiler -> retrying(compiler, retries));
    reporter.print(builds, isArray);
    int code = Cli.SUCCESS;
    for (Build build : builds) {
      if (build.hasErrors() || (arguments.has(Flag.FAIL_ON_WARNINGS) && build.hasWarnings())) {
        code = Cli.BUILD_FAILED;
      }
    }
    int scriptCode = session.finish();
    return scriptCode != Cli.SUCCESS ? scriptCode : code;
  }

  private static Build retrying(ConfigCompiler compiler, int retries) {
    Build build = compiler.run();
    for (int retry = 0; retry < retries && build.hasErrors(); retry++) {
      build = compiler.run();
    }
    return build;
  }

  private static boolean wantsWatching(CompilerGroup group) {
    for (ConfigCompiler compiler : group.compilers()) {
      if (compiler.config().run().watch()) {
        return true;
      }
    }
    return false;
  }

  /** Returns true when the config has changed, and false when the command is to end. */
  private boolean watch(CompilerGroup group, boolean first) {
    reporter.printNotices(group.compilers());
    group.compilers().forEach(compiler -> configFiles.addAll(compiler.config().run().inputs()));
    // With several configs, a rebuild of one would wipe out the problems of the others.
    ownsScreen =
        group.compilers().size() == 1
            && terminal.environment.terminal()
            && !arguments.has(Flag.JSON);
    if (first
        && group.compilers().stream()
            .anyMatch(compiler -> compiler.config().watchOptions().stdin())) {
      interruptAtEndOfInput(Thread.currentThread());
    }
    return Watching.run(group, List.copyOf(configFiles), this);
  }

  private boolean serve(Session session, ConfigFiles.Loaded loaded, boolean first) {
    try (ServedBuilds served =
        ServedBuilds.start(session, loaded, ServedBuilds.optionsOf(loaded), terminal::notice)) {
      server = served;
      terminal.notice("Serving at " + served.url());
      if (first) {
        served.openBrowser(terminal::notice);
      }
      return watch(served.group(), first);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private boolean awaitRepair(BuildFailure failure) {
    // The files are looked at before the message appears, so that no answer to it is missed.
    Watching watching = new Watching(null, List.copyOf(configFiles), this);
    terminal.report(failure.diagnostics());
    return watching.run();
  }

  @Override
  public void started(ConfigCompiler compiler) {
    ServedBuilds served = server;
    if (served != null) {
      served.started(compiler);
    }
    if (ownsScreen && compiler.latestBuild() != null) {
      terminal.clearScreen();
      terminal.notice(served == null ? "Watching for changes" : "Serving at " + served.url());
    }
  }

  @Override
  public void finished(Build build) {
    ServedBuilds served = server;
    if (served != null) {
      served.finished(build);
    }
    reporter.print(List.of(build), false);
    heap.afterBuild();
  }

  /** A parent process that dies without a signal still closes our standard input. */
  private void interruptAtEndOfInput(Thread command) {
    Thread reader =
        new Thread(
            () -> {
              caller.awaitEndOfInput();
              command.interrupt();
            },
            "sheaf-stdin");
    reader.setDaemon(true);
    reader.start();
  }
}
