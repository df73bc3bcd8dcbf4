package dev.sheaf.cli;

/**
 * Collects garbage between the builds of a watching command. The launcher's collector suits one
 * short build: left alone, it would let the heap grow to its limit before it cleared old objects.
 */
final class HeapGuard {
  private static final long SLACK = 128L << 20;

  private long limit;

  synchronized void afterBuild() {
    if (limit > 0 && used() > limit) {
      System.gc();
      limit = 0;
    }
    if (limit == 0) {
      limit = used() + used() / 2 + SLACK;
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
