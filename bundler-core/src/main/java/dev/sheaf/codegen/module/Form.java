package dev.sheaf.codegen.module;

import dev.sheaf.config.Config;
import dev.sheaf.config.Minimizer;
import dev.sheaf.config.SourceMapOptions;
import dev.sheaf.js.ast.Features;
import dev.sheaf.js.minify.MinifyOptions;
import dev.sheaf.js.printer.PrintOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How code is written out.
 *
 * @param minify null for readable code
 * @param maps whether it gets source mappings
 * @param loaderMaps whether those are followed through the maps that loaders gave
 */
record Form(
    @Nullable MinifyOptions minify,
    PrintOptions print,
    boolean maps,
    boolean loaderMaps,
    boolean arrows) {

  static Form of(Config config, boolean minified) {
    boolean maps = false;
    boolean loaderMaps = false;
    for (SourceMapOptions options : config.sourceMaps()) {
      boolean wanted = options.scripts() && options.kind() != SourceMapOptions.Kind.EVAL;
      maps |= wanted;
      loaderMaps |= wanted && options.loaderMaps();
    }
    int edition = config.output().environment().edition();
    boolean arrows = config.output().environment().arrowFunction();
    List<Minimizer> minimizers = config.optimization().scriptMinimizers();
    if (!minified || minimizers.isEmpty()) {
      return new Form(
          null,
          PrintOptions.READABLE.withUnsupported(Features.newerThan(edition)),
          maps,
          loaderMaps,
          arrows);
    }
    MinifyOptions minify = MinifyOptions.from(minimizers.get(0).options(), edition);
    PrintOptions print =
        new PrintOptions(
            !minify.beautify(), minify.asciiOnly(), Features.newerThan(minify.ecma()), 0);
    return new Form(minify, print, maps, loaderMaps, arrows);
  }
}
