package dev.sheaf.build;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.config.Config;
import dev.sheaf.config.Configs;
import dev.sheaf.config.Entry;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.graph.GraphBuilder;
import dev.sheaf.graph.Module;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.loader.LoadEffects;
import dev.sheaf.loader.LoaderServices;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The stages of a build, from its entries to its assets, with the hooks between them. */
final class Pipeline {
  private final GraphBuilder graphBuilder;

  /** Changes that the graph has yet to hear of, since a plugin stopped a build before it ran. */
  private final Set<String> pendingChanges = new HashSet<>();

  private @Nullable ModuleGraph previousGraph;

  Pipeline(LoaderServices services, Supplier<Build> current) {
    this.graphBuilder = new GraphBuilder(services, new HooksForGraph(current));
  }

  void expect(Set<String> changedPaths) {
    pendingChanges.addAll(changedPaths);
  }

  void compile(Build build) {
    CompilerHookSet hooks = build.compiler().hooks();
    begin(build, hooks);
    hooks.make().call(build);
    Config config = withAllEntries(build);
    ModuleGraph graph = readModules(build, config);
    hooks.finishMake().call(build);
    build.hooks().finishModules().call(build);
    build.hooks().seal().call(build);
    seal(build, config, graph);
    build.hooks().afterSeal().call(build);
    hooks.afterCompile().call(build);
  }

  private void seal(Build build, Config config, ModuleGraph graph) {
    build.report(
        Diagnostic.error("Sheaf cannot link " + graph.size() + " modules of " + config.name()));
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
    ModuleGraph graph = graphBuilder.build(config, Set.copyOf(pendingChanges));
    pendingChanges.clear();
    build.results().graph = graph;
    build.problems().addAll(graph.diagnostics());
    if (config.run().bail() && build.hasErrors()) {
      throw new Bailed();
    }
    if (build.hooks().buildModule().isTapped() || build.hooks().succeedModule().isTapped()) {
      announceNewModules(build, graph);
    }
    previousGraph = graph;
    return graph;
  }

  private void announceNewModules(Build build, ModuleGraph graph) {
    Set<Module> reused = new HashSet<>(previousGraph == null ? List.of() : previousGraph.modules());
    for (Module module : graph.modules()) {
      if (!reused.contains(module)) {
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
    try {
      return Workers.await(
          graphBuilder.bundleForExecution(request, options, effects -> include(build, effects)));
    } catch (BuildFailure failure) {
      build.problems().addAll(failure.diagnostics());
      return null;
    }
  }

  private static void include(Build build, LoadEffects effects) {
    build.problems().addAll(effects.diagnostics());
    for (Asset asset : effects.assets()) {
      build.emitAsset(asset);
    }
  }

  static String printForExecution(Build build, Config config, ModuleGraph graph) {
    build.report(Diagnostic.error("Sheaf cannot link " + graph.size() + config.name()));
    return "";
  }
}
