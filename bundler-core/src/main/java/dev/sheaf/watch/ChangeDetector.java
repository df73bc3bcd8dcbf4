package dev.sheaf.watch;

import dev.sheaf.watch.FolderEvents.Event;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Waits until the disk differs from some views of it, by the system's events and by polling. */
final class ChangeDetector implements AutoCloseable {
  /** How often those paths are looked at for which the system gives no events. */
  private static final int FALLBACK_POLL_MILLIS = 500;

  /** How long a file that has just vanished or been emptied is given to come back. */
  private static final int SAVE_MILLIS = 20;

  private static final Event WAKE_UP = new Event("", true);

  private final List<WatchedFiles> views;
  private final int pollMillis;
  private final Function<Consumer<Event>, FolderEvents> source;
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
  private @Nullable FolderEvents system;

  /**
   * Watches nothing before {@link #cover}.
   *
   * @param pollMillis how often to compare everything instead of asking for events, or 0
   */
  ChangeDetector(
      List<WatchedFiles> views, int pollMillis, Function<Consumer<Event>, FolderEvents> source) {
    this.views = views;
    this.pollMillis = pollMillis;
    this.source = source;
  }

  /** Extends the watch to all that the views now hold. */
  void cover() {
    if (system == null && pollMillis == 0) {
      system = source.apply(events::add);
    }
    for (WatchedFiles view : views) {
      view.cover(system);
    }
  }

  /** Why some folders are polled that should not have to be, if any are. */
  @Nullable String trouble() {
    return system == null ? null : system.trouble();
  }

  /** Returns when a view has changes, or when the condition holds after a {@link #wakeUp}. */
  void awaitChange(BooleanSupplier isWanted) throws InterruptedException {
    long interval =
        TimeUnit.MILLISECONDS.toNanos(pollMillis > 0 ? pollMillis : FALLBACK_POLL_MILLIS);
    long nextPoll = System.nanoTime() + interval;
    while (!isWanted.getAsBoolean() && !hasChanges()) {
      Event event = events.poll(nextPoll - System.nanoTime(), TimeUnit.NANOSECONDS);
      if (event != null) {
        notice(event);
      }
      if (System.nanoTime() - nextPoll >= 0) {
        poll();
        nextPoll = System.nanoTime() + interval;
      }
    }
  }

  /** Waits out a burst of changes, such as a checkout or an editor's several steps of saving. */
  void awaitQuiet(int quietMillis, BooleanSupplier isStopped) throws InterruptedException {
    long deadline = deadlineAfter(quietMillis);
    while (!isStopped.getAsBoolean()) {
      Event event = events.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      if (event == null) {
        return;
      }
      if (notice(event)) {
        deadline = deadlineAfter(quietMillis);
      }
    }
  }

  /** May be called from any thread. */
  void wakeUp() {
    events.add(WAKE_UP);
  }

  @Override
  public void close() {
    if (system != null) {
      system.close();
      system = null;
    }
  }

  private long deadlineAfter(int quietMillis) {
    int millis = quietMillis;
    for (WatchedFiles view : views) {
      millis = view.isHalfSaved() ? Math.max(millis, SAVE_MILLIS) : millis;
    }
    return System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
  }

  private boolean hasChanges() {
    for (WatchedFiles view : views) {
      if (!view.changed().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private void poll() {
    for (WatchedFiles view : views) {
      view.poll();
    }
    if (system != null && system.hasLostTrack()) {
      startOver();
    }
  }

  private boolean notice(Event event) {
    if (event.equals(Event.OVERFLOW)) {
      startOver();
      return hasChanges();
    }
    boolean matters = false;
    for (WatchedFiles view : event.equals(WAKE_UP) ? List.<WatchedFiles>of() : views) {
      matters |= view.notice(event);
    }
    return matters;
  }

  /**
   * The lost events may have told of moved folders, whose watches went with them. So all are made
   * anew, which also compares each folder.
   */
  private void startOver() {
    close();
    events.clear();
    cover();
  }
}
