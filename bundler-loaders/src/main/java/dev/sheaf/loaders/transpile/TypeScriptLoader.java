package dev.sheaf.loaders.transpile;

import static java.util.Objects.requireNonNull;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.transform.CompilerOptions;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.resolve.TsConfig;
import dev.sheaf.resolve.TsConfigs;
import dev.sheaf.value.JsRegex;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** {@code ts-loader} and {@code awesome-typescript-loader}. */
final class TypeScriptLoader implements NativeLoader {
  private final LoaderServices services;
  private final Value.Dict options;
  private final Value.Dict overrides;
  private final boolean checks;
  private final @Nullable BabelLoader babel;

  /** By the path of the tsconfig. */
  private final Map<String, Project> projects = new ConcurrentHashMap<>();

  private final Map<String, Project> projectByFolder = new ConcurrentHashMap<>();

  /** A tsconfig with the loader's own options laid over it. */
  private record Project(
      @Nullable TsConfig config,
      Value.Dict compilerOptions,
      Value.Dict request,
      Map<String, TypeScriptPlan> plans,
      ProgramCheck check) {}

  TypeScriptLoader(LoaderSetup setup) {
    this.services = setup.services();
    this.options = setup.options();
    boolean isAwesome = !setup.name().equals("ts-loader");
    if (!isAwesome) {
      setup.supportOnly(
          "transpileOnly",
          "happyPackMode",
          "configFile",
          "configFileName",
          "compilerOptions",
          "context",
          "compiler",
          "appendTsSuffixTo",
          "appendTsxSuffixTo",
          "getCustomTransformers",
          "ignoreDiagnostics",
          "reportFiles",
          "onlyCompileBundledFiles",
          "allowTsInNodeModules",
          "projectReferences",
          "instance",
          "silent",
          "logLevel",
          "logInfoToStdOut",
          "colors",
          "errorFormatter",
          "experimentalWatchApi",
          "experimentalFileCaching",
          "useCaseSensitiveFileNames");
    }
    // awesome-typescript-loader takes compiler options among its own.
    this.overrides =
        (isAwesome ? compilerOptionsAmong(options) : Value.emptyDict())
            .withAll(options.get("compilerOptions"));
    this.checks =
        !options.get("transpileOnly").isTruthy() && !options.get("happyPackMode").isTruthy();
    this.babel =
        isAwesome && options.get("useBabel").isTruthy()
            ? new BabelLoader(
                new LoaderSetup("babel-loader", "", options.get("babelOptions").asDict(), services))
            : null;
  }

  private static Value.Dict compilerOptionsAmong(Value options) {
    Value.DictBuilder found = Value.dict();
    for (String key :
        List.of(
            "target",
            "module",
            "jsx",
            "jsxFactory",
            "lib",
            "strict",
            "allowJs",
            "experimentalDecorators",
            "emitDecoratorMetadata",
            "esModuleInterop",
            "downlevelIteration",
            "noImplicitAny",
            "skipLibCheck")) {
      if (options.get(key).isPresent()) {
        found.put(key, options.get(key));
      }
    }
    return found.build();
  }

  @Override
  public boolean onlyCompiles() {
    return !checks;
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    CompletableFuture<LoaderResult> compiled = compile(input, call, babel == null);
    return babel == null ? compiled : compiled.thenCompose(result -> babel.load(result, call));
  }

