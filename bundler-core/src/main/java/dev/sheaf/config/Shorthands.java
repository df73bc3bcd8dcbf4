package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Expands the short forms of options, so that each has one shape. Expanding twice is harmless. */
final class Shorthands {
  private static final List<String> PARSER_KEYS_OF_MODULE =
      List.of(
          "unknownContextRequest",
          "unknownContextRegExp",
          "unknownContextRecursive",
          "unknownContextCritical",
          "exprContextRequest",
          "exprContextRegExp",
          "exprContextRecursive",
          "exprContextCritical",
          "wrappedContextRegExp",
          "wrappedContextRecursive",
          "wrappedContextCritical",
          "strictExportPresence",
          "strictThisContextOnImports");

  private Shorthands() {}

  static void expand(Options options, Mistakes mistakes) {
    if (!(options.get("entry") instanceof Value.Function)) {
      options.set("entry", entries(options.get("entry")));
    }
    if (options.get("cache").equals(Value.TRUE) || options.get("cache") instanceof Value.Dict) {
      options.child("cache").fill("type", "memory");
    }
    Value records = options.remove("recordsPath");
    options.fill("recordsInputPath", records).fill("recordsOutputPath", records);
    options.set("plugins", truthyItems(options.get("plugins")));
    options.set("stats", stats(options.get("stats")));
    module(options.child("module"));
    output(options.child("output"));
    optimization(options.child("optimization"), mistakes);
  }

  static Value entries(Value entry) {
    Value named =
        entry instanceof Value.Dict
            ? entry
            : Value.dict().put("main", entry.or(Value.emptyDict())).build();
    Value.DictBuilder result = Value.dict();
    for (Map.Entry<String, Value> item : named.entries().entrySet()) {
      Value written = item.getValue();
      Value requests =
          written instanceof Value.Dict ? written.get("import").or(Value.of("./src")) : written;
      Value.Dict description = written.asDict().with("import", new Value.Array(requests.items()));
      if (written.get("dependOn").isPresent()) {
        description =
            description.with("dependOn", new Value.Array(written.get("dependOn").items()));
      }
      result.put(item.getKey(), description);
    }
    return result.build();
  }

  private static Value stats(Value stats) {
    if (stats instanceof Value.Bool on) {
      return Value.dict().put("preset", on.value() ? "normal" : "none").build();
    }
    return stats instanceof Value.Str ? Value.dict().put("preset", stats).build() : stats.asDict();
  }

  private static void module(Options module) {
    Options javascript = module.child("parser").child("javascript");
    for (String key : PARSER_KEYS_OF_MODULE) {
      javascript.fill(key, module.remove(key));
    }
    module.set("rules", truthyItems(module.get("rules")));
  }

  private static void output(Options output) {
    library(output);
    Value trustedTypes = output.get("trustedTypes");
    if (trustedTypes instanceof Value.Str) {
      output.child("trustedTypes").set("policyName", trustedTypes);
    }
  }

  static void library(Options output) {
    Value written = output.get("library");
    boolean longForm = written.get("type").isPresent() || written.get("name").isPresent();
    if (!written.isTruthy() && !output.has("libraryTarget")) {
      return;
    }
    if (!longForm) {
      output.set("library", Value.dict().put("name", written).build());
    }
    Options library = output.child("library");
    move(output, "libraryTarget", library, "type");
    move(output, "libraryExport", library, "export");
    move(output, "auxiliaryComment", library, "auxiliaryComment");
    move(output, "amdContainer", library, "amdContainer");
    move(output, "umdNamedDefine", library, "umdNamedDefine");
  }

  private static void move(Options from, String key, Options to, String newKey) {
    if (from.has(key)) {
      to.set(newKey, from.remove(key));
    }
  }

  private static void optimization(Options optimization, Mistakes mistakes) {
    if (optimization.has("noEmitOnErrors")) {
      Value emit = Value.of(!optimization.remove("noEmitOnErrors").isTruthy());
      if (!optimization.get("emitOnErrors").or(emit).equals(emit)) {
        mistakes.add(
            "optimization.noEmitOnErrors",
            "'optimization.noEmitOnErrors' contradicts 'optimization.emitOnErrors'",
            "Keep only 'emitOnErrors'.");
      }
      optimization.set("emitOnErrors", emit);
    }
    if (optimization.has("minimizer")) {
      optimization.set("minimizer", truthyItems(optimization.get("minimizer")));
    }
    Value runtime = optimization.get("runtimeChunk");
    if (runtime.isTruthy()) {
      String name = runtime.string("").equals("single") ? "runtime" : "runtime~[name]";
      optimization.child("runtimeChunk").fill("name", name);
    }
  }

  private static Value truthyItems(Value list) {
    List<Value> kept = new ArrayList<>();
    for (Value item : list.items()) {
      if (item.isTruthy()) {
        kept.add(item);
      }
    }
    return new Value.Array(kept);
  }
}
