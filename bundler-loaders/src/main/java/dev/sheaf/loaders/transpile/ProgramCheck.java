package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loaders.typecheck.CheckerHost;
import dev.sheaf.loaders.typecheck.Issues;
import dev.sheaf.resolve.TsConfig;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One build's check of the whole program, for a loader without {@code transpileOnly}. It also finds
 * the few files whose output depends on types, and has the real compiler emit those.
 */
final class ProgramCheck {
  /** An answer of the checker, with its files ready to be looked up. */
  private record Checked(Value answer, Set<String> files) {}

  private final LoaderServices services;
  private final Value.Dict request;
  private final Value options;
  private final List<String> extraRoots = new ArrayList<>();
  private final Set<Value> reported = new HashSet<>();
  private @Nullable CompletableFuture<Checked> latest;
  private @Nullable Checked lastReported;

  ProgramCheck(
      LoaderServices services,
      @Nullable TsConfig config,
      Value.Dict common,
      Value options,
      Value overrides) {
    this.services = services;
    this.options = options;
    this.request =
        Value.dict()
            .put("root", services.root())
            .put("compiler", common.get("compiler"))
            .put("configFile", config == null ? null : config.path())
            .put("context", options.get("context"))
            .put("overwrite", Value.dict().put("compilerOptions", overrides).build())
            .put("onlyBundled", options.get("onlyCompileBundledFiles"))
            .put("forLoader", true)
            .build();
  }

  /**
   * Reports the problems that no other file has, and gives this file's output if types decide it.
   */
  CompletableFuture<Value> emitByTypes(LoaderCall call) {
    String path = call.resourcePath();
    return covering(path)
        .thenApply(
            checked -> {
              Value emitted = checked.answer().get("emitted").get(path);
              if (report(checked, call) || emitted.isPresent()) {
                // A change to any file of the program, even one of types alone, runs this module
                // again.
                call.markUncacheable();
                for (String file : CheckerHost.filesToWatch(checked.answer())) {
                  call.addDependency(file);
                }
              }
              return emitted;
            });
  }

  /** A bundled file that the tsconfig leaves out joins the program, which is then checked again. */
  private synchronized CompletableFuture<Checked> covering(String path) {
    CompletableFuture<Checked> current = latest;
    if (current == null) {
      return start(path);
    }
    return current.thenCompose(
        checked -> checked.files().contains(path) ? current : extend(current, path));
  }

  private synchronized CompletableFuture<Checked> extend(
      CompletableFuture<Checked> lacking, String path) {
    if (latest != lacking) {
      return covering(path);
    }
    return extraRoots.contains(path) || !path.contains(".ts") ? lacking : start(path);
  }

  private CompletableFuture<Checked> start(String path) {
    if (FilePaths.extension(path).contains("ts")) {
      extraRoots.add(path);
    }
    CheckerHost host =
        services
            .shared()
            .get(CheckerHost.class, () -> new CheckerHost(services.scripts(), Value.UNDEFINED));
    CompletableFuture<Checked> started =
        host.check(request.with("extraRoots", Value.ofStrings(extraRoots)))
            .thenApply(answer -> new Checked(answer, new HashSet<>(answer.get("files").strings())));
    latest = started;
    return started;
  }

  /** The first file to see an answer carries its problems. Says whether this was that file. */
  private synchronized boolean report(Checked checked, LoaderCall call) {
    if (checked == lastReported) {
      return false;
    }
    lastReported = checked;
    for (Value issue : checked.answer().get("issues").items()) {
      if (Issues.passes(issue, options, services.root()) && reported.add(issue)) {
        Diagnostic diagnostic = Issues.toDiagnostic(issue);
        call.report(
            options.get("errorsAsWarnings").isTruthy()
                ? diagnostic.withSeverity(Diagnostic.Severity.WARNING)
                : diagnostic);
      }
    }
    return true;
  }
}
