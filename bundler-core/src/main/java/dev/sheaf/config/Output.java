package dev.sheaf.config;

import dev.sheaf.api.Value;
import dev.sheaf.naming.HashOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The {@code output} options.
 *
 * @param publicPath the text {@code auto} asks the runtime to find it
 * @param workerPublicPath empty to use {@code publicPath}
 * @param scriptType null for none
 * @param crossOriginLoading null for none
 */
public record Output(
    Path path,
    FileNames names,
    Template publicPath,
    String workerPublicPath,
    @Nullable Library library,
    String uniqueName,
    String globalObject,
    boolean module,
    boolean iife,
    boolean pathinfo,
    OutputEnvironment environment,
    ChunkFormat chunkFormat,
    ChunkLoading chunkLoading,
    ChunkLoading workerChunkLoading,
    WasmLoading wasmLoading,
    WasmLoading workerWasmLoading,
    boolean asyncChunks,
    String chunkLoadingGlobal,
    String hotUpdateGlobal,
    int chunkLoadTimeout,
    @Nullable String crossOriginLoading,
    @Nullable String scriptType,
    boolean charset,
    @Nullable TrustedTypes trustedTypes,
    String importFunctionName,
    String importMetaName,
    boolean strictModuleErrorHandling,
    boolean strictModuleExceptionHandling,
    boolean strictModuleResolution,
    HashOptions hashing,
    @Nullable Clean clean,
    boolean compareBeforeEmit) {

  /** The templates for each kind of output file. */
  public record FileNames(
      Template entry,
      Template chunk,
      Template workerChunk,
      Template css,
      Template cssChunk,
      Template asset,
      String webassembly,
      String hotUpdateChunk,
      String hotUpdateMain) {}

  /** The Trusted Types policy that chunk URLs and evaluated code go through. */
  public record TrustedTypes(String policyName, boolean continueOnFailure) {}

  /**
   * Removal of stale files from the output folder.
   *
   * @param keep a path prefix, regular expression or function
   */
  public record Clean(boolean dry, @Nullable Value keep) {}

  /** How a chunk file wraps its modules. */
  public enum ChunkFormat {
    ARRAY_PUSH,
    COMMONJS,
    MODULE,
    NONE
  }

  /** How the runtime fetches a chunk. */
  public enum ChunkLoading {
    JSONP,
    IMPORT_SCRIPTS,
    REQUIRE,
    ASYNC_NODE,
    IMPORT,
    NONE
  }

  /** How the runtime fetches a WebAssembly file. */
  public enum WasmLoading {
    FETCH,
    ASYNC_NODE,
    UNIVERSAL,
    NONE
  }
}
