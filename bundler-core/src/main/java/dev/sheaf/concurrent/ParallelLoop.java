package dev.sheaf.concurrent;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** One loop that any number of threads run together, each taking the next free index. */
final class ParallelLoop implements Runnable {
  private final int size;
  private final IntConsumer body;
  private final Workers workers;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicInteger finished = new AtomicInteger();
  private final CompletableFuture<Boolean> end = new CompletableFuture<>();
  private volatile int failedIndex = Integer.MAX_VALUE;
  private volatile @Nullable Throwable failure;

  ParallelLoop(int size, IntConsumer body, Workers workers) {
    this.size = size;
    this.body = body;
    this.workers = workers;
  }

  @Override
  public void run() {
    for (int index = next.getAndIncrement(); index < size; index = next.getAndIncrement()) {
      try {
        if (index < failedIndex) {
          workers.throwIfCancelled();
          body.accept(index);
        }
      } catch (RuntimeException | Error thrown) {
        recordFailure(index, thrown);
      }
      if (finished.incrementAndGet() == size) {
        finish();
      }
    }
  }

  void awaitEnd() {
    Workers.await(end);
  }

  private synchronized void recordFailure(int index, Throwable thrown) {
    if (index < failedIndex) {
      failedIndex = index;
      failure = thrown;
    }
  }

  private void finish() {
    Throwable thrown = failure;
    if (thrown == null) {
      end.complete(true);
    } else {
      end.completeExceptionally(thrown);
    }
  }
}
