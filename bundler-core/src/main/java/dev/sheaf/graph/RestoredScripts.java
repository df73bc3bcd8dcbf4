package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.cache.DiskSnapshot;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.FileRead;
import dev.sheaf.fs.Reads;
import dev.sheaf.loader.LoadEffects;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.loader.Loaders;
import dev.sheaf.naming.Hasher;
import dev.sheaf.scan.ScannedModule;
import dev.sheaf.scan.StoredCode;
import dev.sheaf.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a script's module from the cache alone. Its file is read only if a later stage asks. */
record RestoredScripts(ScriptCache cache, FileCache files, Loaders loaders, ModuleMaker maker) {
  /** A config in JavaScript may answer differently though its text is the same. */
  private static final Set<String> PROGRAMS = Set.of(".js", ".cjs", ".mjs", ".ts", ".cts", ".mts");

  /** Returns null unless the module is a silent function of its file and of some settings. */
  StoredGraph.@Nullable Restorable restorable(Module module) {
    LoadPlan plan = module.identity().plan();
    if (plan == null
        || !(module.content() instanceof ModuleContent.Script script)
        || !(script.scanned().code() instanceof StoredCode code)
        || script.loaderMap() != null
        || !isSilent(module.effects())
        || !Objects.equals(module.sideEffects(), plan.sideEffects())
        || !loaders.onlyCompile(plan)) {
      return null;
    }
    FileRead own = files.evidenceOf(plan.resource().path());
    List<String> settings = settingsAmong(module.effects().reads(), plan.resource().path());
    return own == null || own.fingerprint() != module.fingerprint() || settings == null
        ? null
        : new StoredGraph.Restorable(code.entryKey(), settings);
  }

  private static boolean isSilent(LoadEffects effects) {
    return effects.cacheable()
        && effects.slowPath() == null
        && effects.assets().isEmpty()
        && effects.diagnostics().isEmpty()
        && effects.reads().folders().isEmpty()
        && effects.reads().missing().isEmpty();
  }

  /** Returns null if the snapshot would not notice a change in one of them. */
  private @Nullable List<String> settingsAmong(Reads reads, String own) {
    List<String> settings = new ArrayList<>(reads.files());
    settings.remove(own);
    for (String path : settings) {
      FileRead read = files.evidenceOf(path);
      boolean isProgram =
          PROGRAMS.contains(FilePaths.extension(path)) && !path.contains("/node_modules/");
      if (read == null || !read.isSetting() || isProgram) {
        return null;
      }
    }
    return settings;
  }

  /** Returns null if the entry is gone, or a defined value that the script uses has changed. */
  @Nullable Module restore(
      Target.Found target,
      DiskSnapshot.File file,
      StoredGraph.Script script,
      List<String> settings,
      Nesting nesting) {
    ModuleIdentity identity = target.identity();
    LoadPlan plan = Objects.requireNonNull(identity.plan());
    long fingerprint = file.read().fingerprint();
    ScannedModule scanned =
        StoredScript.read(
            cache,
            script.key(),
            maker.definesFor(identity, plan),
            file.path(),
            () -> parse(target, nesting, file));
    if (scanned == null) {
      return null;
    }
    files.assumeRead(file.path(), file.read());
    List<String> reads = new ArrayList<>(settings.size() + 1);
    reads.add(file.path());
    reads.addAll(settings);
    Module.Body body =
        new Module.Body(
            new ModuleContent.Script(Source.lazy(file.path(), () -> read(file)), null, scanned),
            scanned.dependencies(),
            scanned.blocks(),
            scanned.summary(),
            script.size(),
            fingerprint);
    LoadEffects effects = LoadEffects.of(new Reads(reads, List.of(), List.of()));
    return new Module(identity, body, effects, plan.sideEffects());
  }

  static boolean isRestored(Module module) {
    return module.content() instanceof ModuleContent.Script script && script.source().isLazy();
  }

  private ScannedModule.Code parse(Target.Found target, Nesting nesting, DiskSnapshot.File file) {
    Module real = maker.make(target, nesting).join();
    if (real.fingerprint() == file.read().fingerprint()
        && real.content() instanceof ModuleContent.Script script) {
      return script.scanned().code().tree();
    }
    throw changedMeanwhile(file);
  }

  private byte[] read(DiskSnapshot.File file) {
    try {
      byte[] bytes = files.readSource(file.path());
      if (Hasher.fingerprint(bytes) == file.read().fingerprint()) {
        return bytes;
      }
    } catch (IOException removed) {
      // That is a change too.
    }
    throw changedMeanwhile(file);
  }

  private static BuildFailure changedMeanwhile(DiskSnapshot.File file) {
    return new BuildFailure(
        Diagnostic.error("This file was changed in the middle of the build")
            .at(Diagnostic.Location.ofFile(file.path()))
            .hint("Build again."));
  }
}
