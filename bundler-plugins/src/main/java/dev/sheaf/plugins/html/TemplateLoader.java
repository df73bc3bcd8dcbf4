package dev.sheaf.plugins.html;

import dev.sheaf.api.Content;
import dev.sheaf.loader.BuiltInLoaders;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.source.Source;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Makes a module of a lodash template, so that its {@code require} calls go through the rules. */
public final class TemplateLoader implements BuiltInLoaders {
  static final String REQUEST = HtmlPlugin.NAME + "/lib/loader.js";

  @Override
  public List<String> packages() {
    return List.of(HtmlPlugin.NAME);
  }

  @Override
  public NativeLoader create(LoaderSetup setup) {
    setup.supportOnly("force");
    boolean forced = setup.options().get("force").isTruthy();
    boolean dollarBraces = setup.majorVersion(PageOptions.NEWEST) < 4;
    return (input, call) -> {
      boolean isModuleAlready =
          call.chain().plan().loaders().size() > 1 || isScript(call.resourcePath());
      if (isModuleAlready && !forced) {
        return CompletableFuture.completedFuture(input);
      }
      String text = Source.of(call.resourcePath(), input.content().bytes()).text();
      return LoaderResult.now(Content.of(LodashTemplate.parse(text, dollarBraces).toModule()));
    };
  }

  static boolean isScript(String file) {
    return file.endsWith(".js") || file.endsWith(".cjs") || file.endsWith(".mjs");
  }
}
