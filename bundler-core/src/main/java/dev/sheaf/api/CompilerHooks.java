package dev.sheaf.api;

import java.nio.file.Path;

/** The hooks of a compiler, under webpack's names and in the order in which they are called. */
public interface CompilerHooks {
  /** A file that has been written. */
  record EmittedAsset(Asset asset, Path file, Compilation compilation) {}

  /** Before a single build. */
  AsyncHook<Compiler> beforeRun();

  AsyncHook<Compiler> run();

  /** Before each build in watch mode, in place of {@code beforeRun} and {@code run}. */
  AsyncHook<Compiler> watchRun();

  SyncHook<ModuleFactoryHooks> normalModuleFactory();

  SyncHook<ModuleFactoryHooks> contextModuleFactory();

  AsyncHook<Compiler> beforeCompile();

  SyncHook<Compiler> compile();

  /** A compilation of this compiler has been created: the place to tap its hooks. */
  SyncHook<Compilation> thisCompilation();

  /** Like {@code thisCompilation}, but called for child compilations too. */
  SyncHook<Compilation> compilation();

  /** Before the modules are read. Entries may still be added. */
  AsyncHook<Compilation> make();

  AsyncHook<Compilation> finishMake();

  AsyncHook<Compilation> afterCompile();

  /** Answer false to write nothing. */
  BailHook<Compilation, Boolean> shouldEmit();

  /** The last chance to change assets. */
  AsyncHook<Compilation> emit();

  AsyncHook<EmittedAsset> assetEmitted();

  AsyncHook<Compilation> afterEmit();

  /** The build has ended, with or without errors in its modules. */
  AsyncHook<Stats> done();

  SyncHook<Stats> afterDone();

  /** The build could not go on, for example because a plugin threw. */
  SyncHook<Diagnostic> failed();

  /** In watch mode, a file has changed. */
  SyncHook<Path> invalid();

  SyncHook<Compiler> watchClose();

  AsyncHook<Compiler> shutdown();
}
