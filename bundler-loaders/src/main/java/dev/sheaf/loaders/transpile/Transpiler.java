package dev.sheaf.loaders.transpile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Logger;
import dev.sheaf.api.SourceMap;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.js.ast.Comment;
import dev.sheaf.js.ast.Expr;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.ast.Stmt;
import dev.sheaf.js.lower.Leftovers;
import dev.sheaf.js.lower.Lowerer;
import dev.sheaf.js.minify.Renamer;
import dev.sheaf.js.printer.PrintOptions;
import dev.sheaf.js.printer.Printer;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.ParseShortcut;
import dev.sheaf.loaders.typecheck.Issues;
import dev.sheaf.source.Source;
import dev.sheaf.sourcemap.MappedText;
import dev.sheaf.sourcemap.SourceMaps;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Carries out a plan: natively wherever that behaves as the real compiler would. */
final class Transpiler {
  private Transpiler() {}

  static CompletableFuture<LoaderResult> run(
      Plan plan, LoaderResult input, LoaderCall call, boolean mayReturnTree) {
    Content text = input.content();
    String obstacle = plan.obstacle(text);
    if (obstacle != null) {
      return runReal(plan, text, call, obstacle);
    }
    boolean returnsTree = mayReturnTree && call.feedsParser();
    LoaderResult known = returnsTree ? recall(plan, text, call) : null;
    if (known != null) {
      return CompletableFuture.completedFuture(known);
    }
    Attempt attempt = compile(plan, text, call);
    if (attempt.result() == null) {
      return runReal(plan, text, call, attempt.obstacle());
    }
    if (attempt.notice() != null) {
      call.logger().log(Logger.Level.WARN, attempt.notice());
    }
    return returnsTree
        ? CompletableFuture.completedFuture(attempt.result())
        : LoaderResult.now(print(attempt.result(), call));
  }

  /** Why {@link #run} would need the real compiler for a text, or null. That is not run. */
  static @Nullable String obstacle(Plan plan, Content text, LoaderCall call) {
    String obstacle = plan.obstacle(text);
    if (obstacle != null) {
      return obstacle;
    }
    Attempt attempt = compile(plan, text, call);
    return attempt.result() == null ? attempt.obstacle() : null;
  }

  /** A file's finished tree, or else what stood in its way. */
  private record Attempt(
      LoaderResult.@Nullable Parsed result, String obstacle, @Nullable String notice) {
    static Attempt stoppedBy(String obstacle) {
      return new Attempt(null, obstacle, null);
    }
  }

  private static Attempt compile(Plan plan, Content text, LoaderCall call) {
    LoaderResult.Parsed parsed;
    try {
      parsed = parse(plan, text, call);
    } catch (BuildFailure syntaxError) {
      String otherSyntax = plan.otherSyntax();
      if (otherSyntax == null) {
        throw syntaxError;
      }
      return Attempt.stoppedBy(otherSyntax);
    }
    String obstacle = plan.obstacle(parsed.program());
    if (obstacle != null) {
      return Attempt.stoppedBy(obstacle);
    }
    LoaderResult.Parsed result = lower(plan, parsed);
    Features lacked = plan.options().lowering().unsupported();
    String context = call.chain().services().config().context().toString();
    return new Attempt(
        result, "", Leftovers.bigIntNotice(parsed.program(), parsed.source(), lacked, context));
  }

  /** The persistent cache only has what met no obstacle when it was parsed under the same plan. */
  private static @Nullable LoaderResult recall(Plan plan, Content text, LoaderCall call) {
    ParseShortcut shortcut = call.chain().shortcut();
    String extras = shortcut == null ? null : plan.extras();
    if (shortcut == null || extras == null) {
      return null;
    }
    return shortcut.find(
        text,
        plan.options(),
        extras.concat(plan.addsUseStrict() ? " strict" : " sloppy"),
        () -> lower(plan, parse(plan, text, call)));
  }

  private static LoaderResult.Parsed parse(Plan plan, Content text, LoaderCall call) {
    return call.chain().parse(text, plan.options().withLowering(Lowering.NONE));
  }

  private static LoaderResult.Parsed lower(Plan plan, LoaderResult.Parsed parsed) {
    Source source = parsed.source();
    Lowering lowering = plan.loweringFor(parsed.program());
    Program program = plan.beforeLowering(parsed.program(), source, lowering);
    if (plan.addsUseStrict() && !program.isStrict()) {
      program = withUseStrict(program);
    }
    return new LoaderResult.Parsed(
        parsed.content(),
        source,
        plan.afterLowering(Lowerer.lower(program, source, lowering), source),
        parsed.options().withLowering(lowering));
  }

  private static Program withUseStrict(Program program) {
    List<Stmt> body = new ArrayList<>(program.body());
    body.add(0, new Stmt.Directive(Expr.NO_POS, "use strict"));
    return program.withBody(body);
  }

  /** The text for a loader that comes after this one. */
  private static Content print(LoaderResult.Parsed parsed, LoaderCall call) {
    Program program = parsed.program();
    PrintOptions options =
        PrintOptions.READABLE.withUnsupported(parsed.options().lowering().unsupported());
    MappedText.Builder text = MappedText.builder();
    for (Comment license : program.licenseComments()) {
      text.append(license.text()).append("\n");
    }
    MappedText printed =
        text.append(
                Printer.print(
                    program.body(),
                    options,
                    Renamer.renameFile(program, null),
                    call.wantsSourceMap() ? parsed.source() : null))
            .build();
    return Content.of(printed.bytes(), printed.through(parsed.content().sourceMap()).sourceMap());
  }

  static CompletableFuture<LoaderResult> runReal(
      Plan plan, Content text, LoaderCall call, String reason) {
    call.chain().tookSlowPath(reason);
    CompletableFuture<LoaderResult> compiled =
        plan.runRealCompiler(text, call, reason)
            .thenApply(answer -> fromAnswer(answer, text, call));
    return plan.options().reactRefresh()
        ? compiled.thenApplyAsync(
            result -> withRefresh(result, call), call.chain().services().workers())
        : compiled;
  }

  /** What the real compiler adds for React Fast Refresh calls functions that we must supply. */
  private static LoaderResult withRefresh(LoaderResult compiled, LoaderCall call) {
    LoaderResult.Parsed parsed =
        call.chain().parse(compiled.content(), TransformOptions.DEFAULT.withReactRefresh(true));
    return call.feedsParser() ? parsed : new LoaderResult.Text(print(parsed, call));
  }

  static LoaderResult fromAnswer(Value answer, Content input, LoaderCall call) {
    for (String file : answer.get("dependencies").strings()) {
      call.addDependency(file);
    }
    List<Diagnostic> errors = new ArrayList<>();
    for (Value error : answer.get("errors").items()) {
      errors.add(Issues.toDiagnostic(error, Source.of(call.resourcePath(), input.bytes())));
    }
    if (!errors.isEmpty()) {
      throw new BuildFailure(errors);
    }
    if (!(answer.get("code") instanceof Value.Str code)) {
      return new LoaderResult.Text(input);
    }
    SourceMap map = call.wantsSourceMap() ? SourceMaps.fromValue(answer.get("map")) : null;
    if (map != null) {
      SourceMap earlier = input.sourceMap();
      map =
          earlier != null
              ? SourceMaps.compose(map, earlier)
              : new SourceMap(
                  List.of(call.resourcePath()), List.of(input.text()), map.names(), map.mappings());
    }
    return new LoaderResult.Text(Content.of(code.value().getBytes(UTF_8), map));
  }
}
