package dev.sheaf.plugins.script;

import dev.sheaf.api.CompilerHooks;
import dev.sheaf.api.SyncHook;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.config.Configs;
import dev.sheaf.config.PluginSpec;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.resolve.Resolution;
import dev.sheaf.resolve.Resolver;
import dev.sheaf.resolve.Resource;
import dev.sheaf.script.Scripts;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Connects one compiler with its JavaScript counterpart. */
final class CompilerBridge {
  private static final String MODULE = "webpack/compilers.js";
  private static final int UNCONNECTED = -1;

  private final ConfigCompiler compiler;
  private final Scripts scripts;
  private final NavigableMap<Integer, CompilationBridge> builds = new TreeMap<>();
  private final Object connecting = new Object();
  private volatile int id = UNCONNECTED;

  private CompilerBridge(ConfigCompiler compiler) {
    this.compiler = compiler;
    this.scripts = compiler.session().scripts();
  }

  static CompilerBridge of(ConfigCompiler compiler) {
    return compiler.attachments().get(CompilerBridge.class, () -> new CompilerBridge(compiler));
  }

  void connect(int scriptId) {
    scripts.register("webpack.compiler." + scriptId, this::answer);
    id = scriptId;
  }

  Value referenceTo(Build build) {
    synchronized (connecting) {
      if (id == UNCONNECTED) {
        connect((int) scripts.main().call(MODULE, "adopt", compiler.options()).number(0));
      }
    }
    remember(build);
    return Value.dict().put("compiler", id).put("compilation", build.number()).build();
  }

  /** Scripts can reach the build in progress and the one before it. Older ones are let go. */
  private synchronized void remember(Build build) {
    builds.computeIfAbsent(build.number(), number -> new CompilationBridge(this, build));
    builds.headMap(builds.lastKey() - 1).clear();
  }

  private synchronized CompilationBridge bridgeOf(int number) {
    CompilationBridge bridge = builds.get(number);
    if (bridge == null) {
      throw new BuildFailure("A plugin used a compilation that later ones have replaced");
    }
    return bridge;
  }

  void tap(ScriptTap tap) {
    CompilerHooks hooks = compiler.hooks();
    String name = tap.name();
    switch (tap.hook()) {
      case "shouldEmit" ->
          hooks
              .shouldEmit()
              .tap(
                  name,
                  tap.stage(),
                  build ->
                      run(tap, Value.UNDEFINED) instanceof Value.Bool answer
                          ? Optional.of(answer.value())
                          : Optional.empty());
      case "assetEmitted" ->
          hooks.assetEmitted().tap(name, tap.stage(), e -> run(tap, describe(e)));
      case "failed" ->
          hooks.failed().tap(name, tap.stage(), why -> run(tap, Value.of(why.message())));
      case "invalid" ->
          hooks.invalid().tap(name, tap.stage(), file -> run(tap, Value.of(file.toString())));
      default -> plainHook(tap.hook()).tap(name, tap.stage(), unused -> run(tap, Value.UNDEFINED));
    }
  }

  /** Returns a hook whose JavaScript arguments all follow from the current compilation. */
  private SyncHook<?> plainHook(String name) {
    CompilerHooks hooks = compiler.hooks();
    return switch (name) {
      case "beforeRun" -> hooks.beforeRun();
      case "run" -> hooks.run();
      case "watchRun" -> hooks.watchRun();
      case "normalModuleFactory" -> hooks.normalModuleFactory();
      case "contextModuleFactory" -> hooks.contextModuleFactory();
      case "beforeCompile" -> hooks.beforeCompile();
      case "compile" -> hooks.compile();
      case "thisCompilation" -> hooks.thisCompilation();
      case "compilation" -> hooks.compilation();
      case "make" -> hooks.make();
      case "finishMake" -> hooks.finishMake();
      case "afterCompile" -> hooks.afterCompile();
      case "emit" -> hooks.emit();
      case "afterEmit" -> hooks.afterEmit();
      case "done" -> hooks.done();
      case "afterDone" -> hooks.afterDone();
      case "watchClose" -> hooks.watchClose();
      case "shutdown" -> hooks.shutdown();
      default -> throw new IllegalArgumentException("No compiler hook is named " + name);
    };
  }

  private static Value describe(CompilerHooks.EmittedAsset emitted) {
    return Value.dict()
        .put("name", emitted.asset().name())
        .put("targetPath", emitted.file().toString())
        .build();
  }

  private Value run(ScriptTap tap, Value payload) {
    Build build = compiler.latestBuild();
    Value reference = build != null ? referenceTo(build) : Value.dict().put("compiler", id).build();
    return runTap(reference, "compiler", tap, payload);
  }

  Value runTap(Value reference, String owner, ScriptTap tap, Value payload) {
    Value index = Value.of(tap.index());
    String subject = "the plugin " + tap.name() + " in the '" + tap.hook() + "' hook";
    return scripts
        .main()
        .callFor(subject, MODULE, "runTap", reference, Value.of(owner), index, payload);
  }

  /** Answers {@code send} in JavaScript: a build's number or 0, a method, and its arguments. */
  private Value answer(List<Value> call) {
    int number = (int) call.get(0).number(0);
    String method = call.get(1).string("");
    Arguments arguments = new Arguments(call.subList(2, call.size()));
    if (number != 0) {
      return bridgeOf(number).answer(method, arguments);
    }
    return switch (method) {
      case "isWatching" -> Value.of(compiler.isWatching());
      case "changedFiles" -> changedFiles();
      case "resolve" -> resolve(arguments.text(0), arguments.text(1), arguments.get(2));
      case "addPlugin" -> addPlugin(arguments.get(0));
      default -> throw new IllegalArgumentException("A compiler has no method " + method);
    };
  }

  private Value addPlugin(Value spec) {
    String name = spec.get("name").string("");
    PluginSpec plugin = new PluginSpec(name, spec.get("options"), spec.get("arguments").items());
    if (Configs.setsOptions(plugin, compiler.config(), compiler.environment())) {
      throw new BuildFailure(
          name + " changes the options, so it must be applied before the first build starts");
    }
    compiler.apply(plugin);
    return Value.UNDEFINED;
  }

  private Value changedFiles() {
    Build build = compiler.latestBuild();
    if (build == null || build.number() == 1) {
      return Value.UNDEFINED;
    }
    List<String> modified = new ArrayList<>();
    List<String> removed = new ArrayList<>();
    for (String path : build.changedPaths()) {
      boolean exists = compiler.files().isFile(path) || compiler.files().isFolder(path);
      (exists ? modified : removed).add(path);
    }
    return Value.dict()
        .put("modified", Value.ofStrings(modified))
        .put("removed", Value.ofStrings(removed))
        .build();
  }

  private Value resolve(String folder, String request, Value overrides) {
    String category = overrides.get("dependencyType").string("esm");
    Resolver resolver = compiler.resolvers().of(compiler.config().resolve(), category);
    Resolution found = resolver.with(overrides).resolve(folder, request);
    if (found instanceof Resource resource) {
      return Value.of(resource.text());
    }
    return found instanceof Resolution.Ignored ? Value.FALSE : Value.UNDEFINED;
  }
}
