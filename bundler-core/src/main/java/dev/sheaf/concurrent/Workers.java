package dev.sheaf.concurrent;

import dev.sheaf.diagnostic.BuildFailure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntConsumer;

/** A fixed pool of platform threads whose stacks are large enough for deeply nested code. */
public final class Workers implements Executor, AutoCloseable {
  /** Only address space until it is used. The parsers' nesting limits are set well inside it. */
  private static final long STACK_BYTES = 256L << 20;

  private static final int IDLE_SECONDS = 60;

  private final int count;
  private final ThreadPoolExecutor pool;
  private volatile boolean cancelled;

  public Workers(int count) {
    this.count = count;
    this.pool =
        new ThreadPoolExecutor(
            count,
            count,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> newThread("sheaf-worker", task),
            new ThreadPoolExecutor.DiscardPolicy());
    pool.allowCoreThreadTimeOut(true); // a pool that the daemon has let go of is never closed
  }

  /** Returns an unstarted daemon thread with a large stack. */
  public static Thread newThread(String name, Runnable task) {
    return new DeepThread(name, task);
  }

  /** Waits for a future, and throws its failure as it was thrown. */
  public static <T> T await(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException wrapped) {
      Throwable cause = BuildFailure.unwrap(wrapped);
      if (cause instanceof RuntimeException failure) {
        throw failure;
      }
      if (cause instanceof Error error) {
        throw error;
      }
      throw wrapped;
    }
  }

  public int count() {
    return count;
  }

  /** Makes every loop, running or to come, throw {@link Cancelled}. There is no way back. */
  public void cancel() {
    cancelled = true;
  }

  public boolean isCancelled() {
    return cancelled;
  }

  public void throwIfCancelled() {
    if (cancelled) {
      throw new Cancelled();
    }
  }

  @Override
  public void execute(Runnable task) {
    pool.execute(task);
  }

  /**
   * Runs {@code body} for each index below {@code size}, in parallel, and returns when all are
   * done. Loops may nest. If several fail, the failure of the lowest index is thrown.
   */
  public void forEach(int size, IntConsumer body) {
    if (size == 0) {
      return;
    }
    ParallelLoop loop = new ParallelLoop(size, body, this);
    // A worker that only waited could leave a nested loop with nobody to run it.
    boolean takesPart = Thread.currentThread() instanceof DeepThread || pool.isShutdown();
    for (int helpers = Math.min(count, size) - (takesPart ? 1 : 0); helpers > 0; helpers--) {
      pool.execute(loop);
    }
    if (takesPart) {
      loop.run();
    }
    loop.awaitEnd();
  }

  /** Applies a function to each item in parallel. The results keep the order of the items. */
  public <T, R> List<R> map(List<T> items, Function<? super T, ? extends R> function) {
    List<R> results = new ArrayList<>(Collections.nCopies(items.size(), null));
    forEach(items.size(), index -> results.set(index, function.apply(items.get(index))));
    return results;
  }

  @Override
  public void close() {
    pool.shutdown();
  }

  private static final class DeepThread extends Thread {
    DeepThread(String name, Runnable task) {
      super(null, task, name, STACK_BYTES);
      setDaemon(true);
    }
  }
}
