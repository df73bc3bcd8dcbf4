package dev.sheaf.build;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.CompilerHooks;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.ModuleFactoryHooks;
import dev.sheaf.api.Stats;
import dev.sheaf.hook.Bail;
import dev.sheaf.hook.Series;
import java.nio.file.Path;

/** A compiler's hooks, with their calling side. */
public record CompilerHookSet(
    Series<Compiler> beforeRun,
    Series<Compiler> run,
    Series<Compiler> watchRun,
    Series<ModuleFactoryHooks> normalModuleFactory,
    Series<ModuleFactoryHooks> contextModuleFactory,
    Series<Compiler> beforeCompile,
    Series<Compiler> compile,
    Series<Compilation> thisCompilation,
    Series<Compilation> compilation,
    Series<Compilation> make,
    Series<Compilation> finishMake,
    Series<Compilation> afterCompile,
    Bail<Compilation, Boolean> shouldEmit,
    Series<Compilation> emit,
    Series<CompilerHooks.EmittedAsset> assetEmitted,
    Series<Compilation> afterEmit,
    Series<Stats> done,
    Series<Stats> afterDone,
    Series<Diagnostic> failed,
    Series<Path> invalid,
    Series<Compiler> watchClose,
    Series<Compiler> shutdown)
    implements CompilerHooks {

  CompilerHookSet() {
    this(
        new Series<>("beforeRun"),
        new Series<>("run"),
        new Series<>("watchRun"),
        new Series<>("normalModuleFactory"),
        new Series<>("contextModuleFactory"),
        new Series<>("beforeCompile"),
        new Series<>("compile"),
        new Series<>("thisCompilation"),
        new Series<>("compilation"),
        new Series<>("make"),
        new Series<>("finishMake"),
        new Series<>("afterCompile"),
        new Bail<>("shouldEmit"),
        new Series<>("emit"),
        new Series<>("assetEmitted"),
        new Series<>("afterEmit"),
        new Series<>("done"),
        new Series<>("afterDone"),
        new Series<>("failed"),
        new Series<>("invalid"),
        new Series<>("watchClose"),
        new Series<>("shutdown"));
  }
}
