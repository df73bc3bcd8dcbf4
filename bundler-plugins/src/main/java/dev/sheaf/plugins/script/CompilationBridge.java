package dev.sheaf.plugins.script;

import dev.sheaf.api.CompilationHooks;
import dev.sheaf.api.Logger;
import dev.sheaf.api.ModuleRequest;
import dev.sheaf.api.SyncHook;
import dev.sheaf.api.Value;
import dev.sheaf.api.WaterfallHook;
import dev.sheaf.build.Build;
import dev.sheaf.build.ChildBuilds;
import dev.sheaf.fs.Reads;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.PathData;
import dev.sheaf.stats.BuildReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Connects one build with its JavaScript compilation. */
final class CompilationBridge {
  private final CompilerBridge compiler;
  private final Build build;
  private final AssetCalls assets;
  private final ProblemCalls problems;
  private final GraphCalls graph;

  CompilationBridge(CompilerBridge compiler, Build build) {
    this.compiler = compiler;
    this.build = build;
    this.assets = new AssetCalls(build);
    this.problems = new ProblemCalls(build);
    this.graph = new GraphCalls(build);
  }

  Value answer(String method, Arguments a) {
    return switch (method) {
      case "hash" -> build.hash().isEmpty() ? Value.UNDEFINED : Value.of(build.hash());
      case "layout" -> graph.layout();
      case "modules" -> graph.modules();
      case "chunkModules" -> graph.modulesOfChunk(a.integer(0));
      case "assetNames" -> assets.names();
      case "assets" -> assets.all();
      case "asset" -> assets.describe(build.asset(a.text(0)));
      case "contentBytes" -> new Value.Bytes(assets.content(a.integer(0)).bytes());
      case "contentSize" -> Value.of(assets.content(a.integer(0)).size());
      case "contentMap" -> assets.map(a.integer(0));
      case "emitAsset" -> assets.emit(a.text(0), a.get(1), a.get(2));
      case "setAsset" -> assets.set(a.text(0), a.get(1), a.get(2));
      case "emittedAssets" -> Value.ofStrings(build.emitted());
      case "wantsSourceMaps" -> Value.of(!build.config().sourceMaps().isEmpty());
      case "problems" -> problems.list(a.text(0));
      case "setProblems" -> problems.replace(a.text(0), a.get(1));
      case "dependencies" -> dependencies(a.text(0));
      case "fillPath" -> fillPath(a.text(0), a.get(1));
      case "statsJson" -> build.toJson(a.get(0));
      case "statsText" -> Value.of(build.toText(a.get(0)));
      case "times" -> times();
      case "runChild" -> runChild(a.get(0));
      default -> {
        perform(method, a);
        yield Value.UNDEFINED;
      }
    };
  }

  private void perform(String method, Arguments a) {
    switch (method) {
      case "tap" -> tap(ScriptTap.of(a.get(0)));
      case "renameAsset" -> build.renameAsset(a.text(0), a.text(1));
      case "deleteAsset" -> build.deleteAsset(a.text(0));
      case "removeAsset" -> build.assetTable().remove(a.text(0));
      case "setChunkId" -> build.chunks().get(a.integer(0)).setId(a.get(1));
      case "setChunkFiles" ->
          build
              .assetTable()
              .setFilesOf(a.integer(0), !a.text(1).equals("files"), a.get(2).strings());
      case "addDependencies" -> addDependencies(a.text(0), a.get(1).strings());
      case "log" -> {
        Logger.Level level = Logger.Level.valueOf(a.text(1).toUpperCase(Locale.ROOT));
        build.logger(a.text(0)).log(level, a.text(2));
      }
      default -> throw new IllegalArgumentException("A compilation has no method " + method);
    }
  }

  private void tap(ScriptTap tap) {
    if (tap.hook().contains("ModuleFactory.")) {
      factoryHook(tap.hook()).tap(tap.name(), tap.stage(), request -> edit(tap, request));
    } else {
      plainHook(tap.hook()).tap(tap.name(), tap.stage(), unused -> run(tap, Value.UNDEFINED));
    }
  }

