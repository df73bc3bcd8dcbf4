package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.Definitions;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.Suggestions;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.transform.Defines;
import dev.sheaf.loader.Condition;
import dev.sheaf.loader.LoadEffects;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.Loaders;
import dev.sheaf.naming.Hasher;
import dev.sheaf.scan.ModuleSummary;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Builds one module: runs its loaders, and reads their result as its type says. */
final class ModuleMaker {
  private static final String TYPES =
      "javascript/auto javascript/esm javascript/dynamic json asset asset/resource asset/inline"
          + " asset/source asset/bytes css css/auto css/module css/global webassembly/async";

  private final LoaderServices services;
  private final Loaders loaders;
  private final Defines defines;
  private final @Nullable Condition noParse;
  private final @Nullable ScriptCache cache;

  ModuleMaker(LoaderServices services, Loaders loaders) {
    this.services = services;
    this.loaders = loaders;
    this.cache = ScriptCache.of(services);
    this.defines = Defines.of(services.config().substitutions().definitions());
    List<Value> unparsed = services.config().module().noParse();
    this.noParse = unparsed.isEmpty() ? null : Condition.of(new Value.Array(unparsed));
  }

  /** A module that cannot be built is still a module: one that carries its errors and throws. */
  CompletableFuture<Module> make(Target.Found target, Nesting nesting) {
    ModuleIdentity identity = target.identity();
    LoadPlan plan = identity.plan();
    if (plan == null) {
      return CompletableFuture.completedFuture(Objects.requireNonNull(target.generator()).get());
    }
    LoaderChain chain = null;
    try {
      nesting.checkNotWaiting(identity);
      boolean parsed = plan.type().startsWith("javascript/") && !isUnparsed(plan);
      LoaderChain run =
          parsed
              ? scriptChain(identity, plan, nesting)
              : new LoaderChain(services, nesting, plan, identity.key(), null);
      chain = run;
      CompletableFuture<LoaderResult> result = loaders.run(run);
      if (result.isDone() && !result.isCompletedExceptionally()) {
        return CompletableFuture.completedFuture(read(identity, run, result.join()));
      }
      return result.handleAsync(
          (loaded, thrown) ->
              thrown == null ? read(identity, run, loaded) : failed(identity, run, thrown),
          services.workers());
    } catch (BuildFailure failure) {
      return CompletableFuture.completedFuture(failed(identity, chain, failure));
    }
  }

  private LoaderChain scriptChain(ModuleIdentity identity, LoadPlan plan, Nesting nesting) {
    Defines own = definesFor(identity, plan);
    if (cache == null
        || !cache.isOpen()
        || !services.config().substitutions().computedDefinitions().isEmpty()) {
      return new LoaderChain(services, nesting, plan, identity.key(), own);
    }
    Defines recording = own.recording();
    LoaderChain chain = new LoaderChain(services, nesting, plan, identity.key(), recording);
    chain.setShortcut(new CachedScript(cache, identity, recording, chain));
    return chain;
  }

  private Module read(ModuleIdentity identity, LoaderChain chain, LoaderResult result) {
    Module.Body body;
    try {
      body = bodyOf(identity, chain, result);
    } catch (BuildFailure failure) {
      return failed(identity, chain, failure);
    }
    if (!services.config().substitutions().computedDefinitions().isEmpty()) {
      chain.markUncacheable();
    }
    LoadEffects effects = placed(chain.effects(), identity);
    services.resolvers().files().dependOn(effects.reads());
    return new Module(identity, body, effects, chain.sideEffects());
  }

