package dev.sheaf.script;

import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * A call to a script that has no answer yet. As an executor it runs tasks on the thread that waits
 * for it, if one does, and never on the engine's own thread.
 */
final class PendingCall implements Executor {
  private final CompletableFuture<Value> result = new CompletableFuture<>();
  private final BlockingQueue<Runnable> mailbox = new LinkedBlockingQueue<>();
  private final @Nullable Executor threads;

  /** Whose code it runs, for a call that the {@link Watchdog} is to mind. */
  final @Nullable String subject;

  private PendingCall(@Nullable String subject, @Nullable Executor threads) {
    this.subject = subject;
    this.threads = threads;
  }

  static PendingCall blocking(@Nullable String subject) {
    return new PendingCall(subject, null);
  }

  static PendingCall completedOn(@Nullable String subject, Executor threads) {
    return new PendingCall(subject, threads);
  }

  boolean blocks() {
    return threads == null;
  }

  CompletableFuture<Value> result() {
    return result;
  }

  @Override
  public void execute(Runnable task) {
    if (threads == null) {
      mailbox.add(task);
    } else {
      threads.execute(task);
    }
  }

  void settle(Value value, @Nullable RuntimeException failure) {
    execute(
        () -> {
          if (failure == null) {
            result.complete(value);
          } else {
            result.completeExceptionally(failure);
          }
        });
  }

  Value await() {
    try {
      while (!result.isDone()) {
        mailbox.take().run();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new BuildFailure("The build was interrupted");
    }
    return Workers.await(result);
  }
}