  private SyncHook<?> plainHook(String name) {
    CompilationHooks hooks = build.hooks();
    return switch (name) {
      case "finishModules" -> hooks.finishModules();
      case "seal" -> hooks.seal();
      case "afterChunks" -> hooks.afterChunks();
      case "beforeChunkIds" -> hooks.beforeChunkIds();
      case "processAssets" -> hooks.processAssets();
      case "afterProcessAssets" -> hooks.afterProcessAssets();
      case "afterSeal" -> hooks.afterSeal();
      default -> throw new IllegalArgumentException("No compilation hook is named " + name);
    };
  }

  private WaterfallHook<ModuleRequest> factoryHook(String name) {
    var factory = name.startsWith("normal") ? build.normalFactory() : build.contextFactory();
    return name.endsWith(".beforeResolve") ? factory.beforeResolve() : factory.afterResolve();
  }

  private ModuleRequest edit(ScriptTap tap, ModuleRequest request) {
    if (request.ignored()) {
      return request;
    }
    Value given =
        Value.dict()
            .put("request", request.request())
            .put("context", request.context())
            .put("issuer", request.issuer())
            .put("resource", request.resource())
            .build();
    Value edited = run(tap, given);
    return new ModuleRequest(
        edited.get("request").string(request.request()),
        edited.get("context").string(request.context()),
        request.issuer(),
        edited.get("resource").stringOrNull(),
        edited.get("ignored").isTruthy());
  }

  private Value run(ScriptTap tap, Value payload) {
    return compiler.runTap(compiler.referenceTo(build), "compilation", tap, payload);
  }

  private Value dependencies(String kind) {
    Reads reads = build.files().reads();
    return Value.ofStrings(
        switch (kind) {
          case "file" -> reads.files();
          case "context" -> reads.folders();
          default -> reads.missing();
        });
  }

  private void addDependencies(String kind, List<String> paths) {
    for (String path : paths) {
      if (kind.equals("context")) {
        build.addFolderDependency(Path.of(path));
      } else {
        build.addFileDependency(Path.of(path));
      }
    }
  }

  private Value fillPath(String template, Value facts) {
    PathData data = new PathData();
    if (facts.get("filename") instanceof Value.Str file) {
      data.file(file.value());
    }
    Value chunk = facts.get("chunk");
    String id =
        chunk.get("id") instanceof Value.Num number
            ? Long.toString((long) number.value())
            : chunk.get("id").string("");
    if (chunk.isPresent()) {
      data.text("id", id).text("name", chunk.get("name").string(id));
    }
    Value.DictBuilder info = Value.dict();
    StringBuilder path = new StringBuilder();
    for (FileNameTemplate.Part part : FileNameTemplate.parse(template).parts()) {
      String hash = hashFor(part.name(), facts).stringOrNull();
      if (hash == null) {
        path.append(part.expand(data));
        continue;
      }
      String shown =
          part.length() == 0 ? hash : hash.substring(0, Math.min(part.length(), hash.length()));
      path.append(shown);
      info.put("immutable", true).put(part.name().equals("hash") ? "fullhash" : part.name(), shown);
    }
    return Value.dict().put("path", path.toString()).put("info", info.build()).build();
  }

  private static Value hashFor(String placeholder, Value facts) {
    return switch (placeholder) {
      case "hash", "fullhash" -> facts.get("hash");
      case "chunkhash" -> facts.get("chunk").get("hash");
      case "contenthash" -> facts.get("contentHash");
      default -> Value.UNDEFINED;
    };
  }

  private Value times() {
    BuildReport report = build.report();
    return Value.dict()
        .put("start", (double) report.startMillis())
        .put("end", (double) report.endMillis())
        .build();
  }

  private Value runChild(Value child) {
    Build result =
        ChildBuilds.run(
            build,
            child.get("name").string("child"),
            child.get("output"),
            child.get("plugins").items(),
            child.get("sharesAssets").isTruthy());
    return result.scriptReference().get("compilation");
  }
}
