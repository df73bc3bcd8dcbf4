package dev.sheaf.build;

import dev.sheaf.chunk.ChunkGraph;
import dev.sheaf.chunk.Ids;
import dev.sheaf.codegen.Rendered;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.hoist.Hoisting;
import dev.sheaf.link.Linked;
import org.jspecify.annotations.Nullable;

/** What the stages of a build have produced so far. Only {@link Pipeline} sets these. */
public final class StageResults {
  volatile @Nullable ModuleGraph graph;
  volatile @Nullable ModuleGraph previousGraph;
  volatile @Nullable Linked linked;
  volatile @Nullable Hoisting hoisting;
  volatile @Nullable ChunkGraph chunks;
  volatile @Nullable Ids ids;
  volatile @Nullable Rendered rendered;

  public @Nullable ModuleGraph graph() {
    return graph;
  }

  /** Whether the build before had this very module. */
  public boolean isReused(Module module) {
    ModuleGraph before = previousGraph;
    int index = before == null ? -1 : before.indexOf(module.identifier());
    return before != null && index >= 0 && before.module(index) == module;
  }

  public @Nullable ChunkGraph chunks() {
    return chunks;
  }

  public @Nullable Rendered rendered() {
    return rendered;
  }

  public @Nullable Ids ids() {
    return ids;
  }
}
