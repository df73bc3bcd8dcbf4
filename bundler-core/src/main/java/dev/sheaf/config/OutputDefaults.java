package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The defaults of {@code output}, most of which follow from the target. */
final class OutputDefaults {
  /** Assumed unless a target is known to lack them. */
  private static final List<String> ASSUMED =
      List.of(
          "symbol",
          "bigIntLiteral",
          "const",
          "methodShorthand",
          "arrowFunction",
          "asyncFunction",
          "generator",
          "forOf",
          "destructuring",
          "optionalChaining",
          "spread",
          "nodePrefixForCoreModules",
          "templateLiteral",
          "document");

  /** Used only when every target is known to have them. */
  private static final List<String> PROVEN =
      List.of(
          "globalThis",
          "hasOwn",
          "logicalAssignment",
          "importMetaDirnameAndFilename",
          "nodeBuiltinModuleGetter");

  private final Options output;
  private final Options environment;
  private final Platform platform;
  private final Mistakes mistakes;
  private final boolean module;
  private final boolean future;

  OutputDefaults(Options options, Platform platform, Mistakes mistakes) {
    this.output = options.child("output");
    this.environment = output.child("environment");
    this.platform = platform;
    this.mistakes = mistakes;
    Options experiments = options.child("experiments");
    module = output.fill("module", experiments.isOn("outputModule")).isOn("module");
    future = experiments.isOn("futureDefaults");
  }

  void fill(Project project, boolean development) {
    fillEnvironment();
    fillFileNames();
    fillGlobals(project);
    fillLoading();
    if (output.isOn("library")) {
      output.child("library").fill("type", module ? "module" : "var");
    }
    output.fill("scriptType", module ? Value.of("module") : Value.FALSE);
    boolean findsItsPath =
        platform.has("document")
            || platform.has("importScripts")
            || output.get("scriptType").string("").equals("module");
    output
        .fill("path", project.environment.directory().resolve("dist").toString())
        .fill("publicPath", findsItsPath ? "auto" : "")
        .fill("workerPublicPath", "")
        .fill("iife", !module)
        .fill("pathinfo", development)
        .fill("importFunctionName", "import")
        .fill("importMetaName", "import.meta")
        .fill("compareBeforeEmit", true)
        .fill("charset", !future)
        .fill("crossOriginLoading", false)
        .fill("hashFunction", future ? "xxhash64" : "md4")
        .fill("hashDigest", "hex")
        .fill("hashDigestLength", future ? 16 : 20)
        .fill("strictModuleErrorHandling", false)
        .fill("strictModuleExceptionHandling", false)
        .fill("strictModuleResolution", development);
  }

  private void fillEnvironment() {
    for (String feature : ASSUMED) {
      environment.fill(feature, platform.mayHave(feature));
    }
    for (String feature : PROVEN) {
      environment.fill(feature, platform.has(feature));
    }
    environment.fill(
        "let", platform.has("let") || (platform.mayHave("let") && environment.isOn("const")));
    for (String feature : List.of("dynamicImport", "dynamicImportInWorker", "module")) {
      environment.fill(feature, platform.has(feature) || (module && platform.mayHave(feature)));
    }
  }

  private void fillFileNames() {
    String extension = module ? ".mjs" : ".js";
    output.fill("filename", "[name]" + extension);
    String filename = output.get("filename").stringOrNull();
    output.fill(
        "chunkFilename", filename == null ? "[id]" + extension : distinctPerChunk(filename));
    output
        .fill("cssFilename", asStylesheet(filename))
        .fill("cssChunkFilename", asStylesheet(output.get("chunkFilename").stringOrNull()))
        .fill("workerChunkFilename", output.get("chunkFilename"))
        .fill("assetModuleFilename", "[hash][ext][query][fragment]")
        .fill("webassemblyModuleFilename", "[hash].module.wasm")
        .fill("sourceMapFilename", "[file].map[query]")
        .fill("hotUpdateChunkFilename", "[id].[fullhash].hot-update" + extension);
  }

  /** Puts the chunk's id before the base name, unless the template already tells chunks apart. */
  static String distinctPerChunk(String filename) {
    if (filename.contains("[name]")
        || filename.contains("[id]")
        || filename.contains("[chunkhash]")
        || filename.contains("[contenthash]")) {
      return filename;
    }
    int base = filename.lastIndexOf('/', queryStart(filename)) + 1;
    return filename.substring(0, base) + "[id]." + filename.substring(base);
  }

  private static String asStylesheet(@Nullable String filename) {
    if (filename == null) {
      return "[id].css";
    }
    int query = queryStart(filename);
    for (String extension : List.of(".js", ".mjs", ".cjs")) {
      if (filename.startsWith(extension, query - extension.length())) {
        return filename.substring(0, query - extension.length())
            + ".css"
            + filename.substring(query);
      }
    }
    return filename;
  }

  private static int queryStart(String filename) {
    int query = filename.indexOf('?');
    return query < 0 ? filename.length() : query;
  }

