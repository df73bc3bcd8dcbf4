package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Environment;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Value;
import dev.sheaf.config.Browserslist;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.transform.CompilerOptions;
import dev.sheaf.js.transform.JsxOptions;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.js.transform.TypeScriptOptions;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;

/** {@code swc-loader}, on our own transforms. Its options are laid over the project's .swcrc. */
final class SwcLoader implements NativeLoader {
  private static final List<String> LOOSE =
      List.of(
          "constantSuper",
          "noClassCalls",
          "noDocumentAll",
          "setClassMethods",
          "setComputedProperties",
          "setPublicClassFields",
          "setSpreadProperties",
          "superIsCallableConstructor");

  private final Value config;
  private final Value jsc;
  private final Lowering lowering;
  private final String configFile;
  private final boolean isDevelopment;

  SwcLoader(LoaderSetup setup) {
    LoaderServices services = setup.services();
    this.configFile = findConfig(setup);
    boolean readsFile =
        !setup.options().get("swcrc").isFalse()
            || setup.options().get("configFile") instanceof Value.Str;
    this.config =
        merge(
            readsFile ? read(services.resolvers().files(), configFile) : Value.UNDEFINED,
            setup.options());
    this.jsc = config.get("jsc");
    this.isDevelopment = services.config().mode().word().equals("development");
    declineIf(jsc.get("experimental").get("plugins").items().size() > 0, "SWC plugins");
    declineIf(jsc.get("paths").isPresent(), "jsc.paths");
    declineIf(jsc.get("transform").get("decoratorMetadata").isTruthy(), "decoratorMetadata");
    declineIf(
        jsc.get("transform").get("optimizer").get("globals").isPresent(), "optimizer.globals");
    declineIf(
        jsc.get("transform").get("react").get("runtime").string("").equals("preserve"),
        "preserved JSX");
    declineIf(jsc.get("transform").get("constModules").isPresent(), "constModules");
    if (!config.get("env").get("include").items().isEmpty()) {
      services
          .loggers()
          .apply("swc-loader")
          .log(
              Logger.Level.WARN,
              "env.include has no effect: only the targets decide what is lowered.");
    }
    declineIf(config.get("env").get("mode").isPresent(), "env.mode");
    String module = config.get("module").get("type").string("es6");
    declineIf(
        !module.equals("es6") && !module.equals("nodenext") && !module.equals("commonjs"),
        "the module type '" + module + "'");
    Lowering.Decorators decorators =
        jsc.get("transform").get("decoratorVersion").string("2021-12").equals("2021-12")
            ? Lowering.Decorators.BABEL_LEGACY
            : Lowering.Decorators.STANDARD;
    this.lowering =
        new Lowering(
            lacked(services).minus(TypeScriptPlan.NEVER_LOWERED).with(Feature.DECORATORS),
            assumptions(),
            decorators,
            module.equals("commonjs"));
  }

  /** The named file, or else the nearest .swcrc up to the root of the project's package. */
  private static String findConfig(LoaderSetup setup) {
    String root = setup.services().root();
    if (setup.options().get("configFile") instanceof Value.Str named) {
      return FilePaths.resolve(root, named.value());
    }
    FileCache files = setup.services().resolvers().files();
    for (String folder = root; ; folder = FilePaths.parent(folder)) {
      String file = FilePaths.child(folder, ".swcrc");
      if (files.isFile(file)
          || files.isFile(FilePaths.child(folder, "package.json"))
          || FilePaths.isRoot(folder)) {
        return file;
      }
    }
  }

  /** SWC has taken over Babel's names for these. */
  private List<String> assumptions() {
    Set<String> names = new TreeSet<>();
    if (jsc.get("loose").isTruthy() || config.get("env").get("loose").isTruthy()) {
      names.addAll(LOOSE);
    }
    for (Map.Entry<String, Value> assumption : jsc.get("assumptions").entries().entrySet()) {
      if (assumption.getValue().isTruthy()) {
        names.add(assumption.getKey());
      }
    }
    Value module = config.get("module");
    if (module.get("noInterop").isTruthy()
        || module.get("importInterop").string("").equals("none")) {
      names.add("noInterop");
    }
    return List.copyOf(names);
  }

