package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.List;

/** The defaults in which webpack 4 and 3 differ from 5. They are filled in before those of 5. */
final class LegacyDefaults {
  private LegacyDefaults() {}

  static void apply(Options options, Project project) {
    if (project.webpackMajor() <= 3) {
      webpack3(options);
    }
    if (project.webpackMajor() <= 4) {
      webpack4(options);
    }
  }

  /** Before {@code mode}, plugins switched each optimization on. */
  private static void webpack3(Options options) {
    if (!options.has("mode")) {
      options.fill("mode", "none");
      options.child("optimization").fill("usedExports", true);
    }
    options.child("optimization").fill("splitChunks", false);
  }

  private static void webpack4(Options options) {
    options.fill("target", "web");
    options.child("experiments").fill("css", false).fill("typescript", false);
    Options output = options.child("output");
    output.fill("publicPath", "");
    if (!output.isOn("library")) {
      output.fill("chunkLoadingGlobal", "webpackJsonp").fill("hotUpdateGlobal", "webpackHotUpdate");
    }
    for (String feature :
        List.of(
            "arrowFunction",
            "const",
            "let",
            "destructuring",
            "forOf",
            "methodShorthand",
            "templateLiteral",
            "optionalChaining",
            "spread",
            "bigIntLiteral",
            "symbol",
            "nodePrefixForCoreModules")) {
      output.child("environment").fill(feature, false);
    }
    if (!options.get("node").isFalse()) {
      options.child("node").fill("__dirname", "mock").fill("__filename", "mock");
    }
    // Packages' "exports" and "type" meant nothing yet, and no request needed its extension.
    options
        .child("resolve")
        .fill("extensions", Options.list(".wasm", ".mjs", ".js", ".json"))
        .fill("exportsFields", Value.array());
    List<String> extensions = options.child("resolve").get("extensions").strings();
    extensions.remove(""); // It once meant "as written", and would now forbid just that.
    options.child("resolve").set("extensions", Value.ofStrings(extensions));
    Value lenient = Value.dict().put("fullySpecified", false).build();
    options
        .child("module")
        .fill(
            "defaultRules",
            Value.array(
                Merge.DEFAULTS,
                Value.dict()
                    .put("test", new Value.Regex("\\.js$", "i"))
                    .put("descriptionData", Value.dict().put("type", "module").build())
                    .put("dependency", Value.dict().put("not", "url").build())
                    .put("type", "javascript/auto")
                    .put(
                        "resolve",
                        lenient
                            .asDict()
                            .with("byDependency", Value.dict().put("esm", lenient).build()))
                    .build()));
    options
        .child("module")
        .child("parser")
        .child("javascript")
        .fill("system", true)
        .fill("url", false)
        .fill("worker", false);
    if (!options.child("optimization").get("splitChunks").isFalse()) {
      splitChunks(
          options.child("optimization").child("splitChunks"),
          options.get("mode").string("production").equals("production"));
    }
  }

  private static void splitChunks(Options split, boolean production) {
    split.fill("name", true).fill("automaticNameDelimiter", "~").fill("minRemainingSize", 0);
    if (production) {
      split.fill("minSize", 30_000).fill("maxAsyncRequests", 5).fill("maxInitialRequests", 3);
    }
    split
        .child("cacheGroups")
        .fill("vendors", Defaults.vendorsGroup())
        .fill("defaultVendors", false);
  }
}
