package dev.sheaf.watch;

import java.util.List;
import java.util.function.Consumer;

/** The system's notices of changes in folders. They are passed on from a thread of its own. */
interface FolderEvents extends AutoCloseable {
  /**
   * Something happened at a path.
   *
   * @param replaced whether the name was made or removed, not just written to
   */
  record Event(String path, boolean replaced) {
    /** Notices were lost, so anything may have changed. */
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

  @Override
  void close();

  /** The JDK's service polls slowly on macOS, which gets that of a library instead. */
  static FolderEvents open(List<String> roots, Consumer<Event> sink) {
    return System.getProperty("os.name").startsWith("Mac")
        ? new TreeEvents(roots, sink)
        : new JdkEvents(sink);
  }
}
