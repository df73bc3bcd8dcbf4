package dev.sheaf.build;

import dev.sheaf.api.ChunkGroupView;
import dev.sheaf.api.ChunkView;
import dev.sheaf.api.ModuleView;
import dev.sheaf.api.Value;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.chunk.ChunkGroup;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The public views of chunks and chunk groups. Two views of one thing are equal. */
final class ChunkViews {
  private ChunkViews() {}

  static List<ChunkView> of(Build build, Collection<Chunk> chunks) {
    List<ChunkView> views = new ArrayList<>();
    for (Chunk chunk : chunks) {
      views.add(new OfChunk(build, chunk));
    }
    return views;
  }

  record OfChunk(Build build, Chunk chunk) implements ChunkView {
    @Override
    public @Nullable String name() {
      return chunk.name();
    }

    @Override
    public Value id() {
      return build.chunkId(chunk);
    }

    @Override
    public void setId(Value id) {
      build.chooseChunkId(chunk, id);
    }

    @Override
    public List<String> files() {
      return build.assetTable().filesOf(chunk.index(), false);
    }

    @Override
    public List<String> auxiliaryFiles() {
      return build.assetTable().filesOf(chunk.index(), true);
    }

    @Override
    public List<ModuleView> modules() {
      List<ModuleView> all = build.modules();
      List<ModuleView> modules = new ArrayList<>();
      for (int index : chunk.modules()) {
        modules.add(all.get(index));
      }
      return modules;
    }

    @Override
    public boolean isInitial() {
      return chunk.canBeInitial();
    }

    @Override
    public boolean hasRuntime() {
      return chunk.hasRuntime();
    }
  }

  record OfGroup(Build build, ChunkGroup group) implements ChunkGroupView {
    @Override
    public @Nullable String name() {
      return group.name();
    }

    @Override
    public List<ChunkView> chunks() {
      return of(build, group.chunks());
    }

    @Override
    public List<ChunkGroupView> children() {
      List<ChunkGroupView> views = new ArrayList<>();
      for (ChunkGroup child : group.children()) {
        views.add(new OfGroup(build, child));
      }
      return views;
    }

    @Override
    public List<String> files() {
      List<String> files = new ArrayList<>();
      for (ChunkView chunk : chunks()) {
        files.addAll(chunk.files());
      }
      return files;
    }
  }
}
