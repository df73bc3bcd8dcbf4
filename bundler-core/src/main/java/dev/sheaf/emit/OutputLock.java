package dev.sheaf.emit;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes builds take turns at an output folder, so that it holds one build's files and not a
 * mixture. The lock is the system's, so it ends with its process and holds between containers. Its
 * file is there only while a build writes.
 *
 * <p>It is a courtesy: where it cannot be had, as on some network disks, the build goes on without.
 */
final class OutputLock {
  static final String NAME = ".sheaf-lock";

  /** Longer than writing takes. A holder that needs more has probably been suspended. */
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private static final Duration POLL = Duration.ofMillis(10);

  private OutputLock() {}

  static <T> T holding(Path folder, Supplier<T> work) {
    Path file = folder.resolve(NAME);
    // The system's lock tells processes apart, but not the threads of one.
    synchronized (file.toString().intern()) {
      boolean wasLeft = file.toFile().exists();
      FileChannel lock = acquire(file);
      try {
        if (wasLeft) {
          // Its build may have died, and have written into folders that this one never visits.
          TemporaryFiles.removeAbandonedBeneath(folder);
        }
        return work.get();
      } finally {
        if (lock != null) {
          release(file, lock);
        }
      }
    }
  }

  private static @Nullable FileChannel acquire(Path file) {
    long start = System.nanoTime();
    try {
      TemporaryFiles.createFolder(TemporaryFiles.folderOf(file));
      while (System.nanoTime() - start < PATIENCE.toNanos()) {
        FileChannel lock = tryLock(file);
        if (lock != null) {
          return lock;
        }
        LockSupport.parkNanos(POLL.toNanos());
      }
    } catch (IOException | OverlappingFileLockException unavailable) {
      // If the folder is at fault, the first real file will say so.
    }
    return null;
  }

  private static @Nullable FileChannel tryLock(Path file) throws IOException {
    FileChannel channel = FileChannel.open(file, CREATE, WRITE, LinkOption.NOFOLLOW_LINKS);
    boolean held = false;
    try {
      held = channel.tryLock() != null && (channel.size() == 0 || file.toFile().length() > 0);
      return held ? channel : null;
    } finally {
      if (!held) {
        channel.close();
      }
    }
  }

  /** The byte tells a build that has just opened this file that it is no longer the lock. */
  private static void release(Path file, FileChannel lock) {
    try (lock) {
      Files.deleteIfExists(file);
      lock.write(ByteBuffer.allocate(1));
    } catch (IOException harmless) {
      // Closing has released it, and the next build removes what is left.
    }
  }
}
