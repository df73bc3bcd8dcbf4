package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;

/** The defaults of {@code module}: parser and generator options, and the rules that give types. */
final class ModuleDefaults {
  private static final List<String> CSS_MODULE_TYPES =
      List.of("css/auto", "css/module", "css/global");

  private ModuleDefaults() {}

  static void fill(Options options, Platform platform, boolean development) {
    Options module = options.child("module");
    Options parser = module.child("parser");
    Value experiments = options.get("experiments");
    if (!(parser.child("asset").get("dataUrlCondition") instanceof Value.Function)) {
      parser.child("asset").child("dataUrlCondition").fill("maxSize", 8096);
    }
    parser.child("json").fill("exportsDepth", development ? 1 : Double.POSITIVE_INFINITY);
    module.child("generator").child("json").fill("JSONParse", true);
    javascript(parser.child("javascript"), options.child("output"), experiments, platform);
    if (experiments.get("css").isTruthy()) {
      css(module, options.child("output"), platform, development);
    }
    module.fillList("defaultRules", rules(experiments));
  }

  private static void javascript(
      Options parser, Options output, Value experiments, Platform platform) {
    for (String kind : List.of("unknownContext", "exprContext")) {
      parser
          .fill(kind + "Request", ".")
          .fill(kind + "RegExp", false)
          .fill(kind + "Recursive", true)
          .fill(kind + "Critical", true);
    }
    boolean future = experiments.get("futureDefaults").isTruthy();
    parser
        .fill("wrappedContextRegExp", new Value.Regex(".*", ""))
        .fill("wrappedContextRecursive", true)
        .fill("wrappedContextCritical", false)
        .fill("strictThisContextOnImports", false)
        .fill("importMeta", output.isOn("module") ? Value.of("preserve-unknown") : Value.TRUE)
        .fill("dynamicImportMode", "lazy")
        .fill("dynamicImportPrefetch", false)
        .fill("dynamicImportPreload", false)
        .fill("dynamicImportFetchPriority", false)
        .fill("createRequire", platform.has("node"))
        .fill("dynamicUrl", true)
        .fill("deferImport", experiments.get("deferImport"))
        .fill("sourceImport", experiments.get("sourceImport"))
        .fill("typescript", experiments.get("typescript"))
        .fill("exportsPresence", future ? Value.of("error") : Value.UNDEFINED)
        .fill("strictModeViolations", future ? "error" : "warn")
        .fill("anonymousDefaultExportName", !output.isOn("library"));
  }

  private static void css(Options module, Options output, Platform platform, boolean development) {
    module
        .child("parser")
        .child("css")
        .fill("import", true)
        .fill("url", true)
        .fill("namedExports", true);
    module
        .child("generator")
        .child("css")
        .fill("exportsOnly", !platform.mayHave("document") && !platform.isMixed("document"))
        .fill("esModule", true);
    String readable = output.isOn("uniqueName") ? "[uniqueName]-[id]-[local]" : "[id]-[local]";
    for (String type : CSS_MODULE_TYPES) {
      module
          .child("generator")
          .child(type)
          .fill("localIdentName", development ? readable : "[fullhash]")
          .fill("localIdentHashSalt", output.get("hashSalt"))
          .fill("localIdentHashDigest", "base64url")
          .fill("localIdentHashDigestLength", 6)
          .fill("exportsConvention", "as-is");
    }
  }

  private static Value rules(Value experiments) {
    List<Value> rules = new ArrayList<>();
    rules.add(typed("javascript/auto").put("mimetype", "application/node").build());
    rules.add(byExtension("json", "json").build());
    rules.add(typed("json").put("mimetype", "application/json").build());
    addScriptRules(rules);
    if (experiments.get("asyncWebAssembly").isTruthy()
        || experiments.get("syncWebAssembly").isTruthy()) {
      String type =
          experiments.get("asyncWebAssembly").isTruthy() ? "webassembly/async" : "webassembly/sync";
      rules.add(byExtension("wasm", type).build());
      rules.add(typed(type).put("mimetype", "application/wasm").build());
    }
    if (experiments.get("css").isTruthy()) {
      addStyleRules(rules);
    }
    Value inline = typed("asset/inline").put("scheme", "data").build();
    rules.add(
        Value.dict()
            .put("dependency", "url")
            .put("oneOf", Value.array(inline, typed("asset/resource").build()))
            .build());
    for (String keyword : List.of("with", "assert")) {
      rules.add(
          typed("json")
              .put(keyword, typed("json").build())
              .put("parser", Value.dict().put("namedExports", false).build())
              .build());
    }
    rules.add(typed("asset/source").put("with", typed("text").build()).build());
    rules.add(typed("asset/bytes").put("with", typed("bytes").build()).build());
    if (experiments.get("futureDefaults").isTruthy()) {
      Value choices =
          Value.array(
              byQuery("raw", "asset/source"),
              byQuery("(url|no-inline)", "asset/resource"),
              byQuery("inline", "asset/inline"));
      rules.add(Value.dict().put("oneOf", choices).build());
    }
    return new Value.Array(rules);
  }

  private static void addScriptRules(List<Value> rules) {
    Value exact = Value.dict().put("fullySpecified", true).build();
    Value resolve =
        Value.dict().put("byDependency", Value.dict().put("esm", exact).build()).build();
    rules.add(byExtension("mjs", "javascript/esm").put("resolve", resolve).build());
    rules.add(
        byExtension("js", "javascript/esm")
            .put("descriptionData", typed("module").build())
            .put("resolve", resolve)
            .build());
    rules.add(byExtension("cjs", "javascript/dynamic").build());
    rules.add(
        byExtension("js", "javascript/dynamic")
            .put("descriptionData", typed("commonjs").build())
            .build());
    rules.add(
        typed("javascript/esm")
            .put("mimetype", Options.list("text/javascript", "application/javascript"))
            .put("resolve", resolve)
            .build());
  }

  private static void addStyleRules(List<Value> rules) {
    Value resolve = Value.dict().put("fullySpecified", true).put("preferRelative", true).build();
    rules.add(byExtension("css", "css/auto").put("resolve", resolve).build());
    rules.add(
        typed("css/module").put("mimetype", "text/css+module").put("resolve", resolve).build());
    rules.add(typed("css").put("mimetype", "text/css").put("resolve", resolve).build());
    Value sheet = Value.dict().put("exportType", "css-style-sheet").build();
    rules.add(Value.dict().put("with", typed("css").build()).put("parser", sheet).build());
  }

  private static Value.DictBuilder typed(String type) {
    return Value.dict().put("type", type);
  }

  private static Value.DictBuilder byExtension(String extension, String type) {
    return typed(type).put("test", new Value.Regex("\\." + extension + "$", "i"));
  }

  private static Value byQuery(String word, String type) {
    return typed(type).put("resourceQuery", new Value.Regex("[?&]" + word + "(&|$)", "")).build();
  }
}
