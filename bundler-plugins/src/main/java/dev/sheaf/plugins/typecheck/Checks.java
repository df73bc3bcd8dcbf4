package dev.sheaf.plugins.typecheck;

import static java.util.Objects.requireNonNull;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.loaders.typecheck.CheckSettings;
import dev.sheaf.loaders.typecheck.CheckerHost;
import dev.sheaf.loaders.typecheck.Findings;
import dev.sheaf.loaders.typecheck.ProgramFiles;
import dev.sheaf.loaders.typecheck.TypeChecker;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** The checks of one compiler's builds, one after another. */
final class Checks {
  private final ConfigCompiler compiler;
  private final CheckerOptions options;
  private final CheckSettings settings;
  private final CheckerHooks hooks;
  private final IssueReport report;
  private final TypeChecker checker;
  private final ProgramFiles programFiles;

  private volatile @Nullable Build current;
  private long startMillis;
  private CompletableFuture<Findings> latest = CompletableFuture.completedFuture(Findings.NONE);

  Checks(ConfigCompiler compiler, CheckerOptions options) {
    this.compiler = compiler;
    this.options = options;
    this.settings = options.settings();
    this.hooks = options.hooks();
    this.report = options.report();
    CheckerHost host = new CheckerHost(compiler.session().scripts(), options.memoryLimit());
    this.checker = new TypeChecker("plugin " + settings.configFile(), host, compiler.services());
    this.programFiles = new ProgramFiles(compiler.services());
  }

  private boolean runsInBackground() {
    return compiler.isWatching() && options.isAsync(compiler);
  }

  void start(Build build) {
    Build overtaken = current;
    if (overtaken != null && !latest.isDone()) {
      hooks.canceled(overtaken);
    }
    current = build;
    startMillis = System.currentTimeMillis();
    CompletableFuture<Value> mayStart = hooks.start(build);
    latest =
        latest
            .exceptionally(reported -> Findings.NONE)
            .thenCompose(idle -> mayStart)
            .thenCompose(allowed -> check(build));
  }

  /** A build that was overtaken while it waited its turn needs no check. */
  private CompletableFuture<Findings> check(Build build) {
    if (build != current) {
      return CompletableFuture.completedFuture(Findings.NONE);
    }
    String configFile = requireNonNull(settings.configFile());
    if (!new File(configFile).isFile()) {
      throw new BuildFailure(
          Diagnostic.error("The type checker cannot find " + configFile)
              .hint("Create it, or name another with the option typescript.configFile."));
    }
    checker.refresh();
    return checker.check(settings);
  }

  CompletionStage<?> compiled(Build build) {
    if (compiler.isWatching()) {
      programFiles.dependOnListed(settings, build.changedPaths());
    }
    ModuleGraph graph = requireNonNull(build.results().graph());
    long since = startMillis;
    latest =
        latest.thenComposeAsync(
            findings ->
                ProgramFiles.wereDeclaredSince(graph, since)
                    ? check(build)
                    : CompletableFuture.completedFuture(findings),
            build.workers());
    return runsInBackground()
        ? CompletableFuture.completedFuture(build)
        : problemsOf(build).thenAccept(problems -> problems.forEach(build::report));
  }

  void done(Build build) {
    if (runsInBackground()) {
      if (!latest.isDone()) {
        hooks.waiting(build);
      }
      var unused = problemsOf(build).thenAccept(problems -> announce(build, problems));
    }
  }

  private CompletableFuture<List<Diagnostic>> problemsOf(Build build) {
    return latest
        .thenApplyAsync(findings -> problemsOf(build, findings), build.workers())
        .exceptionally(thrown -> failed(build, thrown));
  }

  private List<Diagnostic> problemsOf(Build build, Findings findings) {
    if (build != current) {
      return List.of();
    }
    if (compiler.isWatching()) {
      programFiles.dependOnRead(findings);
    }
    List<Value> wanted = report.wanted(findings.issues());
    Set<String> unparsed = ProgramFiles.thatFailed(requireNonNull(build.results().graph()));
    wanted.removeIf(issue -> unparsed.contains(issue.get("file").string("")));
    return hooks.issues(build, wanted, runsInBackground()).stream().map(report::format).toList();
  }

  /** A checker that failed must never read as one that found nothing. */
  private List<Diagnostic> failed(Build build, Throwable thrown) {
    Throwable cause = BuildFailure.unwrap(thrown);
    List<Diagnostic> problems =
        new ArrayList<>(
            cause instanceof BuildFailure failure
                ? failure.diagnostics()
                : List.of(Diagnostic.error("The type checker failed: " + cause)));
    try {
      hooks.error(build, problems.get(0).message());
    } catch (BuildFailure inHook) {
      problems.addAll(inHook.diagnostics());
    }
    return problems;
  }

  private void announce(Build build, List<Diagnostic> problems) {
    if (build != current) {
      return;
    }
    if (options.showsInPage()) {
      compiler.attachments().get(LateProblems.class, LateProblems::new).announce(problems);
    }
    report.log(compiler, problems);
  }
}
