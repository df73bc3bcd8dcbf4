package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;

/** Maps the minimizer plugins, and {@code optimization.minimize}, onto our two minifiers. */
final class Minimizers {
  private static final List<String> TERSER_KEYS =
      List.of(
          "compress",
          "mangle",
          "output",
          "format",
          "ecma",
          "keep_fnames",
          "keep_classnames",
          "ie8",
          "safari10",
          "toplevel");

  final List<Minimizer> scripts = new ArrayList<>();
  final List<Minimizer> styles = new ArrayList<>();

  /** Whether a plugin's {@code minify} is the user's own code, and not a tool of its package. */
  boolean hasUsersFunction;

  /** Adds the minimizers that a config has unless it lists its own. */
  void addDefaults(Value minimize, boolean nativeCss) {
    if (!minimize.get("javascript").isFalse()) {
      Value twice = Value.dict().put("compress", Value.dict().put("passes", 2).build()).build();
      scripts.add(
          new Minimizer(NameFilter.ALL, minimize.get("javascript").or(twice).asDict(), Value.TRUE));
    }
    if (nativeCss && !minimize.get("css").isFalse()) {
      styles.add(new Minimizer(NameFilter.ALL, minimize.get("css").asDict(), Value.FALSE));
    }
  }

  void addTerser(Value options) {
    noteFunction(options);
    Value own = options.get("terserOptions").or(options.get("minimizerOptions"));
    Value first = own instanceof Value.Array && !own.items().isEmpty() ? own.items().get(0) : own;
    scripts.add(
        new Minimizer(
            NameFilter.of(options),
            terserShape(first),
            options.get("extractComments").or(Value.TRUE)));
  }

  /** The plugin that came with webpack 3 took the minifier's options among its own. */
  void addUglify(Value options) {
    noteFunction(options);
    Options own =
        new Options(
            options
                .get("uglifyOptions")
                .or(options.get("uglifyJS"))
                .or(options.get("uglifyES"))
                .or(options.get("terser")));
    for (String key : TERSER_KEYS) {
      own.fill(key, options.get(key));
    }
    own.fill("compress", options.get("compressor"));
    if (options.get("comments").isPresent()) {
      own.child("output").fill("comments", options.get("comments"));
    }
    if (own.get("mangle").get("except").isPresent()) {
      own.child("mangle").fill("reserved", own.child("mangle").remove("except"));
    }
    scripts.add(
        new Minimizer(
            NameFilter.of(options),
            terserShape(own.build()),
            options.get("extractComments").or(Value.FALSE)));
  }

  void addCss(Value options) {
    noteFunction(options);
    Value files =
        options.get("assetNameRegExp").isPresent()
            ? Value.dict().put("test", options.get("assetNameRegExp")).build()
            : options;
    Value own =
        options
            .get("minimizerOptions")
            .or(options.get("cssProcessorPluginOptions"))
            .or(options.get("cssProcessorOptions"));
    styles.add(new Minimizer(NameFilter.of(files), own.asDict(), Value.FALSE));
  }

  private void noteFunction(Value options) {
    for (Value tool : options.get("minify").items()) {
      hasUsersFunction |= tool instanceof Value.Function;
    }
  }

  private static Value.Dict terserShape(Value options) {
    return options
        .asDict()
        .with("format", options.get("format").or(options.get("output")))
        .with("output", Value.UNDEFINED);
  }
}
