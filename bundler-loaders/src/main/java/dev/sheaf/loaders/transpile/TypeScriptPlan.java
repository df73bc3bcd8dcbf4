package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.ast.Program;
import dev.sheaf.js.transform.CompilerOptions;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.loader.LoaderCall;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** How TypeScript would emit one kind of file under one set of compiler options. */
final class TypeScriptPlan implements Plan {
  /** TypeScript passes these through whatever the target. */
  static final Features NEVER_LOWERED =
      Features.OF_REGEXES.with(Feature.BIG_INT).with(Feature.TOP_LEVEL_AWAIT);

  private final Value.Dict request;
  private final Value compilerOptions;
  private final String extension;
  private final TransformOptions options;
  private final @Nullable String obstacle;

  /**
   * Plans for the files of one extension.
   *
   * @param request what {@code transpile/typescript.js} needs for every call
   * @param inEsmPackage the nearest package.json has {@code "type": "module"}
   */
  TypeScriptPlan(Value.Dict request, Value.Dict written, String extension, boolean inEsmPackage) {
    String module = CompilerOptions.word(written, "module");
    boolean followsNode = module.startsWith("node");
    int edition =
        CompilerOptions.edition(
            written.get("target").stringOrNull(),
            module.equals("nodenext") ? CompilerOptions.NEWEST : followsNode ? 2022 : 5);
    boolean commonJs =
        followsNode
            ? extension.equals(".cts") || !(inEsmPackage || extension.equals(".mts"))
            : module.equals("commonjs") || (module.isEmpty() && edition == 5);
    this.request = request;
    this.extension = extension;
    this.compilerOptions = followsNode ? forNode(written, edition, commonJs) : written;
    this.options =
        TransformOptions.DEFAULT
            .withTypeScript(
                extension.contains("ts") ? CompilerOptions.typeScript(written, edition) : null)
            .withJsx(mayHoldJsx() ? CompilerOptions.jsx(written) : null)
            .withLowering(lowering(edition, commonJs));
    this.obstacle = findObstacle(module);
  }

  /** One file's transpiler cannot see package.json, so it is told the outcome. */
  private static Value forNode(Value.Dict written, int edition, boolean commonJs) {
    return written
        .with("module", Value.of(commonJs ? "commonjs" : "esnext"))
        .with("moduleResolution", Value.UNDEFINED)
        .with("esModuleInterop", written.get("esModuleInterop").or(Value.of(true)))
        .with("target", Value.of(edition == CompilerOptions.NEWEST ? "esnext" : "es" + edition));
  }

  private boolean mayHoldJsx() {
    return extension.endsWith("x") || extension.equals(".js");
  }

  private Lowering lowering(int edition, boolean commonJs) {
    Set<String> assumptions =
        new TreeSet<>(
            List.of(
                "ignoreToPrimitiveHint",
                "noClassCalls",
                "setClassMethods",
                "setComputedProperties",
                "setSpreadProperties",
                "superIsCallableConstructor"));
    if (edition == 5 && !compilerOptions.get("downlevelIteration").bool(false)) {
      assumptions.add("iterableIsArray");
      assumptions.add("spreadsTakeArrayLikes");
    }
    if (!compilerOptions.get("esModuleInterop").bool(false)) {
      assumptions.add("noInterop");
    }
    return new Lowering(
        Features.newerThan(edition).minus(NEVER_LOWERED),
        List.copyOf(assumptions),
        Lowering.Decorators.STANDARD,
        commonJs);
  }

  private @Nullable String findObstacle(String module) {
    if (request.get("getCustomTransformers").isPresent()) {
      return "the option getCustomTransformers";
    }
    if (module.equals("amd") || module.equals("umd") || module.equals("system")) {
      return "\"module\": \"" + module + "\"";
    }
    if (compilerOptions.get("rewriteRelativeImportExtensions").bool(false)) {
      return "rewriteRelativeImportExtensions";
    }
    String jsx = CompilerOptions.word(compilerOptions, "jsx");
    return extension.endsWith("x") && (jsx.equals("preserve") || jsx.equals("react-native"))
        ? "\"jsx\": \"" + jsx + "\""
        : null;
  }

  @Override
  public TransformOptions options() {
    return options;
  }

  @Override
  public @Nullable String obstacle(Content text) {
    return obstacle;
  }

  @Override
  public @Nullable String obstacle(Program program) {
    return compilerOptions.get("emitDecoratorMetadata").bool(false)
            && program.features().has(Feature.EXPERIMENTAL_DECORATORS)
        ? "emitDecoratorMetadata"
        : null;
  }

  @Override
  public String extras() {
    return compilerOptions.get("emitDecoratorMetadata").bool(false) ? "metadata" : "";
  }

  @Override
  public boolean addsUseStrict() {
    return compilerOptions.get("alwaysStrict").or(compilerOptions.get("strict")).bool(false);
  }

  @Override
  public CompletableFuture<Value> runRealCompiler(Content text, LoaderCall call, String reason) {
    String path = call.resourcePath();
    Value file =
        Value.dict()
            .put("name", path.endsWith(extension) ? path : path + extension)
            .put("text", text.text())
            .put("compilerOptions", compilerOptions)
            .put("wantsMap", call.wantsSourceMap())
            .build();
    return call.chain()
        .services()
        .scripts()
        .callWorker("transpile/typescript.js", "transpile", request, file);
  }
}