  private Module.Body bodyOf(ModuleIdentity identity, LoaderChain chain, LoaderResult result) {
    String type = chain.type();
    if (result instanceof LoaderResult.Style style) {
      return StyleBodies.of(style.sheet());
    }
    if (type.startsWith("javascript/")) {
      if (chain.shortcut() instanceof CachedScript cached) {
        return cached.body(result);
      }
      return chain.endsInParser() || !isUnparsed(chain.plan())
          ? ScriptBodies.script(chain, Parsing.parse(chain, result))
          : unparsed(chain, result.content().bytes());
    }
    return switch (type) {
      case "json" -> ScriptBodies.json(chain, result.content());
      case "asset", "asset/resource", "asset/inline", "asset/source", "asset/bytes" ->
          AssetModules.of(identity, chain, result.content());
      case "css", "css/auto", "css/module", "css/global" ->
          StyleBodies.compile(chain, result.content());
      case "webassembly/async" -> WasmModules.of(chain, result.content().bytes());
      default ->
          throw new BuildFailure(
              Diagnostic.error("The module type '" + type + "' is not supported")
                  .hint(Suggestions.didYouMean(type, List.of(TYPES.split(" ", -1)))));
    };
  }

  private boolean isUnparsed(LoadPlan plan) {
    return noParse != null && noParse.test(plan.requestFrom(0));
  }

  private static Module.Body unparsed(LoaderChain chain, byte[] bytes) {
    ModuleContent content =
        new ModuleContent.Unparsed(Source.of(chain.plan().resource().path(), bytes));
    return new Module.Body(
        content,
        List.of(),
        List.of(),
        ModuleSummary.opaque(),
        bytes.length,
        Hasher.fingerprint(bytes));
  }

  /** The build's constants, and those that {@code DefinePlugin.runtimeValue} makes per module. */
  Defines definesFor(ModuleIdentity identity, LoadPlan plan) {
    Value meta = plan.parser().get("importMeta");
    Map<String, Value.Function> computed = services.config().substitutions().computedDefinitions();
    if (computed.isEmpty() && !meta.isFalse() && !(meta instanceof Value.Dict)) {
      return defines;
    }
    Map<String, String> all = new LinkedHashMap<>(services.config().substitutions().definitions());
    for (String object : services.config().substitutions().impliedObjects()) {
      // A property of import.meta that is switched off is left to whatever runs the bundle.
      if (meta.isFalse() || meta.get(object.split("\\.", -1)[2]).isFalse()) {
        all.remove(object);
      }
    }
    for (Map.Entry<String, Value.Function> entry : computed.entrySet()) {
      Value argument =
          Value.dict().put("module", identity.toValue()).put("key", entry.getKey()).build();
      all.put(entry.getKey(), Definitions.code(entry.getValue().call(argument)));
    }
    return Defines.of(all);
  }

  private Module failed(ModuleIdentity identity, @Nullable LoaderChain chain, Throwable thrown) {
    if (!(BuildFailure.unwrap(thrown) instanceof BuildFailure failure)) {
      throw new IllegalStateException(
          "While building " + identity.name(), BuildFailure.unwrap(thrown));
    }
    LoadEffects before = chain == null ? LoadEffects.NONE : chain.effects();
    services.resolvers().files().dependOn(before.reads());
    // What a failed loader would have read is unknown, so the module is tried again every time.
    LoadEffects effects =
        new LoadEffects(before.reads(), List.of(), before.diagnostics(), false, null)
            .plusDiagnostics(failure.diagnostics());
    String reason = failure.diagnostics().get(0).message().replace(services.root(), ".");
    String message = "Module build failed (" + identity.name() + "): " + reason;
    Module.Body body =
        new Module.Body(
            new ModuleContent.Failed(message),
            List.of(),
            List.of(),
            ModuleSummary.opaque(),
            Module.NOMINAL_SIZE,
            Identities.fingerprint(message));
    return new Module(identity, body, placed(effects, identity), null);
  }

  /** Every message names a file, even if its author knew none. */
  private static LoadEffects placed(LoadEffects effects, ModuleIdentity identity) {
    String path = identity.path();
    if (effects.diagnostics().isEmpty() || path == null || !FilePaths.isAbsolute(path)) {
      return effects;
    }
    List<Diagnostic> diagnostics = new ArrayList<>();
    for (Diagnostic diagnostic : effects.diagnostics()) {
      boolean placeless = diagnostic.location() == null;
      diagnostics.add(placeless ? diagnostic.at(Diagnostic.Location.ofFile(path)) : diagnostic);
    }
    return new LoadEffects(
        effects.reads(), effects.assets(), diagnostics, effects.cacheable(), effects.slowPath());
  }
}
