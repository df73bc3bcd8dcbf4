package dev.sheaf.loaders.script;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Diagnostic.Severity;
import dev.sheaf.api.Logger;
import dev.sheaf.api.SourceMap;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoadPlan;
import dev.sheaf.loader.LoaderChain;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderUse;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.resolve.Resolution;
import dev.sheaf.resolve.Resource;
import dev.sheaf.script.CurrentCompilation;
import dev.sheaf.script.ScriptErrors;
import dev.sheaf.script.ScriptException;
import dev.sheaf.script.ScriptHost;
import dev.sheaf.sourcemap.SourceMaps;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Java's side of some neighbouring JavaScript loaders at work on one module. */
final class LoaderRun {
  private final LoaderChain chain;
  private final int from;
  private final int to;
  private final Supplier<CompletableFuture<LoaderResult>> rest;
  private final ScriptHost host;

  LoaderRun(
      LoaderChain chain,
      int from,
      int to,
      Supplier<CompletableFuture<LoaderResult>> rest,
      ScriptHost host) {
    this.chain = chain;
    this.from = from;
    this.to = to;
    this.rest = rest;
    this.host = host;
  }

  /** Returns the {@code Job} of {@code host/loader/context.js}. */
  Value describe() {
    LoadPlan plan = chain.plan();
    List<Value> loaders = new ArrayList<>();
    for (LoaderUse use : plan.loaders()) {
      loaders.add(
          Value.dict()
              .put("name", use.name())
              .put("path", use.path())
              .put("query", use.query())
              .put("ident", use.ident())
              .put("options", LoaderSettings.visibleTo(host, use.options()))
              .put("type", moduleTypeOf(use))
              .build());
    }
    Resource match = plan.matchResource();
    return Value.dict()
        .put("loaders", new Value.Array(loaders))
        .put("from", from)
        .put("to", to)
        .put("path", plan.resource().path())
        .put("query", plan.resource().query())
        .put("fragment", plan.resource().fragment())
        .put("folder", plan.folder())
        .put("matchResource", match == null ? null : match.text())
        .put("identifier", chain.moduleKey())
        .put("layer", plan.layer())
        .put("type", chain.type())
        .build();
  }

  /** Returns what a loader's extension or package says that it is, if either does. */
  private @Nullable String moduleTypeOf(LoaderUse use) {
    if (use.kind() != LoaderUse.Kind.COMMONJS) {
      return use.kind() == LoaderUse.Kind.MODULE ? "module" : null;
    }
    if (use.path().endsWith(".cjs")) {
      return "commonjs";
    }
    PackageJson owner =
        chain.services().resolvers().packages().nearest(FilePaths.parent(use.path()));
    return owner == null ? null : owner.data().get("type").stringOrNull();
  }

  /** Answers a call from the script. */
  CompletableFuture<Value> answer(String method, Value argument) {
    String request = argument.get("request").string("");
    return switch (method) {
      case "rest" -> {
        apply(argument);
        yield rest.get().thenApply(LoaderRun::toValue);
      }
      case "loadModule" -> chain.loadModule(request).thenApply(LoaderRun::toValue);
      case "importModule" ->
          chain.importModule(request, argument.get("options")).thenApply(Value::of);
      case "resolve" -> completedFuture(resolve(request, argument));
      case "settings" -> completedFuture(LoaderSettings.of(chain, host));
      case "options" ->
          completedFuture(LoaderSettings.visibleTo(host, chain.services().config().options()));
      case "compilation" -> completedFuture(compilationReference());
      default -> throw new IllegalArgumentException("Loaders cannot ask for " + method);
    };
  }

  private Value compilationReference() {
    if (!chain.services().scripts().isMain(host)) {
      return Value.UNDEFINED;
    }
    return chain
        .services()
        .shared()
        .get(CurrentCompilation.class, CurrentCompilation::new)
        .reference();
  }

  private Value resolve(String request, Value argument) {
    String folder = argument.get("folder").string("");
    Resolution found = chain.resolve(folder, request, argument.get("options"));
    if (found instanceof Resolution.Failed failed) {
      Diagnostic reason = failed.reason();
      String problem = "Can't resolve '" + request + "' in '" + folder + "'";
      throw new BuildFailure(reason == null ? problem : problem + ": " + reason.message());
    }
    if (found instanceof Resource resource) {
      return Value.dict()
          .put("text", resource.text())
          .put("path", resource.path())
          .put("query", resource.query())
          .put("fragment", resource.fragment())
          .build();
    }
    return Value.dict().put("text", false).put("path", false).build();
  }

