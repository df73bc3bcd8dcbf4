package dev.sheaf.codegen;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one rendering leaves for the next, which reuses what has not changed and diffs the rest. */
public final class RenderMemory {
  /**
   * The result of each step.
   *
   * @param outputs by the chunk's index
   */
  record Steps(
      Scripts scripts,
      Naming naming,
      ModuleAssets moduleAssets,
      StylesheetFiles sheets,
      HashCalculator calculator,
      Hashes hashes,
      List<ChunkOutput> outputs) {}

  final Pieces pieces;
  final @Nullable Steps steps;
  final Map<String, HotSnapshot> snapshots;
  final @Nullable Version version;

  RenderMemory(
      Pieces pieces,
      @Nullable Steps steps,
      Map<String, HotSnapshot> snapshots,
      @Nullable Version version) {
    this.pieces = pieces;
    this.steps = steps;
    this.snapshots = snapshots;
    this.version = version;
  }

  static RenderMemory empty() {
    return new RenderMemory(new Pieces(), null, Map.of(), null);
  }
}
