package dev.sheaf.loaders.typecheck;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.config.CacheOptions;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderServices;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The checks of one program, with whichever TypeScript the project has. One call at a time. */
public final class TypeChecker {
  private final String name;
  private final CheckerHost host;
  private final LoaderServices services;
  private final AtomicInteger generation = new AtomicInteger();

  /** The name tells it from the other checkers in its host. */
  public TypeChecker(String name, CheckerHost host, LoaderServices services) {
    this.name = name;
    this.host = host;
    this.services = services;
  }

  /** Has the next call look at the disk again. */
  public void refresh() {
    generation.incrementAndGet();
  }

  /** Checks what the config lists. The future fails with a {@code BuildFailure}. */
  public CompletableFuture<Findings> check(CheckSettings settings) {
    NativeCompiler program = nativeCompiler(settings);
    if (program == null) {
      return call("check", settings, null).thenApply(Findings::of);
    }
    if (settings.scriptOptions().get("vue").isPresent()) {
      throw new BuildFailure(
          Diagnostic.error("The option 'vue' needs TypeScript 6 or older")
              .hint("Name one with typescript.typescriptPath, or check with vue-tsc."));
    }
    CompletableFuture<Findings> checked = program.check(settings, null);
    return settings.scriptOptions().get("eslint").isPresent()
        ? checked.thenCompose(findings -> withLint(findings, settings))
        : checked;
  }

  private CompletableFuture<Findings> withLint(Findings findings, CheckSettings settings) {
    Value request = request(settings, null).with("files", Value.ofStrings(findings.files()));
    return host.call("lint", request)
        .thenApply(
            linted -> {
              List<Value> issues = new ArrayList<>(findings.issues());
              issues.addAll(linted.items());
              return new Findings(issues, findings.files(), findings.declarations());
            });
  }

  /** Checks a loader's program. */
  CompletableFuture<Findings> check(
      CheckSettings settings, BundledFiles bundled, boolean mayDeclare) {
    NativeCompiler program = nativeCompiler(settings);
    if (program == null) {
      return call("check", settings, bundled).thenApply(Findings::of);
    }
    CompletableFuture<Findings> checked = program.check(settings, bundled);
    return !mayDeclare
        ? checked
        : checked.thenCombine(
            call("declare", settings, bundled),
            (found, declared) -> new Findings(found.issues(), found.files(), declared.entries()));
  }

  boolean isNative(CheckSettings settings) {
    return nativeCompiler(settings) != null;
  }

  CompletableFuture<Value> call(
      String method, CheckSettings settings, @Nullable BundledFiles bundled) {
    return host.call(method, request(settings, bundled));
  }

  private @Nullable NativeCompiler nativeCompiler(CheckSettings settings) {
    return NativeCompiler.find(services, settings.compiler(), host, stateFolder());
  }

  private Value.Dict request(CheckSettings settings, @Nullable BundledFiles bundled) {
    return Value.dict()
        .put("name", name)
        .put("generation", generation.get())
        .put("root", services.root())
        .put("compiler", settings.compiler())
        .put("configFile", settings.configFile())
        .put("context", settings.context())
        .put("overwrite", settings.overwrite())
        .put("build", settings.build())
        .put("mode", settings.mode().word())
        .put("cacheFolder", stateFolder())
        .put("bundled", bundled == null ? null : bundled.toValue())
        .build()
        .withAll(settings.scriptOptions());
  }

  /** With the persistent cache on, a check also starts from what the last process found. */
  private @Nullable String stateFolder() {
    CacheOptions cache = services.config().cache();
    return cache.kind() == CacheOptions.Kind.FILESYSTEM && !cache.readonly()
        ? FilePaths.of(cache.location()) + "-types"
        : null;
  }
}
