package dev.sheaf.loader;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.SourceMapOptions;
import dev.sheaf.fs.ReadRecorder;
import dev.sheaf.js.parser.Goal;
import dev.sheaf.js.transform.Defines;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.resolve.Resolution;
import dev.sheaf.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One run of one module's loaders: what they all see, and what they have done so far. */
public final class LoaderChain {
  private final LoaderServices services;
  private final OtherModules others;
  private final LoadPlan plan;
  private final String moduleKey;
  private final @Nullable Defines defines;
  private final ReadRecorder reads = new ReadRecorder();
  private final List<Asset> assets = new ArrayList<>(0);
  private final List<Diagnostic> diagnostics = new ArrayList<>(0);
  private boolean cacheable = true;
  private @Nullable String slowPath;
  private String type;
  private volatile @Nullable ParseShortcut shortcut;
  private @Nullable Boolean sideEffects;

  /** {@code defines} is null when the result is not going to be parsed as a script. */
  public LoaderChain(
      LoaderServices services,
      OtherModules others,
      LoadPlan plan,
      String key,
      @Nullable Defines defines) {
    this.defines = defines;
    this.services = services;
    this.others = others;
    this.plan = plan;
    this.moduleKey = key;
    this.type = plan.type();
    this.sideEffects = plan.sideEffects();
  }

  public LoaderServices services() {
    return services;
  }

  public LoadPlan plan() {
    return plan;
  }

  /** The module's identifier. */
  public String moduleKey() {
    return moduleKey;
  }

  /** Takes the files, folders and missing paths that the result depends on. */
  public ReadRecorder reads() {
    return reads;
  }

  public boolean wantsSourceMap() {
    for (SourceMapOptions maps : services.config().sourceMaps()) {
      if (maps.loaderMaps() && maps.kind() != SourceMapOptions.Kind.EVAL) {
        return true;
      }
    }
    return false;
  }

  /**
   * Resolves a request as the module's own would be, and depends on the answer.
   *
   * @param options laid over the config's {@code resolve}; {@code dependencyType} picks a category
   */
  public Resolution resolve(String folder, String request, Value options) {
    return services
        .resolvers()
        .of(services.config().resolve(), options.get("dependencyType").string("undefined"))
        .with(plan.resolve())
        .with(options)
        .resolve(folder, request, reads);
  }

  /** Whether the chain's result will be parsed as a script. */
  public boolean endsInParser() {
    return defines != null;
  }

  /**
   * Parses a text as the module's own, with its goal and the build's constants. Only a loader that
   * {@link LoaderCall#feedsParser} may return the result; any other must print its tree.
   */
  public LoaderResult.Parsed parse(Content text, TransformOptions dialect) {
    Goal goal =
        switch (type()) {
          case "javascript/esm" -> Goal.MODULE;
          case "javascript/dynamic" -> Goal.COMMONJS;
          default -> Goal.AUTO;
        };
    TransformOptions options =
        dialect.withGoal(goal).withDefines(defines != null ? defines : Defines.NONE);
    Source source = Source.of(plan.resource().path(), text.bytes());
    return new LoaderResult.Parsed(text, source, Transform.run(source, options), options);
  }

  /** For a loader that {@link LoaderCall#feedsParser}; null without a persistent cache. */
  public @Nullable ParseShortcut shortcut() {
    return shortcut;
  }

  public void setShortcut(ParseShortcut shortcut) {
    this.shortcut = shortcut;
  }

  /** See {@link OtherModules#load}. */
  public CompletableFuture<LoaderResult> loadModule(String request) {
    return others.load(this, request);
  }

  /** See {@link OtherModules#bundle}. */
  public CompletableFuture<String> importModule(String request, Value options) {
    return others.bundle(this, request, options);
  }

  public synchronized void emit(Asset asset) {
    assets.add(asset);
  }

  public synchronized void report(Diagnostic diagnostic) {
    diagnostics.add(diagnostic);
  }

  public synchronized void markUncacheable() {
    cacheable = false;
  }

  /** Notes for the summary why this file needed a real compiler. */
  public synchronized void tookSlowPath(String reason) {
    slowPath = reason;
  }

  /** Takes on the effects of a module that this one was made from. */
  public synchronized void include(LoadEffects effects) {
    reads.addAll(effects.reads());
    assets.addAll(effects.assets());
    diagnostics.addAll(effects.diagnostics());
    cacheable &= effects.cacheable();
  }

  /** The module type that the result is read as. */
  public synchronized String type() {
    return type;
  }

  public synchronized void setType(String other) {
    type = other;
  }

  public synchronized @Nullable Boolean sideEffects() {
    return sideEffects;
  }

  public synchronized void setSideEffects(boolean present) {
    sideEffects = present;
  }

  public synchronized LoadEffects effects() {
    return new LoadEffects(
        reads.toReads(), List.copyOf(assets), List.copyOf(diagnostics), cacheable, slowPath);
  }
}
