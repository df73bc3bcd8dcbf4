package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The defaults of {@code resolve} and {@code resolveLoader}. */
final class ResolveDefaults {
  private ResolveDefaults() {}

  static void fill(Options options, Platform platform, boolean development, boolean asTypeScript) {
    Value experiments = options.get("experiments");
    String stage = development ? "development" : "production";
    Value.DictBuilder resolve =
        Value.dict()
            .put("modules", Options.list("node_modules"))
            .put("conditionNames", conditions(platform, stage))
            .put("mainFiles", Options.list("index"))
            .put("extensions", Value.array())
            .put("aliasFields", Value.array())
            .put("exportsFields", Options.list("exports"))
            .put("importsFields", Options.list("imports"))
            .put("roots", Value.array(options.get("context")))
            .put("mainFields", Options.list("main"))
            .put("byDependency", byDependency(platform, experiments, stage));
    if (asTypeScript) {
      resolve
          .put("tsconfig", true)
          .put(
              "extensionAlias",
              Value.dict()
                  .put(".js", Options.list(".js", ".ts", ".tsx"))
                  .put(".cjs", Options.list(".cjs", ".cts"))
                  .put(".mjs", Options.list(".mjs", ".mts"))
                  .build());
    }
    options.set("resolve", merge(resolve.build(), options.get("resolve")));

    Value loaders =
        Value.dict()
            .put("modules", Options.list("node_modules"))
            .put("conditionNames", Options.list("loader", "require", "node"))
            .put("exportsFields", Options.list("exports"))
            .put("mainFields", Options.list("loader", "main"))
            .put("extensions", Options.list(".js"))
            .put("mainFiles", Options.list("index"))
            .build();
    options.set("resolveLoader", Merge.over(loaders, options.get("resolveLoader")));
  }

  /**
   * A top-level option of the user's also beats the defaults for each kind of dependency. Its
   * {@code "..."} stands for what that kind would have had.
   */
  private static Value merge(Value.Dict defaults, Value written) {
    Value.Dict topLevel = written.asDict().with("byDependency", Value.UNDEFINED);
    Value.DictBuilder kinds = Value.dict();
    for (Map.Entry<String, Value> kind : defaults.get("byDependency").entries().entrySet()) {
      Options merged = new Options(kind.getValue());
      for (Map.Entry<String, Value> option : topLevel.entries().entrySet()) {
        String key = option.getKey();
        if (merged.has(key) && option.getValue() != Value.UNDEFINED) {
          Value own = Merge.over(defaults.get(key), merged.get(key));
          merged.set(
              key,
              option.getValue().items().contains(Merge.DEFAULTS)
                  ? Merge.expand(option.getValue(), own)
                  : Value.UNDEFINED);
        }
      }
      kinds.put(kind.getKey(), merged.build());
    }
    return Merge.over(defaults.with("byDependency", kinds.build()), written);
  }

  private static Value conditions(Platform platform, String stage) {
    List<String> conditions = new ArrayList<>(List.of("webpack", stage));
    for (String host : List.of("deno", "bun", "webworker", "node", "web", "electron", "nwjs")) {
      if (platform.has(host)) {
        conditions.add(
            switch (host) {
              case "webworker" -> "worker";
              case "web" -> "browser";
              default -> host;
            });
      }
    }
    return Value.ofStrings(conditions);
  }

  private static Value byDependency(Platform platform, Value experiments, String stage) {
    boolean browser =
        platform.has("web") && (!platform.has("node") || platform.has("electronRenderer"));
    boolean css = experiments.get("css").isTruthy();
    // Sheaf reads TypeScript and JSX without a rule. They come last, so that webpack's choice
    // stands.
    List<String> extensions =
        new ArrayList<>(List.of(".js", ".json", ".wasm", ".ts", ".tsx", ".jsx"));
    Value.Dict commonjs =
        Value.dict()
            .put("aliasFields", browser ? Options.list("browser") : Value.array())
            .put(
                "mainFields",
                browser ? Options.list("browser", "module", "...") : Options.list("module", "..."))
            .put("conditionNames", Options.list("require", "module-sync", "module", "..."))
            .put("extensions", Value.ofStrings(extensions))
            .build();
    if (css) {
      extensions.add(".css");
    }
    Value.Dict esm =
        commonjs
            .with("conditionNames", Options.list("import", "module-sync", "module", "..."))
            .with("extensions", Value.ofStrings(extensions));
    Value worker =
        esm.with("conditionNames", Options.list("worker", "import", "module-sync", "module", "..."))
            .with("preferRelative", Value.TRUE);

    Value.DictBuilder kinds =
        Value.dict()
            .put("wasm", esm)
            .put("esm", esm)
            .put("loaderImport", esm)
            .put("worker", worker)
            .put("url", Value.dict().put("preferRelative", true).build());
    for (String kind : List.of("commonjs", "amd", "loader", "unknown", "undefined")) {
      kinds.put(kind, commonjs);
    }
    if (css) {
      kinds.put(
          "css-import",
          Value.dict()
              .put("mainFiles", Value.array())
              .put("mainFields", Options.list("style", "..."))
              .put("conditionNames", Options.list("webpack", stage, "style"))
              .put("extensions", Options.list(".css"))
              .put("preferRelative", true)
              .build());
    }
    return kinds.build();
  }
}
