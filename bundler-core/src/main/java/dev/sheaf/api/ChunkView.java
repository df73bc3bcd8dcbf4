package dev.sheaf.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a plugin can read of a chunk. */
public interface ChunkView {
  @Nullable String name();

  /** Returns a string or a number; undefined until ids have been given out. */
  Value id();

  /** Chooses the id, a string or a number. Allowed only in {@code beforeChunkIds}. */
  void setId(Value id);

  /** Returns the names of its scripts and stylesheets. */
  List<String> files();

  /** Returns the names of its other assets, such as source maps and images. */
  List<String> auxiliaryFiles();

  List<ModuleView> modules();

  /** Whether some entry point loads it at start-up. */
  boolean isInitial();

  boolean hasRuntime();
}
