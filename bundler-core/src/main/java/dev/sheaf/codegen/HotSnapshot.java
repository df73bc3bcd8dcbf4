package dev.sheaf.codegen;

import dev.sheaf.chunk.Id;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a running program of one version has, or can load, under one runtime.
 *
 * @param runtime the id of the runtime's chunk
 * @param manifestName the file that this version asks for to learn whether there is a next one
 * @param updateName the file from which it gets the changes
 * @param statements the runtime's {@link RuntimeData#statements}
 */
record HotSnapshot(
    Id runtime,
    String hash,
    String manifestName,
    String updateName,
    List<String> statements,
    Map<Id, ChunkState> chunks) {

  /**
   * One chunk.
   *
   * @param loadedWith for each of its groups, the last chunk, which stands for the group
   */
  record ChunkState(
      ModuleTable table,
      List<Id> loadedWith,
      boolean isInitial,
      @Nullable String stylesheet,
      String stylesheetHash) {}
}