  /** Takes in what the script returned. */
  LoaderResult finish(Value outcome) {
    apply(outcome.get("effects"));
    if (outcome.get("failure").isPresent()) {
      throw new BuildFailure(describe(outcome.get("failure"), " failed: "));
    }
    return new LoaderResult.Text(contentOf(outcome));
  }

  /** Names the loader in a failure of the whole host, such as {@code process.exit}. */
  RuntimeException explain(Throwable thrown) {
    Throwable cause = BuildFailure.unwrap(thrown);
    if (!(cause instanceof ScriptException script)
        || script.kind() == ScriptException.Kind.THROWN) {
      return cause instanceof RuntimeException failure ? failure : new IllegalStateException(cause);
    }
    String stack = String.valueOf(script.diagnostics().get(0).details());
    for (LoaderUse use : chain.plan().loaders().subList(from, to)) {
      if (stack.contains(use.path()) && script.kind() != ScriptException.Kind.NEVER_FINISHED) {
        return new BuildFailure(script.blame("The loader '" + use.name() + "'").at(null));
      }
    }
    String subject =
        script.kind() == ScriptException.Kind.NEVER_FINISHED
            ? "The loader "
            : "A script that ran beside ";
    return new BuildFailure(script.blame(subject + names()).at(null));
  }

  /** Says whose work this is, for when it takes too long. */
  String subject() {
    String file = FilePaths.relative(chain.services().root(), chain.plan().resource().path());
    return "the loader " + names() + " on " + file;
  }

  private String names() {
    StringJoiner names = new StringJoiner("' or '", "'", "'");
    for (LoaderUse use : chain.plan().loaders().subList(from, to)) {
      names.add(use.name());
    }
    return names.toString();
  }

  private void apply(Value effects) {
    effects.get("files").strings().forEach(chain.reads()::file);
    effects.get("folders").strings().forEach(chain.reads()::folder);
    effects.get("missing").strings().forEach(chain.reads()::missing);
    for (Value asset : effects.get("assets").items()) {
      chain.emit(
          new Asset(asset.get("name").string(""), contentOf(asset), asset.get("info").asDict()));
    }
    for (Value error : effects.get("errors").items()) {
      chain.report(describe(error, " reports: "));
    }
    for (Value warning : effects.get("warnings").items()) {
      chain.report(describe(warning, " warns: ").withSeverity(Severity.WARNING));
    }
    for (Value line : effects.get("log").items()) {
      Logger.Level level =
          Logger.Level.valueOf(line.get("level").string("").toUpperCase(Locale.ROOT));
      chain
          .services()
          .loggers()
          .apply(line.get("origin").string(""))
          .log(level, line.get("message").string(""));
    }
    if (effects.get("cacheable").isFalse()) {
      chain.markUncacheable();
    }
    if (effects.get("type") instanceof Value.Str type) {
      chain.setType(type.value());
    }
    if (effects.get("sideEffectFree") instanceof Value.Bool free) {
      chain.setSideEffects(!free.value());
    }
  }

  /** The place stays open for the module's file; where the script was is in the details. */
  private static Diagnostic describe(Value problem, String verb) {
    Diagnostic error =
        ScriptErrors.describe(
            problem.get("name").string("Error"),
            problem.get("message").string(""),
            problem.get("stack").string(""));
    return Diagnostic.error(
            "The loader '" + problem.get("loader").string("") + "'" + verb + error.message())
        .hint(problem.get("hint").stringOrNull())
        .details(error.details());
  }

  private static Content contentOf(Value holder) {
    Value content = holder.get("content");
    byte[] bytes =
        content instanceof Value.Bytes binary
            ? binary.value()
            : content.string("").getBytes(StandardCharsets.UTF_8);
    return Content.of(bytes, SourceMaps.fromValue(holder.get("map")));
  }

  private static Value toValue(LoaderResult result) {
    Content content = result.content();
    SourceMap map = content.sourceMap();
    return Value.dict()
        .put("content", new Value.Bytes(content.bytes()))
        .put("map", map == null ? null : SourceMaps.toValue(map, null))
        .build();
  }
}
