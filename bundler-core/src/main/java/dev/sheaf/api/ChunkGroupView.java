package dev.sheaf.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chunks that are loaded together: those of an entry point, or of one {@code import()}. */
public interface ChunkGroupView {
  @Nullable String name();

  /** Returns the chunks in loading order. */
  List<ChunkView> chunks();

  /** Returns the groups that code in this one may load later. */
  List<ChunkGroupView> children();

  /** Returns the files of all its chunks, in loading order. */
  List<String> files();
}
