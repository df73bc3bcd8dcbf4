package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Value;
import dev.sheaf.css.minify.CssMinifier;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.transform.CompilerOptions;
import dev.sheaf.js.transform.JsxOptions;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.resolve.TsConfig;
import dev.sheaf.resolve.TsConfigs;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** {@code esbuild-loader}, on our own transforms. */
final class EsbuildLoader implements NativeLoader {
  private static final Set<String> DIALECTS = Set.of("js", "jsx", "ts", "tsx", "css", "default");

  private final LoaderServices services;
  private final Value.Dict options;
  private final Features unsupported;

  EsbuildLoader(LoaderSetup setup) {
    setup.supportOnly(
        "loader",
        "target",
        "jsx",
        "jsxFactory",
        "jsxFragment",
        "jsxImportSource",
        "jsxDev",
        "jsxSideEffects",
        "tsconfig",
        "tsconfigRaw",
        "format",
        "supported",
        "platform",
        "sourcemap",
        "sourcefile",
        "sourcesContent",
        "color",
        "logLimit",
        "logOverride",
        "charset",
        "legalComments",
        "logLevel",
        "minify",
        "minifyWhitespace",
        "minifyIdentifiers",
        "minifySyntax",
        "treeShaking",
        "implementation");
    this.services = setup.services();
    this.options = setup.options();
    if (!DIALECTS.contains(options.get("loader").string("default"))
        || options.get("jsx").string("").equals("preserve")
        || options.get("format").string("").equals("iife")) {
      throw new LoaderSetup.Declined("this 'loader', 'jsx' or 'format'");
    }
    if (options.get("supported").entries().containsValue(Value.FALSE)) {
      throw new LoaderSetup.Declined("turning syntax off with 'supported'");
    }
    this.unsupported =
        lackedBy(options.get("target").or(Value.of("es2015")).strings())
            .minus(TypeScriptPlan.NEVER_LOWERED);
  }

  /** Reads targets such as "es2019" and "chrome90". */
  private static Features lackedBy(List<String> targets) {
    Features lacked = Features.NONE;
    for (String target : String.join(",", targets).split(",", -1)) {
      int digit = 0;
      while (digit < target.length() && !Character.isDigit(target.charAt(digit))) {
        digit++;
      }
      boolean isEngine = !target.regionMatches(true, 0, "es", 0, 2) && digit < target.length();
      lacked =
          lacked.union(
              isEngine
                  ? new Engines(Map.of(target.substring(0, digit).strip(), target.substring(digit)))
                      .lacked()
                  : Features.newerThan(
                      CompilerOptions.edition(target.strip(), CompilerOptions.NEWEST)));
    }
    return lacked;
  }

  @Override
  public boolean onlyCompiles() {
    return true;
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    String dialect = options.get("loader").string("default");
    dialect = dialect.equals("default") ? FilePaths.extension(call.resourcePath()) : dialect;
    if (dialect.endsWith("css")) {
      return options.get("minify").isTruthy()
          ? LoaderResult.now(CssMinifier.minify(call.resourcePath(), input.content(), true))
          : CompletableFuture.completedFuture(input);
    }
    Value compilerOptions = compilerOptions(call);
    int edition =
        CompilerOptions.edition(
            compilerOptions.get("target").stringOrNull(), CompilerOptions.NEWEST);
    Lowering lowering =
        new Lowering(
            unsupported,
            List.of(),
            Lowering.Decorators.STANDARD,
            options.get("format").string("").equals("cjs"));
    TransformOptions transform =
        TransformOptions.DEFAULT
            .withTypeScript(
                dialect.contains("ts")
                    ? CompilerOptions.typeScript(compilerOptions, edition)
                    : null)
            .withJsx(dialect.endsWith("x") ? jsx(compilerOptions) : null)
            .withLowering(lowering);
    boolean isStrict =
        compilerOptions.get("alwaysStrict").or(compilerOptions.get("strict")).bool(false);
    return Transpiler.run(new SimplePlan(transform, "esbuild-loader", isStrict), input, call, true);
  }

  private Value compilerOptions(LoaderCall call) {
    Value raw = options.get("tsconfigRaw");
    if (raw.isPresent()) {
      return (raw instanceof Value.Str text
              ? Json.parseLenient(Source.of("tsconfigRaw", text.value()))
              : raw)
          .get("compilerOptions");
    }
    // A package's scripts are not the project's config's business, nor that of its own.
    boolean isInPackage = call.resourcePath().contains("/node_modules/");
    if (isInPackage && !FilePaths.extension(call.resourcePath()).contains("ts")) {
      return Value.UNDEFINED;
    }
    TsConfigs configs = services.resolvers().tsConfigs();
    TsConfig config =
        !isInPackage && options.get("tsconfig") instanceof Value.Str path
            ? configs.read(FilePaths.resolve(services.root(), path.value()))
            : configs.nearest(call.folder());
    if (config == null) {
      return Value.UNDEFINED;
    }
    for (String file : config.files()) {
      call.addDependency(file);
    }
    return config.compilerOptions();
  }

  private JsxOptions jsx(Value compilerOptions) {
    JsxOptions base = CompilerOptions.jsx(compilerOptions);
    boolean automatic =
        options.get("jsx").string("").equals("automatic")
            || CompilerOptions.word(compilerOptions, "jsx").startsWith("react-jsx");
    return new JsxOptions(
        automatic,
        automatic && options.get("jsxDev").bool(base.development()),
        options.get("jsxImportSource").string(base.importSource()),
        options.get("jsxFactory").string(base.factory()),
        options.get("jsxFragment").string(base.fragment()),
        !options.get("jsxSideEffects").isTruthy());
  }
}
