package dev.sheaf.loaders.style;

import dev.sheaf.api.Content;
import dev.sheaf.css.Stylesheet;
import dev.sheaf.css.Stylesheet.ExportFormat;
import dev.sheaf.css.compile.ModuleScoping;
import dev.sheaf.css.compile.StoredSheets;
import dev.sheaf.css.minify.CssMinifier;
import dev.sheaf.graph.ScriptCache;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderUse;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.source.Source;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** {@code css-loader}: finds a stylesheet's requests, and scopes the names of a CSS module. */
final class CssLoader implements NativeLoader {
  private final CssLoaderOptions options;

  CssLoader(CssLoaderOptions options) {
    this.options = options;
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    LoaderUse consumer = call.isLast() ? null : call.chain().plan().loaders().get(call.index() - 1);
    boolean forExtraction = consumer != null && ExtractLoader.takesSheets(consumer, call);
    boolean extractsNothing =
        consumer != null && forExtraction && consumer.parsedOptions().get("emit").isFalse();
    CssModuleScoping scoping = CssModuleScoping.of(options.modules(), call);
    boolean namesOnly =
        extractsNothing
            || (scoping != null && options.modules().get("exportOnlyLocals").isTruthy());

    Content content = minimized(input.content(), scoping, call);
    boolean maps = options.sourceMap().bool(call.wantsSourceMap());
    Stylesheet sheet =
        StoredSheets.compile(
                ScriptCache.storeOf(call.chain().services()),
                call.chain().moduleKey().replace(call.rootFolder(), ""),
                Source.of(call.resourcePath(), content.bytes()),
                new CssRequests(options, call, forExtraction, namesOnly),
                scoping,
                scoping != null && options.namedExport()
                    ? ExportFormat.NAMED
                    : ExportFormat.DEFAULT)
            .withOrigin(maps || call.wantsSourceMap() ? content.sourceMap() : null);
    if (forExtraction && !namesOnly) {
      return CompletableFuture.completedFuture(new LoaderResult.Style(sheet));
    }
    ListModulePrinter printer = new ListModulePrinter(sheet, options, scoping, call);
    return LoaderResult.now(Content.of(namesOnly ? printer.namesOnly() : printer.list(maps)));
  }

  /** Not in a file with exports: dropping an empty rule would drop the name of its class. */
  private Content minimized(Content css, @Nullable CssModuleScoping scoping, LoaderCall call) {
    boolean renames = scoping != null && scoping.mode() != ModuleScoping.Mode.ICSS;
    return options.minimize() && !renames && !css.text().contains(":export")
        ? CssMinifier.minify(call.resourcePath(), css, true)
        : css;
  }
}
