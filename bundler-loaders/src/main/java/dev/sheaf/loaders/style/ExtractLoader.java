package dev.sheaf.loaders.style;

import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.config.Features;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.css.Stylesheet.ExportFormat;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.LoaderUse;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.value.Json;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The loader of {@code mini-css-extract-plugin} and {@code extract-text-webpack-plugin}. It makes
 * the module a stylesheet, which its chunk then writes to a file.
 */
final class ExtractLoader implements NativeLoader {
  static final String MINI_CSS = "mini-css-extract-plugin";
  static final String EXTRACT_TEXT = "extract-text-webpack-plugin";

  private static final int NEWEST = 2;

  private final Value.Dict options;
  private final boolean esModule;

  ExtractLoader(LoaderSetup setup) {
    setup.supportOnly(
        "publicPath",
        "emit",
        "esModule",
        "defaultExport",
        // Those of older versions, and of extract-text-webpack-plugin.
        "hmr",
        "reloadAll",
        "modules",
        "sourceMap",
        "id",
        "omit");
    options = setup.options();
    boolean modern = setup.name().equals(MINI_CSS) && setup.majorVersion(NEWEST) >= 1;
    esModule = options.get("esModule").bool(modern);
  }

  /** Whether this is the loader, in a role in which it wants a stylesheet from the next one. */
  static boolean takesSheets(LoaderUse use, LoaderCall call) {
    return use.kind() == LoaderUse.Kind.NATIVE
        && (use.path().contains(MINI_CSS) || use.path().contains(EXTRACT_TEXT))
        && !isSwitchedOff(use, call);
  }

  /** With {@code disable}, extract-text-webpack-plugin leaves the work to its fallback loaders. */
  private static boolean isSwitchedOff(LoaderUse use, LoaderCall call) {
    for (Features.CssExtraction plugin :
        call.chain().services().config().features().cssExtractions()) {
      if (plugin.serves(use.parsedOptions())) {
        return false;
      }
    }
    return use.path().contains(EXTRACT_TEXT);
  }

  @Override
  public @Nullable LoaderResult pitch(LoaderCall call) {
    int fallbackLoaders = (int) options.get("omit").number(0);
    if (fallbackLoaders == 0 || isSwitchedOff(call.use(), call)) {
      return null;
    }
    String self = call.use().path() + '?' + Json.stringify(options.with("omit", Value.UNDEFINED));
    String rest = call.chain().plan().requestFrom(call.index() + 1 + fallbackLoaders);
    String request = Json.quote("!!" + call.relativeRequest(self + '!' + rest));
    return new LoaderResult.Text(Content.of("module.exports = require(" + request + ");\n"));
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    if (input instanceof LoaderResult.Style style) {
      return CompletableFuture.completedFuture(extracted(style.sheet(), call));
    }
    if (isSwitchedOff(call.use(), call) || followsOurCssLoader(call)) {
      return CompletableFuture.completedFuture(input); // It has printed the names alone.
    }
    return EvaluatedSheets.evaluate(call).thenApply(sheet -> extracted(sheet, call));
  }

  private static boolean followsOurCssLoader(LoaderCall call) {
    List<LoaderUse> loaders = call.chain().plan().loaders();
    int index = call.index() + 1;
    if (index < loaders.size() && DeclarationsLoader.onlyLooks(loaders.get(index))) {
      index++;
    }
    LoaderUse next = index < loaders.size() ? loaders.get(index) : null;
    return next != null
        && next.kind() == LoaderUse.Kind.NATIVE
        && (next.path().contains("/css-loader/")
            || next.name().equals(DeclarationsLoader.WRAPPING));
  }

  private LoaderResult extracted(Stylesheet sheet, LoaderCall call) {
    ExportFormat format = sheet.exportFormat();
    if (!esModule) {
      format = ExportFormat.COMMONJS;
    } else if (format == ExportFormat.NAMED && options.get("defaultExport").isTruthy()) {
      format = ExportFormat.NAMED_AND_DEFAULT;
    }
    return new LoaderResult.Style(sheet.extractedAs(format, publicPath(call)));
  }

  private @Nullable String publicPath(LoaderCall call) {
    Value given = options.get("publicPath");
    Value path =
        given instanceof Value.Function function
            ? function.call(Value.of(call.resourcePath()), Value.of(call.rootFolder()))
            : given;
    return path.string("auto").equals("auto") ? null : path.stringOrNull();
  }
}
