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
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** {@code css-loader}: finds a stylesheet's requests, and scopes the names of a CSS module. */
final class CssLoader implements NativeLoader {
  private final CssLoaderOptions options;

  CssLoader(CssLoaderOptions options) {
    this.options = options;
  }

  /** A result, with the names that it exports in sorted order, for a {@link DeclarationsLoader}. */
  record Named(LoaderResult result, List<String> names, boolean isModule, boolean hasNamedExports)
      implements LoaderResult {
    static Named of(LoaderResult result, Stylesheet sheet, boolean isModule) {
      Set<String> names = new TreeSet<>();
      for (Stylesheet.Export export : sheet.exports()) {
        names.add(export.name());
      }
      boolean named =
          sheet.exportFormat() == ExportFormat.NAMED
              || sheet.exportFormat() == ExportFormat.NAMED_AND_DEFAULT;
      return new Named(result, List.copyOf(names), isModule, named);
    }

    @Override
    public Content content() {
      return result.content();
    }
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    LoaderUse next = loaderAt(call.index() - 1, call);
    boolean isDeclared = next != null && DeclarationsLoader.onlyLooks(next);
    LoaderUse consumer = isDeclared ? loaderAt(call.index() - 2, call) : next;
    return CompletableFuture.completedFuture(compile(input, call, consumer, isDeclared));
  }

  /** Does the same as {@link #load}, for a loader that stands in this one's place. */
  Named compileNamed(LoaderResult input, LoaderCall call) {
    return (Named) compile(input, call, loaderAt(call.index() - 1, call), true);
  }

  private static @Nullable LoaderUse loaderAt(int index, LoaderCall call) {
    return index < 0 ? null : call.chain().plan().loaders().get(index);
  }

  private LoaderResult compile(
      LoaderResult input, LoaderCall call, @Nullable LoaderUse consumer, boolean withNames) {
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
    LoaderResult result;
    if (forExtraction && !namesOnly) {
      result = new LoaderResult.Style(sheet);
    } else {
      ListModulePrinter printer = new ListModulePrinter(sheet, options, scoping, call);
      result =
          new LoaderResult.Text(Content.of(namesOnly ? printer.namesOnly() : printer.list(maps)));
    }
    boolean isModule = scoping != null && scoping.mode() != ModuleScoping.Mode.ICSS;
    return withNames ? Named.of(result, sheet, isModule) : result;
  }

  /** Not in a file with exports: dropping an empty rule would drop the name of its class. */
  private Content minimized(Content css, @Nullable CssModuleScoping scoping, LoaderCall call) {
    boolean renames = scoping != null && scoping.mode() != ModuleScoping.Mode.ICSS;
    return options.minimize() && !renames && !css.text().contains(":export")
        ? CssMinifier.minify(call.resourcePath(), css, true)
        : css;
  }
}
