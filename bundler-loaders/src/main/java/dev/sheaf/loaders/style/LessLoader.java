package dev.sheaf.loaders.style;

import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.css.compile.Addresses;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.resolve.Resource;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** {@code less-loader}: runs the project's Less on a script worker. */
final class LessLoader implements NativeLoader {
  private static final int NEWEST = 12;

  private static final Value LESS_FILES =
      Value.dict()
          .put("dependencyType", "less")
          .put("conditionNames", Value.ofStrings(List.of("less", "style", "...")))
          .put("mainFields", Value.ofStrings(List.of("less", "style", "main", "...")))
          .put("mainFiles", Value.ofStrings(List.of("index", "...")))
          .put("extensions", Value.ofStrings(List.of(".less", ".css")))
          .put("preferRelative", true)
          .build();

  private final Value.Dict options;
  private final Value lessOptions;

  LessLoader(LoaderSetup setup) {
    options = setup.options();
    if (setup.majorVersion(NEWEST) < 6) {
      lessOptions = options.with("sourceMap", Value.UNDEFINED); // They were not nested yet.
    } else {
      setup.supportOnly(
          "lessOptions", "additionalData", "sourceMap", "webpackImporter", "implementation");
      lessOptions = options.get("lessOptions");
    }
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    Content content = input.content();
    String text =
        ScriptContexts.withAdditionalData(options.get("additionalData"), content.text(), call);
    Value.Function resolve = arguments -> resolve(arguments.get(0), arguments.get(1), call);
    Value job =
        Value.dict()
            .put("text", text)
            .put("file", call.resourcePath())
            .put("packageFolders", CompiledStyles.packageFolders(call))
            .put("implementation", options.get("implementation"))
            .put("options", ScriptContexts.evaluate(lessOptions, call).asDict())
            .put("sourceMap", options.get("sourceMap").bool(call.wantsSourceMap()))
            .put("resolve", options.get("webpackImporter").isFalse() ? null : resolve)
            .build();
    return call.chain()
        .services()
        .scripts()
        .callWorker("styles/less.js", "compile", job)
        .thenApply(answer -> CompiledStyles.read(answer, content, text, call));
  }

  private static Value resolve(Value folder, Value address, LoaderCall call) {
    String from = FilePaths.resolve(call.folder(), folder.string("."));
    String request = Addresses.toRequest(address.string(""));
    return call.chain().resolve(from, request, LESS_FILES) instanceof Resource found
        ? Value.of(found.path())
        : Value.UNDEFINED;
  }
}
