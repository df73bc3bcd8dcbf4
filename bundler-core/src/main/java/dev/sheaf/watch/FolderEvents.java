package dev.sheaf.watch;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The system's notices of changes in folders. They are passed on from a thread of its own. */
interface FolderEvents extends AutoCloseable {
  /**
   * Something happened at a path.
   *
   * @param replaced whether the name was made or removed, not just written to
   */
  record Event(String path, boolean replaced) {
    /** Notices were lost, so anything may have changed. The source is of no more use. */
    static final Event OVERFLOW = new Event("", false);
  }

  /** How a folder is covered after {@link #cover}. */
  enum Cover {
    ALREADY,
    /** From now on. What happened before went unnoticed. */
    NEWLY,
    /** Not at all: the folder must be polled. */
    NOT
  }

  Cover cover(String folder);

  /** Whether watches have ended or gone astray without an event to say so. It is polled. */
  boolean hasLostTrack();

  /** A message for the user, if a limit of the system keeps folders from being covered. */
  default @Nullable String trouble() {
    return null;
  }

  @Override
  void close();

  /** The JDK's service polls slowly on macOS, which gets that of a library instead. */
  static FolderEvents open(List<String> roots, Consumer<Event> sink) {
    return System.getProperty("os.name").startsWith("Mac")
        ? new TreeEvents(roots, sink)
        : new JdkEvents(sink);
  }
}
