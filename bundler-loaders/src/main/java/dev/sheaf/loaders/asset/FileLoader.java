package dev.sheaf.loaders.asset;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.value.Json;
import java.util.concurrent.CompletableFuture;

/** {@code file-loader}: copies a file to the output, and exports its address. */
final class FileLoader implements NativeLoader {
  private static final int NEWEST = 6;
  private static final int FIRST_WITH_ES_MODULES = 5;

  private final Value options;
  private final String context;
  private final boolean esModule;

  FileLoader(LoaderSetup setup) {
    if (setup.options().get("useRelativePath").isTruthy()) {
      throw new LoaderSetup.Declined("the option 'useRelativePath'");
    }
    String root = setup.services().root();
    this.options = setup.options();
    this.context = FilePaths.resolve(root, options.get("context").string("."));
    this.esModule =
        options.get("esModule").bool(setup.majorVersion(NEWEST) >= FIRST_WITH_ES_MODULES);
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    byte[] bytes = input.content().bytes();
    String template =
        options.get("name") instanceof Value.Function function
            ? function
                .call(Value.of(call.resourcePath()), Value.of(call.resourceQuery()))
                .string("")
            : options.get("name").string("[contenthash].[ext]");
    FileName name = new FileName(call, context, options.get("regExp"), bytes);
    String url = name.expand(template);
    String outputPath = outputPath(url, call);
    if (options.get("emitFile").bool(true)) {
      Value.Dict info =
          Value.dict()
              .put("immutable", name.isHashed() ? Value.TRUE : Value.UNDEFINED)
              .put("sourceFilename", FilePaths.relative(call.rootFolder(), call.resourcePath()))
              .build();
      call.emit(new Asset(outputPath, Content.of(bytes), info));
    }
    String address = address(url, outputPath, call);
    if (options.get("postTransformPublicPath") instanceof Value.Function transform) {
      address = transform.call(Value.of(address)).string(address);
    }
    return AssetLoaders.exporting(address, esModule);
  }

  private String outputPath(String url, LoaderCall call) {
    Value option = options.get("outputPath");
    if (option instanceof Value.Function function) {
      return ask(function, url, call);
    }
    String folder = option.string("");
    while (folder.startsWith("./")) {
      folder = folder.substring(2);
    }
    return folder.isEmpty() || folder.equals(".") ? url : FilePaths.child(folder, url);
  }

  private String address(String url, String outputPath, LoaderCall call) {
    Value option = options.get("publicPath");
    if (option instanceof Value.Function function) {
      return Json.quote(ask(function, url, call));
    }
    return option.isTruthy()
        ? Json.quote(FilePaths.child(option.string(""), url))
        : "__webpack_public_path__ + " + Json.quote(outputPath);
  }

  private String ask(Value.Function function, String url, LoaderCall call) {
    return function
        .call(Value.of(url), Value.of(call.resourcePath()), Value.of(context))
        .string(url);
  }
}
