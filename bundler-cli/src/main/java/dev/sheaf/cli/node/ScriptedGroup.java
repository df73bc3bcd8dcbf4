package dev.sheaf.cli.node;

import dev.sheaf.build.Build;
import dev.sheaf.build.CompilerGroup;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.cli.serve.ServedBuilds;
import dev.sheaf.watch.Watching;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The compilers of one {@code webpack()} call, with their watcher and their server. */
final class ScriptedGroup implements Watching.Listener {
  private final CompilerGroup group;
  private final @Nullable ServedBuilds served;
  private @Nullable Watching watching;
  private boolean suspended;

  ScriptedGroup(CompilerGroup group, @Nullable ServedBuilds served) {
    this.group = group;
    this.served = served;
  }

  void run() {
    group.run();
  }

  /** Comes before {@link #watch}, so that a script may stop a watcher that has yet to start. */
  synchronized void prepareToWatch() {
    watching = new Watching(group, List.of(), this);
  }

  /** Returns once {@link #stop} has been called. */
  void watch() {
    Watching current = watching();
    try (served) {
      if (current != null) {
        current.run();
      }
    }
  }

  private synchronized @Nullable Watching watching() {
    return watching;
  }

  synchronized void invalidate() {
    if (watching != null) {
      watching.invalidate();
    }
  }

  synchronized void stop() {
    if (watching != null) {
      watching.stop();
    }
    setSuspended(false);
  }

  synchronized void setSuspended(boolean value) {
    suspended = value;
    notifyAll();
  }

  void shutDown() {
    for (ConfigCompiler compiler : group.compilers()) {
      compiler.hooks().shutdown().call(compiler);
    }
  }

  @Override
  public synchronized void started(ConfigCompiler compiler) {
    try {
      while (suspended) {
        wait();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    if (served != null) {
      served.started(compiler);
    }
  }

  @Override
  public void finished(Build build) {
    if (served != null) {
      served.finished(build);
    }
  }
}
