package dev.sheaf.build;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.CompilationHooks;
import dev.sheaf.api.ModuleView;
import dev.sheaf.hook.Series;

/** A build's hooks, with their calling side. */
public record CompilationHookSet(
    Series<ModuleView> buildModule,
    Series<ModuleView> succeedModule,
    Series<Compilation> finishModules,
    Series<Compilation> seal,
    Series<Compilation> afterChunks,
    Series<Compilation> beforeChunkIds,
    Series<Compilation> processAssets,
    Series<Compilation> afterProcessAssets,
    Series<Compilation> afterSeal)
    implements CompilationHooks {

  CompilationHookSet() {
    this(
        new Series<>("buildModule"),
        new Series<>("succeedModule"),
        new Series<>("finishModules"),
        new Series<>("seal"),
        new Series<>("afterChunks"),
        new Series<>("beforeChunkIds"),
        new Series<>("processAssets"),
        new Series<>("afterProcessAssets"),
        new Series<>("afterSeal"));
  }
}
