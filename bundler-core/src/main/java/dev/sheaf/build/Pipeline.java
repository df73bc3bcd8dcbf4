package dev.sheaf.build;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.chunk.ChunkGraph;
import dev.sheaf.chunk.Chunker;
import dev.sheaf.chunk.IdAssigner;
import dev.sheaf.chunk.Ids;
import dev.sheaf.chunk.Records;
import dev.sheaf.codegen.RenderInputs;
import dev.sheaf.codegen.Rendered;
import dev.sheaf.codegen.Renderer;
import dev.sheaf.codegen.module.ModuleCodeCache;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.config.Configs;
import dev.sheaf.config.Entry;
import dev.sheaf.config.Mode;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.graph.GraphBuilder;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.graph.ScriptCache;
import dev.sheaf.graph.SideJobs;
import dev.sheaf.hoist.Hoister;
import dev.sheaf.hoist.Hoisting;
import dev.sheaf.link.Linked;
import dev.sheaf.link.Linker;
import dev.sheaf.loader.LoadEffects;
import dev.sheaf.loader.LoaderServices;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The stages of a build, from its entries to its assets, with the hooks between them. */
final class Pipeline {
  private final GraphBuilder graphBuilder;
  private final LoaderServices services;
  private final @Nullable ScriptCache scriptCache;
  private final ModuleCodeCache codeCache = new ModuleCodeCache();
  private final AssetSteps assetSteps = new AssetSteps();
  private final CaseTwins caseTwins = new CaseTwins();

  /** Changes that the graph has yet to hear of, since a plugin stopped a build before it ran. */
  private final Set<String> pendingChanges = new HashSet<>();

  private @Nullable Layout previousLayout;
  private @Nullable Rendered published;
  private volatile boolean ranScripts;
  private volatile boolean building;

  Pipeline(LoaderServices services, Supplier<Build> current) {
    this.scriptCache = ScriptCache.of(services);
    this.services = services;
    this.graphBuilder = new GraphBuilder(services, new HooksForGraph(current));
  }

  void expect(Set<String> changedPaths) {
    pendingChanges.addAll(changedPaths);
  }

  /** Has the expected changes seen now, and not only when the modules are read. */
  void takeInChanges() {
    if (!pendingChanges.isEmpty()) {
      pendingChanges.addAll(graphBuilder.takeIn(Set.copyOf(pendingChanges)).paths());
    }
  }

  void compile(Build build) {
    CompilerHookSet hooks = build.compiler().hooks();
    building = true;
    begin(build, hooks);
    hooks.make().call(build);
    Config config = withAllEntries(build);
    ModuleGraph graph = readModules(build, config);
    hooks.finishMake().call(build);
    build.hooks().finishModules().call(build);
    build.hooks().seal().call(build);
    Layout layout = layOut(build, config, graph);
    Rendered rendered = render(build, layout);
    assetSteps.run(build, rendered, ScriptCache.storeOf(services));
    build.problems().addAll(CaseTwins.amongAssets(build.assets()));
    finishSideJobs(build);
    saveScripts(build, graph);
    build.hooks().afterSeal().call(build);
    hooks.afterCompile().call(build);
    previousLayout = layout;
    building = false;
  }

  /**
   * Whether the last build ran to its end, and no script had a hand in the modules that are kept.
   */
  boolean isSelfMade() {
    return !building && !ranScripts;
  }

  /** Makes a build's output the one from which the next build's hot updates lead. */
  void publish(Build build) {
    published = build.results().rendered;
  }

  private Layout layOut(Build build, Config config, ModuleGraph graph) {
    StageResults results = build.results();
    Layout before = previousLayout;
    Linked linked =
        before == null
            ? Linker.link(graph, config, build.workers())
            : Linker.relink(graph, config, build.workers(), before.graph(), before.linked());
    results.linked = linked;
    build.problems().addAll(linked.diagnostics());
    stopIfBailing(build);

    Layout kept = before != null && stands(before, build, config, graph, linked) ? before : null;

    ChunkGraph chunks = kept != null ? kept.chunks() : Chunker.run(config, graph, linked);
    results.chunks = chunks;
    build.problems().addAll(chunks.diagnostics());
    build.hooks().afterChunks().call(build);

    Hoisting hoisting =
        kept != null ? kept.hoisting() : Hoister.hoist(graph, linked, chunks, config);
    results.hoisting = hoisting;
    build.hooks().beforeChunkIds().call(build);

    IntPredicate needsId = module -> hoisting.root(module) == module;
    Ids ids =
        kept != null && build.chosenIds().isEmpty()
            ? kept.ids()
            : IdAssigner.run(
                config, graph, linked, chunks, needsId, build.chosenIds(), records(build));
    results.ids = ids;
    return new Layout(config, graph, linked, chunks, hoisting, ids);
  }

