package dev.sheaf.codegen;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.chunk.Chunk;
import dev.sheaf.naming.HashValue;
import dev.sheaf.naming.PathData;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The files of a build, as plugins first see them. A {@code [contenthash]} in a name is provisional
 * until {@code emit.RealHashes} has run.
 *
 * @param assets those of chunks, of modules and of hot updates
 * @param chunks by the chunk's index
 * @param placeholders for each file of a chunk, what its name was made from
 * @param memory what the next build can reuse
 */
public record Rendered(
    List<Asset> assets,
    HashValue fullHash,
    List<ChunkFiles> chunks,
    Map<String, Supplier<PathData>> placeholders,
    List<Diagnostic> diagnostics,
    RenderMemory memory) {

  /** The plugin for subresource integrity replaces this and the file name that follows it. */
  public static final String INTEGRITY_MARKER = "sheaf-integrity:";

  /**
   * What one chunk came to.
   *
   * @param files its stylesheet and its script
   * @param auxiliaryFiles what its modules emitted
   * @param contentHashes by {@code javascript} and {@code css/mini-extract}
   */
  public record ChunkFiles(
      List<String> files,
      List<String> auxiliaryFiles,
      String hash,
      Map<String, String> contentHashes) {}

  public ChunkFiles of(Chunk chunk) {
    return chunks.get(chunk.index());
  }

  /** What the name of a chunk's file was made from, to be added to; null for any other asset. */
  public @Nullable PathData placeholdersOf(String file) {
    Supplier<PathData> data = placeholders.get(file);
    return data == null ? null : data.get();
  }
}
