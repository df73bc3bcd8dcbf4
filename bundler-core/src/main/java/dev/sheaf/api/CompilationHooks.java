package dev.sheaf.api;

/** The hooks of one build, under webpack's names and in the order in which they are called. */
public interface CompilationHooks {
  /** For each module that was built anew, in the graph's order, once all of them have been. */
  SyncHook<ModuleView> buildModule();

  /** Follows {@code buildModule} for each module that has no errors. */
  SyncHook<ModuleView> succeedModule();

  AsyncHook<Compilation> finishModules();

  SyncHook<Compilation> seal();

  /** The chunks exist. */
  SyncHook<Compilation> afterChunks();

  /** The place to call {@link ChunkView#setId}. */
  SyncHook<Compilation> beforeChunkIds();

  /** The place to add, change and delete assets, at one of the {@link AssetStage}s. */
  AsyncHook<Compilation> processAssets();

  SyncHook<Compilation> afterProcessAssets();

  AsyncHook<Compilation> afterSeal();
}
