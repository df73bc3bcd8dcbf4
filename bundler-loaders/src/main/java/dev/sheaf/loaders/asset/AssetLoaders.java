package dev.sheaf.loaders.asset;

import dev.sheaf.api.Content;
import dev.sheaf.loader.BuiltInLoaders;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Makes the loaders of this package. */
public final class AssetLoaders implements BuiltInLoaders {
  @Override
  public List<String> packages() {
    return List.of("file-loader", "url-loader", "raw-loader", "json-loader", "source-map-loader");
  }

  @Override
  public NativeLoader create(LoaderSetup setup) {
    return switch (setup.name()) {
      case "file-loader" -> new FileLoader(setup);
      case "url-loader" -> new UrlLoader(setup);
      case "raw-loader" -> rawLoader(setup);
      case "json-loader" -> AssetLoaders::loadJson;
      default -> new SourceMapLoader(setup);
    };
  }

  /** A module whose whole content is one expression. */
  static CompletableFuture<LoaderResult> exporting(String expression, boolean esModule) {
    return LoaderResult.now(
        Content.of((esModule ? "export default " : "module.exports = ") + expression + ";"));
  }

  private static NativeLoader rawLoader(LoaderSetup setup) {
    setup.supportOnly("esModule");
    boolean esModule = setup.options().get("esModule").bool(setup.majorVersion(4) >= 2);
    return (input, call) -> exporting(Json.quote(sourceOf(input, call).text()), esModule);
  }

  private static CompletableFuture<LoaderResult> loadJson(LoaderResult input, LoaderCall call) {
    if (call.isLast() && call.chain().type().equals("json")) {
      // Configs from before JSON was built in still name this loader, which has nothing left to do.
      return CompletableFuture.completedFuture(input);
    }
    return exporting(Json.stringify(Json.parse(sourceOf(input, call))), false);
  }

  private static Source sourceOf(LoaderResult input, LoaderCall call) {
    return Source.of(call.resourcePath(), input.content().bytes());
  }
}