  private CompletableFuture<LoaderResult> compile(
      LoaderResult input, LoaderCall call, boolean mayReturnTree) {
    String path = call.resourcePath();
    if (path.endsWith(".d.ts")) {
      throw new BuildFailure(
          Diagnostic.error("A declaration file has no code to bundle")
              .at(Diagnostic.Location.ofFile(path))
              .hint("Import it with 'import type'."));
    }
    Project project = project(call.folder());
    if (project.config() != null) {
      for (String file : project.config().files()) {
        call.chain().reads().file(file);
      }
    }
    String extension = extension(path);
    TypeScriptPlan plan = plan(project, extension, call.folder());
    if (!checks || !path.endsWith(extension)) {
      return Transpiler.run(plan, input, call, mayReturnTree);
    }
    return project
        .check()
        .emitByTypes(call)
        .thenComposeAsync(
            emitted -> {
              if (!emitted.isPresent()) {
                return Transpiler.run(plan, input, call, mayReturnTree);
              }
              call.chain().tookSlowPath(emitted.get("reason").string(""));
              return CompletableFuture.completedFuture(
                  Transpiler.fromAnswer(emitted, input.content(), call));
            },
            services.workers());
  }

  private String extension(String path) {
    if (matches(options.get("appendTsxSuffixTo"), path)) {
      return ".tsx";
    }
    String extension = FilePaths.extension(path);
    return switch (extension) {
      case ".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs" ->
          matches(options.get("appendTsSuffixTo"), path) ? ".ts" : extension;
      default -> ".ts";
    };
  }

  private static boolean matches(Value patterns, String path) {
    for (Value pattern : patterns.items()) {
      JsRegex regex =
          pattern instanceof Value.Regex given
              ? JsRegex.of(given)
              : JsRegex.of(pattern.string(""), "");
      if (regex.test(path)) {
        return true;
      }
    }
    return false;
  }

  private TypeScriptPlan plan(Project project, String extension, String folder) {
    boolean inEsmPackage = false;
    if (CompilerOptions.word(project.compilerOptions(), "module").startsWith("node")) {
      PackageJson owner = services.resolvers().packages().nearest(folder);
      inEsmPackage = owner != null && owner.data().get("type").string("").equals("module");
    }
    String key = inEsmPackage ? extension.concat(" module") : extension;
    TypeScriptPlan plan = project.plans().get(key);
    if (plan == null) {
      plan =
          new TypeScriptPlan(project.request(), project.compilerOptions(), extension, inEsmPackage);
      project.plans().put(key, plan);
    }
    return plan;
  }

  private Project project(String folder) {
    Project project = projectByFolder.get(folder);
    if (project == null) {
      TsConfig config = findConfig(folder);
      String key = config == null ? "" : config.path();
      if (!projects.containsKey(key)) {
        projects.putIfAbsent(key, newProject(config));
      }
      project = requireNonNull(projects.get(key));
      projectByFolder.put(folder, project);
    }
    return project;
  }

  /**
   * The real loader keeps the config that its first file found, so a package's own is never used.
   */
  private @Nullable TsConfig findConfig(String folder) {
    TsConfigs configs = services.resolvers().tsConfigs();
    String name =
        options.get("configFile").or(options.get("configFileName")).string("tsconfig.json");
    if (FilePaths.isAbsolute(name)) {
      return configs.read(name);
    }
    boolean isForeign =
        !FilePaths.contains(services.root(), folder) || folder.contains("/node_modules/");
    TsConfig config = isForeign ? configs.nearest(services.root(), name) : null;
    if (name.indexOf('/') >= 0
        && services.resolvers().files().isFile(FilePaths.resolve(services.root(), name))) {
      return configs.read(FilePaths.resolve(services.root(), name));
    }
    return config != null ? config : configs.nearest(folder, name);
  }

  private Project newProject(@Nullable TsConfig config) {
    Value.Dict request =
        Value.dict()
            .put("root", services.root())
            .put("compiler", options.get("compiler").string("typescript"))
            .put("getCustomTransformers", options.get("getCustomTransformers"))
            .put("ignoreDiagnostics", options.get("ignoreDiagnostics"))
            .build();
    Value.Dict compilerOptions =
        (config == null ? Value.emptyDict() : config.compilerOptions()).withAll(overrides);
    return new Project(
        config,
        compilerOptions,
        request,
        new ConcurrentHashMap<>(),
        new ProgramCheck(services, config, request, options, overrides));
  }
}
