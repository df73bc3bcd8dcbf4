package dev.sheaf.graph;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.Config;
import dev.sheaf.config.Entry;
import dev.sheaf.config.Template;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.loader.LoadEffects;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.OtherModules;
import dev.sheaf.scan.Dependency;
import dev.sheaf.scan.DependencyKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Builds modules on a loader's behalf. A nested build never waits for a module that another has
 * started, so the only way to wait for ever is through {@code waiting}, which is checked.
 *
 * @param waiting the keys of the modules whose loaders wait for this build, outermost first
 */
record Nesting(BuildRound round, List<String> waiting) implements OtherModules {
  @Override
  public CompletableFuture<LoaderResult> load(LoaderChain asker, String request) {
    Dependency dependency = Dependency.of(DependencyKind.REQUIRE, request).inCategory("loader");
    return CompletableFuture.supplyAsync(
            () -> round.factory().find(Origin.of(asker.plan()), dependency), round.resolving())
        .thenComposeAsync(target -> load(asker, request, target), round.services().workers());
  }

  @Override
  public CompletableFuture<String> bundle(LoaderChain asker, String request, Value options) {
    Origin from = Origin.of(asker.plan());
    String layer = options.get("layer").stringOrNull();
    Origin origin =
        new Origin(
            from.folder(), from.issuer(), layer != null ? layer : from.layer(), from.resolve());
    return bundle(origin, request, options, within(asker.moduleKey()), asker::include);
  }

  /** Builds a request with all that it needs, and tells {@code effects} what each module did. */
  CompletableFuture<String> bundle(
      Origin origin, String request, Value options, Nesting inner, Consumer<LoadEffects> effects) {
    Entry entry = entry(origin, request, options);
    Dependency dependency = Dependency.of(DependencyKind.ENTRY, request).inCategory("loaderImport");
    Traversal traversal = new Traversal(round, inner);
    return traversal
        .fromRequest(entry, origin, dependency)
        .thenComposeAsync(
            roots -> print(entry, new Numbering(roots, traversal.size()), effects),
            round.services().workers());
  }

  /** Fails if the module's own loaders are waiting for this build. */
  void checkNotWaiting(ModuleIdentity module) {
    if (waiting.contains(module.key())) {
      throw new BuildFailure(
          "Cannot build " + module.name() + " for a loader, since it is waiting for that loader");
    }
  }

  private CompletableFuture<LoaderResult> load(LoaderChain asker, String request, Target target) {
    if (target instanceof Target.Missing missing && missing.error() != null) {
      throw new BuildFailure(missing.error());
    }
    if (!(target instanceof Target.Found found) || found.identity().plan() == null) {
      throw new BuildFailure("'" + request + "' has no text to load");
    }
    LoadPlan plan = found.identity().plan();
    Nesting inner = within(asker.moduleKey());
    inner.checkNotWaiting(found.identity());
    LoaderChain chain =
        new LoaderChain(round.services(), inner, plan, found.identity().key(), null);
    return round
        .loaders()
        .run(chain)
        .whenComplete(
            (result, thrown) -> {
              asker.include(chain.effects());
              // The module's own errors count, whatever the loader makes of them.
              if (thrown != null && BuildFailure.unwrap(thrown) instanceof BuildFailure failure) {
                failure.diagnostics().forEach(asker::report);
              }
            });
  }

  private CompletableFuture<String> print(
      Entry entry, Numbering numbering, Consumer<LoadEffects> effects) {
    ModuleGraph graph = numbering.toGraph(List.of());
    List<Diagnostic> errors = new ArrayList<>();
    List<Diagnostic> warnings = new ArrayList<>();
    for (Diagnostic diagnostic : graph.diagnostics()) {
      (diagnostic.isError() ? errors : warnings).add(diagnostic);
    }
    for (Module module : graph.modules()) {
      LoadEffects own = module.effects();
      effects.accept(new LoadEffects(own.reads(), own.assets(), List.of(), own.cacheable(), null));
      if (errors.isEmpty()) {
        round.keep(module);
      }
    }
    effects.accept(LoadEffects.NONE.plusDiagnostics(warnings));
    if (!errors.isEmpty()) {
      throw new BuildFailure(errors);
    }
    Config config = round.services().config();
    return round
        .hooks()
        .printForExecution(config.forNestedBuild(List.of(entry), config.output()), graph);
  }

  private Nesting within(String key) {
    List<String> keys = new ArrayList<>(waiting);
    keys.add(key);
    return new Nesting(round, keys);
  }

  private static Entry entry(Origin origin, String request, Value options) {
    String publicPath = options.get("publicPath").stringOrNull();
    return new Entry(
        "main",
        Path.of(origin.folder()),
        List.of(request),
        List.of(),
        null,
        null,
        false,
        origin.layer(),
        null,
        publicPath == null ? null : Template.of(publicPath),
        options.get("baseUri").stringOrNull(),
        null,
        null,
        false,
        false);
  }
}
