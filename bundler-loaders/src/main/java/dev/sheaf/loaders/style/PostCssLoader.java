package dev.sheaf.loaders.style;

import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderCall;
import dev.sheaf.loader.LoaderResult;
import dev.sheaf.loader.LoaderSetup;
import dev.sheaf.loader.NativeLoader;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** {@code postcss-loader}: finds the config, and runs the project's PostCSS on a script worker. */
final class PostCssLoader implements NativeLoader {
  private static final int NEWEST = 8;

  private static final List<String> CONFIG_NAMES =
      List.of(
          "package.json",
          "postcss.config.js",
          "postcss.config.mjs",
          "postcss.config.cjs",
          "postcss.config.ts",
          "postcss.config.mts",
          "postcss.config.cts",
          ".postcssrc",
          ".postcssrc.json",
          ".postcssrc.js",
          ".postcssrc.mjs",
          ".postcssrc.cjs",
          ".postcssrc.ts",
          ".postcssrc.yaml",
          ".postcssrc.yml");

  private final Value.Dict options;
  private final Value postcssOptions;
  private final FileCache files;

  PostCssLoader(LoaderSetup setup) {
    options = setup.options();
    files = setup.services().resolvers().files();
    if (setup.majorVersion(NEWEST) < 4) {
      setup.supportOnly(
          "plugins", "config", "parser", "syntax", "stringifier", "sourceMap", "ident");
      // Plugins among the options stood in for the config file, and the options were not nested.
      Value config =
          options.get("plugins").isPresent() ? Value.FALSE : options.get("config").get("path");
      postcssOptions = options.withAll(options.get("config").get("ctx")).with("config", config);
    } else {
      setup.supportOnly("postcssOptions", "sourceMap", "implementation");
      postcssOptions = options.get("postcssOptions");
    }
  }

  @Override
  public CompletableFuture<LoaderResult> load(LoaderResult input, LoaderCall call) {
    Content content = input.content();
    String text = content.text();
    Value settings = ScriptContexts.evaluate(postcssOptions, call).asDict();
    Source config = findConfig(settings.get("config"), call);
    if (config == null && settings.entries().isEmpty()) {
      return CompletableFuture.completedFuture(input);
    }
    // Plugins such as autoprefixer read these without saying so.
    for (String name : List.of("package.json", ".browserslistrc", "browserslist")) {
      call.addDependency(FilePaths.child(call.rootFolder(), name));
    }
    Value job =
        Value.dict()
            .put("text", text)
            .put("context", ScriptContexts.of(call))
            .put("packageFolders", CompiledStyles.packageFolders(call))
            .put("implementation", options.get("implementation"))
            .put("options", settings)
            .put(
                "config",
                config == null
                    ? null
                    : Value.dict().put("file", config.name()).put("text", config.text()).build())
            .put(
                "sourceMap",
                options.get("sourceMap").or(Value.of(call.wantsSourceMap())).isTruthy())
            .build();
    return call.chain()
        .services()
        .scripts()
        .callWorker("styles/postcss.js", "process", job)
        .thenApply(answer -> CompiledStyles.read(answer, content, text, call));
  }

  /** The file that {@code config} names, or the nearest config above it or above the stylesheet. */
  private @Nullable Source findConfig(Value option, LoaderCall call) {
    if (option.isFalse()) {
      return null;
    }
    String start = FilePaths.resolve(call.rootFolder(), option.string(call.folder()));
    if (files.isFile(start)) {
      return read(start, call);
    }
    if (option instanceof Value.Str && !files.isFolder(start)) {
      throw new BuildFailure("There is no PostCSS config at " + start);
    }
    for (String folder = start; !FilePaths.isRoot(folder); folder = FilePaths.parent(folder)) {
      for (String name : CONFIG_NAMES) {
        String file = FilePaths.child(folder, name);
        call.addDependency(file);
        Source config = files.isFile(file) ? read(file, call) : null;
        if (config != null && (!name.equals("package.json") || hasPostcssKey(config))) {
          return config;
        }
      }
    }
    return null;
  }

  private static boolean hasPostcssKey(Source manifest) {
    return manifest.text().contains("\"postcss\"")
        && Json.parse(manifest).get("postcss").isPresent();
  }

  private static Source read(String file, LoaderCall call) {
    try {
      return Source.of(file, call.read(file));
    } catch (IOException failure) {
      throw new BuildFailure("Cannot read " + file + ": " + failure.getMessage());
    }
  }
}
