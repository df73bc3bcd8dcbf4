package dev.sheaf.plugins.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.plugins.files.AssetNames;
import dev.sheaf.plugins.html.HtmlHooks.Step;
import java.util.ArrayList;
import java.util.List;

/** Makes one page. Each step's result passes through its hook, as data in the documented shape. */
final class Page {
  private final PageOptions options;
  private final String name;
  private final Compilation compilation;
  private final ScriptSide scripts;

  Page(PageOptions options, String name, Compilation compilation) {
    this.options = options;
    this.name = name;
    this.compilation = compilation;
    scripts = new ScriptSide(options, compilation);
  }

  void write() {
    Value.Dict listed = new PageFiles(options, name, compilation).list();
    Value files =
        hook(Step.BEFORE_ASSET_TAG_GENERATION, Value.dict().put("assets", listed)).get("assets");
    Value publicPath = listed.get("publicPath");
    Value tags =
        hook(
                Step.ALTER_ASSET_TAGS,
                Value.dict()
                    .put("assetTags", Tags.forFiles(files, options))
                    .put("publicPath", publicPath))
            .get("assetTags");
    Value groups = hook(Step.ALTER_ASSET_TAG_GROUPS, group(tags).put("publicPath", publicPath));
    Value.DictBuilder placed =
        Value.dict()
            .put("headTags", groups.get("headTags"))
            .put("bodyTags", groups.get("bodyTags"));
    String template = new Templates(options, compilation, scripts).render(files, placed.build());
    Value filled = hook(Step.AFTER_TEMPLATE_EXECUTION, placed.put("html", template));
    Value finished = hook(Step.BEFORE_EMIT, Value.dict().put("html", finish(filled, files)));
    String finalName = emit(finished.get("html").string(""));
    hook(Step.AFTER_EMIT, Value.dict().put("outputName", finalName));
  }

  private Value hook(Step step, Value.DictBuilder data) {
    Value.Dict named = Value.dict().put("outputName", name).build().withAll(data.build());
    return scripts.callHook(step, HtmlHooks.of(compilation).call(step, named));
  }

  /** Deferred scripts may start to load before the styles; blocking ones would hold those up. */
  private Value.DictBuilder group(Value tags) {
    List<Value> head = new ArrayList<>(tags.get("meta").items());
    int endOfMeta = head.size();
    head.addAll(tags.get("styles").items());
    if (options.scriptsGoInHead()) {
      head.addAll(options.scriptsBlock() ? head.size() : endOfMeta, tags.get("scripts").items());
    }
    return Value.dict()
        .put("headTags", new Value.Array(head))
        .put("bodyTags", options.scriptsGoInHead() ? Value.array() : tags.get("scripts"));
  }

  private String finish(Value filled, Value files) {
    String html = filled.get("html").string("");
    if (options.get("inject").isTruthy()) {
      html =
          TagInjector.inject(html, filled, files.get("manifest"), options.get("xhtml").isTruthy());
    }
    Value minify = options.get("minify");
    boolean production =
        compilation.compiler().options().get("mode").string("production").equals("production");
    if (minify instanceof Value.Dict chosen) {
      return HtmlMinifier.minify(html, chosen);
    }
    boolean wanted = minify instanceof Value.Str ? production : minify.isTruthy();
    return wanted ? HtmlMinifier.minify(html, HtmlMinifier.DEFAULTS) : html;
  }

  private String emit(String html) {
    String template = name.replace("[templatehash", "[contenthash").replace("[hash", "[fullhash");
    Asset page = AssetNames.hashed(template, Content.of(html.getBytes(UTF_8)), compilation);
    compilation.emitAsset(page);
    return page.name();
  }
}
