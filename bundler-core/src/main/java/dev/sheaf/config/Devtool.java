package dev.sheaf.config;

import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.Suggestions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code devtool} and the source map plugins into {@link SourceMapOptions}. */
final class Devtool {
  private static final List<String> WORDS =
      List.of("inline", "hidden", "eval", "nosources", "cheap", "module", "debugids");

  private Devtool() {}

  static List<SourceMapOptions> read(Value devtool, Value output, Mistakes mistakes) {
    List<SourceMapOptions> result = new ArrayList<>();
    for (Value item : devtool.items()) {
      String name = item.get("use").or(item).stringOrNull();
      String type = item.get("type").string("all");
      if (name == null) {
        continue;
      }
      List<String> words =
          new ArrayList<>(Arrays.asList(name.replace("source-map", "map").split("-", -1)));
      boolean map = words.remove("map");
      if (!name.equals("eval")
          && !(map && name.contains("source-map") && WORDS.containsAll(words))) {
        String similar =
            Suggestions.didYouMean(
                name,
                List.of(
                    "eval",
                    "source-map",
                    "eval-source-map",
                    "inline-source-map",
                    "cheap-module-source-map"));
        mistakes.add(
            "devtool",
            "Unknown devtool '" + name + "'",
            similar != null
                ? similar
                : "Use 'eval' or [inline-|hidden-|eval-][nosources-][cheap-[module-]]source-map[-debugids].");
      }
      boolean eval = words.contains("eval");
      Value.DictBuilder options =
          Value.dict()
              .put(
                  "filename",
                  words.contains("inline") ? Value.UNDEFINED : output.get("sourceMapFilename"))
              .put("moduleFilenameTemplate", output.get("devtoolModuleFilenameTemplate"))
              .put(
                  "fallbackModuleFilenameTemplate",
                  output.get("devtoolFallbackModuleFilenameTemplate"))
              .put("append", words.contains("hidden") ? Value.FALSE : Value.UNDEFINED)
              .put("columns", !words.contains("cheap"))
              .put("module", !words.contains("cheap") || words.contains("module"))
              .put("noSources", words.contains("nosources"))
              .put("debugIds", words.contains("debugids"))
              .put("namespace", output.get("devtoolNamespace"));
      SourceMapOptions.Kind evalKind =
          map ? SourceMapOptions.Kind.EVAL_MAP : SourceMapOptions.Kind.EVAL;
      if (!eval || !type.equals("css")) {
        result.add(
            of(
                eval ? evalKind : null,
                options.build(),
                !type.equals("css"),
                !eval && !type.equals("javascript")));
      }
    }
    return result;
  }

  /** Reads options in the shape of {@code SourceMapDevToolPlugin}'s. */
  static SourceMapOptions of(
      SourceMapOptions.@Nullable Kind evalKind, Value options, boolean scripts, boolean styles) {
    Value filename = options.get("filename");
    SourceMapOptions.Kind placed =
        filename.isTruthy() ? SourceMapOptions.Kind.FILE : SourceMapOptions.Kind.INLINE;
    SourceMapOptions.Kind kind = evalKind != null ? evalKind : placed;
    Value ignoreList = options.get("ignoreList");
    return new SourceMapOptions(
        kind,
        scripts,
        styles,
        NameFilter.of(options),
        kind == SourceMapOptions.Kind.FILE ? Values.template(filename) : null,
        Values.templateOrNull(options.get("append").or(options.get("sourceUrlComment"))),
        options.get("append").isFalse(),
        options.get("columns").bool(true),
        options.get("module").bool(true),
        options.get("noSources").isTruthy(),
        options.get("debugIds").isTruthy(),
        options.get("namespace").string(""),
        Values.templateOrNull(options.get("moduleFilenameTemplate")),
        Values.templateOrNull(options.get("fallbackModuleFilenameTemplate")),
        options.get("sourceRoot").string(""),
        options.get("publicPath").stringOrNull(),
        options.get("fileContext").stringOrNull(),
        ignoreList.isPresent() ? new NameFilter(ignoreList.items(), List.of(), List.of()) : null);
  }
}
