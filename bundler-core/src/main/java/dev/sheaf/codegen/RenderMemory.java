package dev.sheaf.codegen;

import dev.sheaf.chunk.Id;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one rendering leaves for the next, which reuses what has not changed and diffs the rest. */
public final class RenderMemory {
  final Pieces pieces;
  final @Nullable Factory[] factories;
  final Map<Id, ModuleTable> tables;
  final Map<Id, ChunkScript> scripts;
  final Map<String, HotSnapshot> snapshots;
  final @Nullable Version version;

  RenderMemory(
      Pieces pieces,
      @Nullable Factory[] factories,
      Map<Id, ModuleTable> tables,
      Map<Id, ChunkScript> scripts,
      Map<String, HotSnapshot> snapshots,
      @Nullable Version version) {
    this.version = version;
    this.pieces = pieces;
    this.factories = factories;
    this.tables = tables;
    this.scripts = scripts;
    this.snapshots = snapshots;
  }

  static RenderMemory empty() {
    return new RenderMemory(new Pieces(), new Factory[0], Map.of(), Map.of(), Map.of(), null);
  }
}
