package dev.sheaf.loaders.transpile;

import static java.util.Objects.requireNonNull;

import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.transform.CompilerOptions;
import dev.sheaf.loader.CompilingLoader;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loaders.typecheck.CheckSettings;
import dev.sheaf.loaders.typecheck.ProgramCheck;
import dev.sheaf.loaders.typecheck.TypeScriptPackage;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.resolve.TsConfig;
import dev.sheaf.resolve.TsConfigs;
import dev.sheaf.value.JsRegex;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** {@code ts-loader} and {@code awesome-typescript-loader}. */
final class TypeScriptLoader implements CompilingLoader {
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
      Map<String, TypeScriptPlan> plans,
      ProgramCheck.Setup check) {}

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

  /** What only the checker could find, such as another file's const enum, is not looked for. */
  @Override
  public @Nullable String slowPath(Content text, LoaderCall call) {
    Plan plan = plan(project(call.folder()), extension(call.resourcePath()), call.folder(), false);
    return Transpiler.obstacle(plan, text, call);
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
    boolean isChecked =
        checks
            && FilePaths.isAbsolute(path)
            && (extension.contains("ts") || project.compilerOptions().get("allowJs").isTruthy());
    if (isChecked) {
      ProgramCheck.Input file =
          new ProgramCheck.Input(path, extension, changedText(input, call, extension));
      Value output =
          ProgramCheck.of(call, project.check()).outputFor(call.chain().moduleKey(), file);
      if (output.isPresent()) {
        call.chain().tookSlowPath(output.get("reason").string(""));
        return CompletableFuture.completedFuture(
            Transpiler.fromAnswer(output, input.content(), call));
      }
    }
    return Transpiler.run(
        plan(project, extension, call.folder(), isChecked), input, call, mayReturnTree);
  }

  /** The text for the checker, or null if it can read that from the disk. */
  private static @Nullable String changedText(
      LoaderResult input, LoaderCall call, String extension) {
    String path = call.resourcePath();
    if (!path.endsWith(extension)) {
      return input.content().text();
    }
    try {
      boolean isFirst = call.index() == call.chain().plan().loaders().size() - 1;
      return isFirst || Arrays.equals(call.read(path), input.content().bytes())
          ? null
          : input.content().text();
    } catch (IOException madeByLoader) {
      return input.content().text();
    }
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

  private TypeScriptPlan plan(Project project, String extension, String folder, boolean isChecked) {
    boolean inEsmPackage = false;
    if (CompilerOptions.word(project.compilerOptions(), "module").startsWith("node")) {
      PackageJson owner = services.resolvers().packages().nearest(folder);
      inEsmPackage = owner != null && owner.data().get("type").string("").equals("module");
    }
    String key =
        extension.concat(inEsmPackage ? " module" : "").concat(isChecked ? " checked" : "");
    TypeScriptPlan plan = project.plans().get(key);
    if (plan == null) {
      // A checked file that needs these is compiled again by the checker, which knows the types.
      Value.Dict compilerOptions =
          isChecked
              ? project.compilerOptions().with("emitDecoratorMetadata", Value.UNDEFINED)
              : project.compilerOptions();
      Value.Dict request =
          Value.dict()
              .put("root", services.root())
              .put("compiler", compiler())
              .put("getCustomTransformers", isChecked ? null : options.get("getCustomTransformers"))
              .put("ignoreDiagnostics", options.get("ignoreDiagnostics"))
              .build();
      plan = new TypeScriptPlan(request, compilerOptions, extension, inEsmPackage);
      project.plans().put(key, plan);
    }
    return plan;
  }

  private Project project(String folder) {
    Project project = projectByFolder.get(folder);
    if (project == null) {
      TsConfig config = ownerOf(folder, findConfig(folder), new HashSet<>());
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

  /** Under {@code projectReferences}, a file of another project follows that project's config. */
  private @Nullable TsConfig ownerOf(String folder, @Nullable TsConfig config, Set<String> seen) {
    if (config == null
        || !options.get("projectReferences").isTruthy()
        || !seen.add(config.path())) {
      return config;
    }
    for (String reference : config.references()) {
      if (services.resolvers().files().kind(reference) != FileKind.MISSING) {
        TsConfig other = ownerOf(folder, services.resolvers().tsConfigs().read(reference), seen);
        String home = FilePaths.parent(requireNonNull(other).path());
        if (FilePaths.contains(home, folder) && !FilePaths.contains(home, config.path())) {
          return other;
        }
      }
    }
    return config;
  }

  private String compiler() {
    return options.get("compiler").string("typescript");
  }

  private Project newProject(@Nullable TsConfig config) {
    Value.Dict written =
        (config == null ? Value.emptyDict() : config.compilerOptions()).withAll(overrides);
    Value.Dict implied = impliedOptions(written);
    Value.Dict compilerOptions = written.withAll(implied);
    String folder = config == null ? services.root() : FilePaths.parent(config.path());
    boolean buildsReferences = options.get("projectReferences").isTruthy();
    CheckSettings settings =
        new CheckSettings(
            compiler(),
            config == null ? null : config.path(),
            FilePaths.resolve(services.root(), options.get("context").string(folder)),
            Value.dict().put("compilerOptions", overrides).build(),
            buildsReferences,
            buildsReferences ? CheckSettings.Mode.WRITE_REFERENCES : CheckSettings.Mode.READONLY,
            Value.dict()
                .put("diagnostics", Value.dict().put("syntactic", true).build())
                .put("getCustomTransformers", options.get("getCustomTransformers"))
                .put("declarationsBesideSources", FilePaths.contains(folder, services.root()))
                .put("impliedOptions", implied)
                .build());
    return new Project(
        config,
        compilerOptions,
        new ConcurrentHashMap<>(),
        new ProgramCheck.Setup(settings, options, compilerOptions));
  }

  /**
   * TypeScript 6 changed the defaults. They are spelled out in the words of the embedded compiler,
   * which emits for TypeScript 7 and knows no edition after 2024.
   */
  private Value.Dict impliedOptions(Value written) {
    if (TypeScriptPackage.majorVersion(services, compiler()) < 6) {
      return Value.emptyDict();
    }
    int edition = CompilerOptions.edition(written.get("target").stringOrNull(), 2025);
    String module = CompilerOptions.word(written, "module");
    boolean resolvesItsOwnWay =
        module.startsWith("node") || written.get("moduleResolution").isPresent();
    return Value.dict()
        .put("target", edition > 2024 && edition != CompilerOptions.NEWEST ? "es2024" : null)
        .put("moduleResolution", resolvesItsOwnWay ? null : "bundler")
        .put("strict", written.get("strict").bool(true))
        .put("alwaysStrict", written.get("alwaysStrict").bool(true))
        .put("esModuleInterop", written.get("esModuleInterop").bool(true))
        .build();
  }
}
