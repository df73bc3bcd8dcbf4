package dev.sheaf.cache;

import dev.sheaf.api.Diagnostic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Many small entries, for one build. Safe to share between threads. */
public interface EntryStore {
  /** Whether it is worth asking and adding to. */
  boolean isOpen();

  @Nullable Decoder get(Key key);

  /** Counts an entry as used though it is not read, since a later build is likely to need it. */
  default void keep(Key key) {}

  void put(Key key, Encoder value);

  /**
   * Ends the build's use of it, and returns a warning if what was added could not be kept.
   *
   * @param complete whether the build came to all that it needs, so that the rest may be dropped
   */
  List<Diagnostic> close(boolean complete);
}