  private void fillGlobals(Project project) {
    String libraryName = libraryName(output.get("library").get("name"));
    output.fill("uniqueName", libraryName.isEmpty() ? project.name() : libraryName);
    String uniqueName = output.get("uniqueName").string("");
    output
        .fill("hotUpdateGlobal", "webpackHotUpdate" + identifier(uniqueName))
        .fill("chunkLoadingGlobal", "webpackChunk" + identifier(uniqueName))
        .fill("devtoolNamespace", uniqueName);
    if (platform.has("global")) {
      output.fill("globalObject", "global");
    }
    boolean globalThis =
        platform.has("globalThis") || (platform.isUniversal() && platform.isUnknown("globalThis"));
    output.fill("globalObject", globalThis ? "globalThis" : "self");
    if (output.isOn("trustedTypes")) {
      String policy = uniqueName.replaceAll("[^A-Za-z0-9\\-#=_/@.%]+", "_");
      output
          .child("trustedTypes")
          .fill("policyName", policy.isEmpty() ? "webpack" : policy)
          .fill("onPolicyCreationFailure", "stop");
    }
  }

  /** The library's name without its placeholders, which differ from entry to entry. */
  private static String libraryName(Value name) {
    List<String> parts = new ArrayList<>();
    for (String part : (name instanceof Value.Dict ? name.get("root") : name).strings()) {
      parts.add(part);
    }
    String joined = String.join(".", parts);
    if (joined.indexOf('[') < 0) {
      return joined;
    }
    return joined
        .replaceAll("^\\[[\\w:]+]\\.|\\.\\[[\\w:]+](?=\\.|$)|\\[[\\w:]+]", "")
        .replaceAll("\\[\\\\(\\\\*[\\w:]+\\\\*)\\\\]", "[$1]");
  }

  private static String identifier(String name) {
    StringBuilder result = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      boolean plain = c == '$' || (c < 128 && Character.isLetterOrDigit(c));
      if (i == 0 && Character.isDigit(c)) {
        result.append('_');
      }
      if (plain) {
        result.append(c);
      } else if (result.isEmpty() || result.charAt(result.length() - 1) != '_') {
        result.append('_');
      }
    }
    return result.toString();
  }

  private void fillLoading() {
    if (!output.has("chunkFormat")) {
      output.fill("chunkFormat", chunkFormat());
    }
    String inPage = platform.has("importScripts") ? "import-scripts" : null;
    output
        .fill(
            "chunkLoading",
            chunkLoading(platform.has("document") ? "jsonp" : inPage, "dynamicImport"))
        .fill(
            "workerChunkLoading",
            chunkLoading(
                platform.has("importScriptsInWorker") ? "import-scripts" : null,
                "dynamicImportInWorker"))
        .fill("wasmLoading", wasmLoading())
        .fill("workerWasmLoading", output.get("wasmLoading"))
        .fill("wasmStreamingFallback", true)
        .fill("asyncChunks", true)
        .fill("chunkLoadTimeout", 120_000);
    boolean imports = output.get("chunkLoading").string("").equals("import");
    output.fill(
        "hotUpdateMainFilename", "[runtime].[fullhash].hot-update.json" + (imports ? ".mjs" : ""));
  }

  private String chunkFormat() {
    if (module && environment.isOn("dynamicImport")) {
      return "module";
    }
    if (platform.has("document")) {
      return "array-push";
    }
    if (!module && (platform.has("require") || platform.has("nodeBuiltins"))) {
      return "commonjs";
    }
    if (!module && platform.has("importScripts")) {
      return "array-push";
    }
    throw mistakes.fail(
        "target",
        "No chunk format suits the target " + (platform.isNone() ? "false" : platform.names),
        "Name one host, as in [\"web\", \"es2020\"], or set 'output.chunkFormat'.");
  }

  private Value chunkLoading(@Nullable String forArrayPush, String importFeature) {
    String format = output.get("chunkFormat").string("");
    if (format.equals("array-push") && forArrayPush != null) {
      return Value.of(forArrayPush);
    }
    if (format.equals("commonjs") && (platform.has("require") || platform.has("nodeBuiltins"))) {
      return Value.of(platform.has("require") ? "require" : "async-node");
    }
    boolean mixed =
        platform.isMixed("require")
            || platform.isMixed("nodeBuiltins")
            || platform.isMixed("document")
            || platform.isMixed("importScripts");
    boolean imports = !platform.isNone() && (format.equals("module") || (module && mixed));
    return imports && environment.isOn(importFeature) ? Value.of("import") : Value.FALSE;
  }

  private Value wasmLoading() {
    if (platform.has("fetchWasm") || platform.has("nodeBuiltins")) {
      return Value.of(platform.has("fetchWasm") ? "fetch" : "async-node");
    }
    boolean mixed = platform.isMixed("fetchWasm") || platform.isMixed("nodeBuiltins");
    return mixed && module && environment.isOn("dynamicImport")
        ? Value.of("universal")
        : Value.FALSE;
  }
}
