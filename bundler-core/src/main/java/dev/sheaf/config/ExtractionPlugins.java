package dev.sheaf.config;

import dev.sheaf.api.Value;
import java.util.ArrayList;
import java.util.List;

/** Reads the options of {@code mini-css-extract-plugin} and {@code extract-text-webpack-plugin}. */
final class ExtractionPlugins {
  private static final List<String> OPTIONS =
      List.of(
          "filename",
          "chunkFilename",
          "moduleFilename",
          "ignoreOrder",
          "insert",
          "attributes",
          "linkType",
          "runtime",
          "experimentalUseImportModule",
          "allChunks",
          "disable",
          "id",
          "esModule");

  final List<Features.CssExtraction> found = new ArrayList<>();

  private final Mistakes mistakes;

  ExtractionPlugins(Mistakes mistakes) {
    this.mistakes = mistakes;
  }

  void add(PluginSpec plugin, Value options, boolean mergeAsyncChunks) {
    mistakes.checkKeys(plugin.name(), options, OPTIONS);
    if (options.get("disable").isTruthy()) {
      return;
    }
    Value filename = options.get("filename").or(Value.of("[name].css"));
    if (options.get("moduleFilename") instanceof Value.Function ofChunk) {
      filename = (Value.Function) arguments -> ofChunk.call(arguments.get(0).get("chunk"));
    }
    String perChunk =
        filename instanceof Value.Str text
            ? OutputDefaults.distinctPerChunk(text.value())
            : "[id].css";
    Features.CssExtraction extraction =
        new Features.CssExtraction(
            options.get("id"),
            Values.template(filename),
            Values.template(options.get("chunkFilename").or(Value.of(perChunk))),
            options.get("ignoreOrder").isTruthy(),
            Values.orNull(options.get("insert")),
            Values.stringMap(options.get("attributes")),
            options.get("linkType").isFalse() ? null : options.get("linkType").string("text/css"),
            options.get("runtime").bool(true),
            mergeAsyncChunks);
    if (!found.isEmpty() && found.get(0).mergeAsyncChunks() != mergeAsyncChunks) {
      mistakes.add(
          "plugins",
          "mini-css-extract-plugin and extract-text-webpack-plugin cannot be used together",
          "Keep one of them.");
    }
    if (!found.contains(extraction)) {
      found.add(extraction);
    }
  }
}
