package dev.sheaf.plugins.typecheck;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.build.Internals;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.DiagnosticText;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loaders.typecheck.CheckerHost;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/**
 * Starts a check with each build. A single build waits for it and takes its problems. A watching
 * one may go on without, and the problems are then logged and shown in the page.
 */
final class TypeCheckPlugin implements Plugin {
  private final Value given;

  TypeCheckPlugin(Value options) {
    this.given = options;
  }

  @Override
  public void apply(Compiler compiler) {
    CheckerOptions options = new CheckerOptions(given, FilePaths.of(compiler.context()));
    if (!options.isEnabled()) {
      return;
    }
    Checks checks = new Checks((ConfigCompiler) compiler, options);
    compiler.hooks().thisCompilation().tap(CheckerOptions.NAME, checks::start);
    compiler.hooks().afterCompile().tapAsync(CheckerOptions.NAME, 0, checks::afterCompile);
    compiler.hooks().afterDone().tap(CheckerOptions.NAME, stats -> checks.afterBuild());
  }

  /** The checks of one compiler, one after another. */
  private static final class Checks {
    private final ConfigCompiler compiler;
    private final CheckerOptions options;
    private @Nullable CheckerHost host;
    private @Nullable Compilation current;
    private CompletableFuture<List<Diagnostic>> problems =
        CompletableFuture.completedFuture(List.of());
    private CompletableFuture<List<String>> watched = CompletableFuture.completedFuture(List.of());

    Checks(ConfigCompiler compiler, CheckerOptions options) {
      this.compiler = compiler;
      this.options = options;
    }

    private boolean runsInBackground() {
      return compiler.isWatching() && options.isAsync(compiler);
    }

    synchronized void start(Compilation compilation) {
      if (!compiler.files().isFile(options.configFile())) {
        throw new BuildFailure(
            Diagnostic.error("The type checker cannot find " + options.configFile())
                .hint("Create it, or name another with the option typescript.configFile."));
      }
      CheckerHost checker = host;
      if (checker == null) {
        checker = new CheckerHost(Internals.of(compilation).scripts(), options.memoryLimit());
        host = checker;
        if (runsInBackground()) {
          watched =
              checker
                  .listFiles(options.request())
                  .thenApply(CheckerHost::filesToWatch)
                  .exceptionally(failure -> List.of());
        }
      }
      if (!problems.isDone()) {
        options.callHook("canceled", Value.UNDEFINED);
      }
      options.callHook("start", Value.UNDEFINED);
      current = compilation;
      CheckerHost running = checker;
      problems =
          CompletableFuture.allOf(problems, watched)
              .thenCompose(idle -> check(running, compilation))
              .exceptionally(this::failed);
    }

    /** A build that was overtaken while it waited its turn needs no check. */
    private synchronized CompletableFuture<List<Diagnostic>> check(
        CheckerHost checker, Compilation compilation) {
      return compilation != current
          ? CompletableFuture.completedFuture(List.of())
          : checker
              .check(options.request())
              .thenApplyAsync(this::problemsOf, Internals.of(compilation).workers());
    }

    private List<Diagnostic> problemsOf(Value answer) {
      synchronized (this) {
        watched = CompletableFuture.completedFuture(CheckerHost.filesToWatch(answer));
      }
      List<Value> wanted = answer.get("issues").items().stream().filter(options::wants).toList();
      return options.callHook("issues", new Value.Array(wanted)).items().stream()
          .map(options::format)
          .toList();
    }

    /** A checker that failed must never read as one that found nothing. */
    private List<Diagnostic> failed(Throwable thrown) {
      Throwable cause = BuildFailure.unwrap(thrown);
      options.callHook("error", Value.of(cause.getMessage()));
      return cause instanceof BuildFailure failure
          ? failure.diagnostics()
          : List.of(Diagnostic.error("The type checker failed: " + cause));
    }

    synchronized CompletionStage<?> afterCompile(Compilation compilation) {
      if (compilation != current) {
        return CompletableFuture.completedFuture(compilation);
      }
      if (runsInBackground()) {
        return watch(compilation);
      }
      return problems.thenCompose(
          found -> {
            found.forEach(compilation::report);
            return watch(compilation);
          });
    }

    /** Files that hold only types are in no bundle, yet a change to one must start a check. */
    private synchronized CompletableFuture<Void> watch(Compilation compilation) {
      return watched.thenAccept(
          files -> files.forEach(file -> compilation.addFileDependency(Path.of(file))));
    }

    synchronized void afterBuild() {
      if (runsInBackground()) {
        Compilation checked = current;
        options.callHook("waiting", Value.UNDEFINED);
        CompletableFuture<?> unused = problems.thenAccept(found -> announce(checked, found));
      }
    }

    private synchronized void announce(@Nullable Compilation checked, List<Diagnostic> found) {
      if (checked != current) {
        return;
      }
      for (Diagnostic problem : found) {
        options.log(
            compiler,
            problem.isError() ? Logger.Level.ERROR : Logger.Level.WARN,
            new DiagnosticText(compiler.context(), false).render(problem));
      }
      if (found.isEmpty()) {
        options.log(compiler, Logger.Level.INFO, "No type errors.");
      }
      if (options.showsInPage()) {
        compiler.attachments().get(LateProblems.class, LateProblems::new).announce(found);
      }
    }
  }
}
