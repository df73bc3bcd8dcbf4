package dev.sheaf.scan;

import dev.sheaf.api.Value;
import java.util.Map;

/**
 * A split point: the dependencies that name this block are loaded later than their module. A block
 * is known by its index in the module's list, and comes after its parent.
 *
 * @param parent the enclosing block (a {@code require.ensure} callback), or {@link
 *     Dependency#NO_BLOCK}
 * @param request what the stats give as the origin of the chunk; may be empty
 * @param entryOptions for a worker, the {@code webpackEntryOptions} of its entry point
 */
public record AsyncBlock(
    Kind kind,
    int parent,
    ChunkHints hints,
    String request,
    int start,
    int end,
    Map<String, Value> entryOptions) {

  /** The syntax that made the block. */
  public enum Kind {
    IMPORT,
    REQUIRE_ENSURE,
    AMD_REQUIRE,
    /** Starts an entry point of its own, with its own runtime. */
    WORKER
  }

  /** A block of a module that has no source text, such as a context. */
  public static AsyncBlock of(ChunkHints hints, String request) {
    return new AsyncBlock(Kind.IMPORT, Dependency.NO_BLOCK, hints, request, 0, 0, Map.of());
  }
}