  /** Whether the chunks, scopes and ids of the last build outlast the changes since. */
  private static boolean stands(
      Layout before, Build build, Config config, ModuleGraph graph, Linked linked) {
    if (before.linked() != linked || !before.config().entries().equals(config.entries())) {
      return false;
    }
    // Someone at work gains nothing from chunks that are split anew when a module grows.
    if (build.compiler().isWatching() && config.mode() != Mode.PRODUCTION) {
      return true;
    }
    return config.run().recordsInputPath() == null
        && before.chunks().diagnostics().isEmpty()
        && !before.chunks().dependsOnSizeOf(graph.changedSince(before.graph()));
  }

  /** A running page knows modules by their ids, so hot updates must keep those. */
  private Records records(Build build) {
    Layout before = previousLayout;
    return before != null && build.config().hot()
        ? before.ids().records()
        : RecordsFile.read(build);
  }

  private Rendered render(Build build, Layout layout) {
    build.compiler().session().options().progress().report(HooksForGraph.SHARE, "generating");
    ModuleCodeCache cache = repeats(build) ? codeCache : null;
    RenderInputs inputs =
        layout.forRendering(build.workers(), cache, ScriptCache.storeOf(services));
    Rendered rendered = Renderer.render(inputs, published);
    build.results().rendered = rendered;
    return rendered;
  }

  private static boolean repeats(Build build) {
    return build.compiler().isWatching() || build.compiler().session().hasHeir();
  }

  private void finishSideJobs(Build build) {
    SideJobs.Outcome outcome = SideJobs.of(services).finish();
    build.problems().addAll(outcome.diagnostics());
    for (Asset asset : outcome.assets()) {
      build.emitAsset(asset);
    }
  }

  private void saveScripts(Build build, ModuleGraph graph) {
    if (scriptCache == null) {
      return;
    }
    for (Diagnostic warning : scriptCache.save(!build.hasErrors())) {
      // Loaders' results go to the same folder, and may have failed to already.
      if (graph.diagnostics().stream().noneMatch(d -> d.message().equals(warning.message()))) {
        build.problems().addAll(List.of(warning));
      }
    }
  }

  private static void stopIfBailing(Build build) {
    if (build.config().run().bail() && build.hasErrors()) {
      throw new Bailed();
    }
  }

  private static void begin(Build build, CompilerHookSet hooks) {
    hooks.normalModuleFactory().call(build.normalFactory());
    hooks.contextModuleFactory().call(build.contextFactory());
    hooks.beforeCompile().call(build.compiler());
    hooks.compile().call(build.compiler());
    hooks.thisCompilation().call(build);
    hooks.compilation().call(build);
    build.problems().addAll(build.config().run().errors());
    build.problems().addAll(build.config().run().warnings());
  }

  /** Returns the config with the entries that its function and the plugins add to this build. */
  private static Config withAllEntries(Build build) {
    Config config = build.config();
    Value.Function entryFunction = config.entryFunction();
    if (entryFunction != null) {
      config = Configs.withEntries(config, entryFunction.call());
    }
    if (build.addedEntries().isEmpty()) {
      return config;
    }
    List<Entry> entries = new ArrayList<>(config.entries());
    entries.addAll(build.addedEntries());
    return config.forNestedBuild(entries, config.output());
  }

  private ModuleGraph readModules(Build build, Config config) {
    if (!repeats(build) && !build.compiler().isChild()) {
      graphBuilder.expectOneBuild();
    }
    long scriptCalls = build.scripts().callsMade();
    ModuleGraph graph = graphBuilder.build(config, Set.copyOf(pendingChanges));
    ranScripts |= build.scripts().callsMade() != scriptCalls || !SideJobs.of(services).isEmpty();
    pendingChanges.clear();
    build.results().graph = graph;
    build.results().previousGraph = previousLayout == null ? null : previousLayout.graph();
    build.problems().addAll(graph.diagnostics());
    build.problems().addAll(caseTwins.amongModules(graph, FilePaths.of(config.context())));
    stopIfBailing(build);
    if (build.hooks().buildModule().isTapped() || build.hooks().succeedModule().isTapped()) {
      announceNewModules(build, graph);
    }
    return graph;
  }

  private static void announceNewModules(Build build, ModuleGraph graph) {
    for (Module module : graph.modules()) {
      if (!build.results().isReused(module)) {
        build.hooks().buildModule().call(module);
        if (module.effects().diagnostics().stream().noneMatch(Diagnostic::isError)) {
          build.hooks().succeedModule().call(module);
        }
      }
    }
  }

  /** See {@link Internals#bundleForExecution}. */
  @Nullable String bundleForExecution(Build build, String request, String publicPath) {
    Value options = Value.dict().put("publicPath", publicPath).build();
    long scriptCalls = build.scripts().callsMade();
    try {
      return Workers.await(
          graphBuilder.bundleForExecution(request, options, effects -> include(build, effects)));
    } catch (BuildFailure failure) {
      build.problems().addAll(failure.diagnostics());
      return null;
    } finally {
      ranScripts |= build.scripts().callsMade() != scriptCalls;
    }
  }

  private static void include(Build build, LoadEffects effects) {
    build.problems().addAll(effects.diagnostics());
    for (Asset asset : effects.assets()) {
      build.emitAsset(asset);
    }
  }
}
