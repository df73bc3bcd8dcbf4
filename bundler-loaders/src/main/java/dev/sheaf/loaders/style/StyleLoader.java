package dev.sheaf.loaders.style;

import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.script.ScriptFunction;
import dev.sheaf.value.Json;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;

/** {@code style-loader}: a module that imports the stylesheet and puts it into the page. */
final class StyleLoader implements NativeLoader {
  private static final int NEWEST = 4;
  private static final String RUNTIME = Json.quote("sheaf:styles/inject.js");
  private static final List<String> INJECT_TYPES =
      List.of(
          "styleTag",
          "singletonStyleTag",
          "autoStyleTag",
          "lazyStyleTag",
          "lazySingletonStyleTag",
          "lazyAutoStyleTag",
          "linkTag");

  private final Value.Dict options;
  private final String injectType;
  private final boolean esModule;
  private final boolean hot;
  private final int version;

  StyleLoader(LoaderSetup setup) {
    setup.supportOnly(
        "injectType",
        "attributes",
        "insert",
        "base",
        "esModule",
        "styleTagTransform",
        // Those of versions 0 to 2.
        "attrs",
        "singleton",
        "insertInto",
        "hmr",
        "sourceMap",
        "modules");
    options = setup.options();
    version = setup.majorVersion(NEWEST);
    esModule = options.get("esModule").bool(version >= 2);
    hot = setup.services().config().features().hot() && !options.get("hmr").isFalse();
    injectType = options.get("injectType").string(olderInjectType(setup));
    if (!INJECT_TYPES.contains(injectType)) {
      throw new BuildFailure(
          "The injectType of style-loader must be one of " + String.join(", ", INJECT_TYPES));
    }
  }

  private static String olderInjectType(LoaderSetup setup) {
    if (setup.subpath().contains("useable")) {
      return "lazyStyleTag";
    }
    if (setup.subpath().contains("url")) {
      return "linkTag";
    }
    return setup.options().get("singleton").isTruthy() ? "singletonStyleTag" : "styleTag";
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    return CompletableFuture.completedFuture(pitch(call));
  }

  @Override
  public LoaderResult pitch(LoaderCall call) {
    String request = Json.quote("!!" + call.relativeRequest(call.remainingRequest()));
    boolean lazy = injectType.startsWith("lazy");
    StringBuilder code = new StringBuilder();
    String settings = settings(call, code);
    code.append(load("inject", RUNTIME)).append(load("content", request));
    code.append("var styles = inject(content, " + settings + ");\n");
    if (hot) {
      hotUpdates(request, code);
    }
    String exported =
        lazy ? "styles.lazy" : "styles.locals" + (esModule && version > 2 ? "" : " || {}");
    if (esModule) {
      code.append("export * from " + request + ";\nexport default " + exported + ";\n");
    } else {
      code.append("module.exports = " + exported + ";\n");
    }
    return new LoaderResult.Text(Content.of(code.toString()));
  }

  private String load(String variable, String quotedRequest) {
    return esModule
        ? "import " + variable + " from " + quotedRequest + ";\n"
        : "var " + variable + " = require(" + quotedRequest + ");\n";
  }

  /** New CSS is swapped in here. If the class names have changed too, the importers must rerun. */
  private void hotUpdates(String request, StringBuilder code) {
    String latest = esModule ? "content" : "require(" + request + ")";
    code.append(esModule ? "import * as names from " + request + ";\n" : "var names = content;\n");
    code.append("var namesBefore = inject.describeNames(content, names);\n");
    code.append("module.hot.accept(" + request + ", function () {\n");
    code.append(
        "  var namesNow = inject.describeNames("
            + latest
            + ", "
            + (esModule ? "names" : latest)
            + ");\n");
    code.append("  if (namesNow === namesBefore) styles.update(" + latest + ");\n");
    code.append("  else module.hot.invalidate();\n");
    code.append("});\n");
    code.append("module.hot.dispose(styles.remove);\n");
  }

  /** The runtime's settings as an object literal. What they import is added to {@code code}. */
  private String settings(LoaderCall call, StringBuilder code) {
    String type = injectType.toLowerCase(Locale.ROOT);
    Value plain =
        Value.dict()
            .put("lazy", type.startsWith("lazy") ? Value.TRUE : null)
            .put("singleton", type.contains("singleton") ? Value.TRUE : null)
            .put("link", type.startsWith("link") ? Value.TRUE : null)
            .put("attributes", options.get("attributes").or(options.get("attrs")))
            .put("base", options.get("base"))
            .build();
    String insert =
        behaviour("insert", options.get("insert").or(options.get("insertInto")), call, code);
    String transform = behaviour("transform", options.get("styleTagTransform"), call, code);
    return Json.stringify(plain) + ", " + insert + ", " + transform;
  }

  /** An option that is a function, the path of a module that exports one, or a selector. */
  private String behaviour(String variable, Value option, LoaderCall call, StringBuilder code) {
    if (option instanceof ScriptFunction function) {
      return function.source();
    }
    String text = option.stringOrNull();
    if (text != null && FilePaths.isAbsolute(text)) {
      code.append(load(variable, Json.quote(call.relativeRequest(text))));
      return variable;
    }
    return text == null ? "undefined" : Json.quote(text);
  }
}