  private static void declineIf(boolean condition, String what) {
    if (condition) {
      throw new LoaderSetup.Declined(what);
    }
  }

  private static Value read(FileCache files, String path) {
    try {
      Value config =
          files.isFile(path)
              ? Json.parseLenient(Source.of(path, files.read(path)))
              : Value.UNDEFINED;
      declineIf(config instanceof Value.Array, "a list of configs in .swcrc");
      return config;
    } catch (IOException e) {
      throw new BuildFailure("Cannot read " + path);
    }
  }

  private static Value merge(Value base, Value top) {
    if (!(base instanceof Value.Dict dict && top instanceof Value.Dict)) {
      return top.or(base);
    }
    Value.Dict merged = dict;
    for (Map.Entry<String, Value> entry : top.entries().entrySet()) {
      merged = merged.with(entry.getKey(), merge(base.get(entry.getKey()), entry.getValue()));
    }
    return merged;
  }

  private Features lacked(LoaderServices services) {
    if (!config.get("env").isPresent()) {
      return Features.newerThan(CompilerOptions.edition(jsc.get("target").stringOrNull(), 5));
    }
    if (config.get("env").get("forceAllTransforms").isTruthy()) {
      return Features.newerThan(5);
    }
    Environment environment = services.scripts().environment();
    Value targets = config.get("env").get("targets");
    if (targets.isPresent()) {
      return Engines.of(targets, services.root(), environment).lacked();
    }
    List<String> browsers = Browserslist.configured(Path.of(services.root()), null, environment);
    return Engines.of(browsers == null ? List.of() : browsers).lacked();
  }

  @Override
  public boolean onlyCompiles() {
    return true;
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    call.addDependency(configFile);
    String extension = FilePaths.extension(call.resourcePath());
    Value parser = jsc.get("parser");
    Value transform = jsc.get("transform");
    Value react = transform.get("react");
    boolean isTypeScript =
        parser
            .get("syntax")
            .string(extension.contains("ts") ? "typescript" : "")
            .equals("typescript");
    boolean hasJsx =
        extension.endsWith("x")
            || (parser.get(isTypeScript ? "tsx" : "jsx").isTruthy() && !extension.endsWith("ts"));
    boolean definesFields =
        transform
            .get("useDefineForClassFields")
            .bool(!lowering.unsupported().has(Feature.CLASS_FIELD));
    TypeScriptOptions typeScript =
        new TypeScriptOptions(
            definesFields ? TypeScriptOptions.Fields.DEFINE : TypeScriptOptions.Fields.ASSIGN,
            transform.get("verbatimModuleSyntax").isTruthy()
                ? TypeScriptOptions.UnusedImports.KEEP
                : TypeScriptOptions.UnusedImports.DROP,
            lowering.decorators() == Lowering.Decorators.BABEL_LEGACY);
    JsxOptions jsx =
        new JsxOptions(
            react.get("runtime").string("").equals("automatic"),
            react.get("development").bool(isDevelopment),
            react.get("importSource").string("react"),
            react.get("pragma").string(JsxOptions.CLASSIC.factory()),
            react.get("pragmaFrag").string(JsxOptions.CLASSIC.fragment()),
            true);
    TransformOptions options =
        TransformOptions.DEFAULT
            .withTypeScript(isTypeScript ? typeScript : null)
            .withJsx(hasJsx ? jsx : null)
            .withLowering(lowering)
            .withReactRefresh(react.get("refresh").isTruthy());
    return Transpiler.run(new SimplePlan(options, "swc-loader", false), input, call, true);
  }
}
