package dev.sheaf.plugins.html;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.Value;
import dev.sheaf.build.Internals;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.resolve.Packages;
import java.util.List;

/**
 * The plugin's options with the defaults of the project's version. Unknown keys are no mistake:
 * templates read them.
 *
 * @param instance the number of the plugin's JavaScript object, if a script made it
 */
record PageOptions(int version, Value.Dict all, Value instance) {
  static final int NEWEST = 5;

  /** The key under which {@code host/builtins/html.js} passes the instance's number. */
  private static final String INSTANCE = "sheafInstance";

  static PageOptions read(Value.Dict given, Compilation compilation) {
    String root = FilePaths.of(compilation.compiler().context());
    int version =
        new Packages(Internals.of(compilation).files()).majorVersion(root, HtmlPlugin.NAME, NEWEST);
    Value.Dict all = defaults(version);
    for (String key : given.entries().keySet()) {
      all =
          given.get(key).isPresent() && !key.equals(INSTANCE) ? all.with(key, given.get(key)) : all;
    }
    boolean ownTemplate =
        given.get("template").isPresent() || !all.get("templateContent").isFalse();
    if (version >= 4 && !ownTemplate && all.get("meta").isTruthy()) {
      Value.Dict viewport =
          Value.dict().put("viewport", "width=device-width, initial-scale=1").build();
      all = all.with("meta", viewport.withAll(all.get("meta")));
    }
    requireOneOf(all, "scriptLoading", List.of("blocking", "defer", "module", "systemjs-module"));
    requireOneOf(all, "inject", List.of("head", "body"));
    requireOneOf(all, "chunksSortMode", List.of("auto", "none", "manual", "dependency", "id"));
    return new PageOptions(version, all, given.get(INSTANCE));
  }

  private static Value.Dict defaults(int version) {
    return Value.dict()
        .put("template", "auto")
        .put("templateContent", false)
        .put("filename", "index.html")
        .put("publicPath", "auto")
        .put("hash", false)
        .put("inject", true)
        .put("scriptLoading", version >= 5 ? "defer" : "blocking")
        .put("favicon", false)
        .put("minify", version >= 4 ? Value.of("auto") : Value.FALSE)
        .put("chunks", "all")
        .put("excludeChunks", Value.array())
        .put("chunksSortMode", "auto")
        .put("meta", Value.emptyDict())
        .put("base", false)
        .put("title", "Webpack App")
        .put("xhtml", false)
        .build();
  }

  private static void requireOneOf(Value options, String key, List<String> words) {
    if (options.get(key) instanceof Value.Str word && !words.contains(word.value())) {
      throw new BuildFailure(
          "The option '"
              + key
              + "' of "
              + HtmlPlugin.NAME
              + " cannot be '"
              + word.value()
              + "'. It takes "
              + String.join(", ", words)
              + ".");
    }
  }

  Value get(String key) {
    return all.get(key);
  }

  boolean scriptsBlock() {
    return get("scriptLoading").string("").equals("blocking");
  }

  boolean scriptsGoInHead() {
    return get("inject").string(scriptsBlock() ? "body" : "head").equals("head");
  }
}
