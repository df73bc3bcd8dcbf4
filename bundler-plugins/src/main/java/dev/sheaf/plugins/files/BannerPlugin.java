package dev.sheaf.plugins.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Asset;
import dev.sheaf.api.AssetStage;
import dev.sheaf.api.ChunkView;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Content;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.SourceMap;
import dev.sheaf.api.Value;
import dev.sheaf.config.NameFilter;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.PathData;
import dev.sheaf.value.Json;

/** {@code BannerPlugin}: puts a comment, or any text, before or after each chunk's files. */
final class BannerPlugin implements Plugin {
  static final String NAME = "BannerPlugin";

  /** A browser heeds this only as the very first bytes of a stylesheet. */
  private static final String CHARSET = "@charset \"UTF-8\";";

  private final Value options;

  BannerPlugin(Value given) {
    if (given instanceof Value.Array arguments) { // webpack 1 took the text and then the options.
      options = arguments.items().get(1).asDict().with("banner", arguments.items().get(0));
    } else {
      options = given instanceof Value.Dict ? given : Value.dict().put("banner", given).build();
    }
    PluginOptions.allowOnly(
        NAME,
        options,
        "banner",
        "raw",
        "entryOnly",
        "footer",
        "stage",
        "test",
        "include",
        "exclude");
    if (!(options.get("banner") instanceof Value.Str
        || options.get("banner") instanceof Value.Function)) {
      throw new BuildFailure(NAME + " needs a banner: a string or a function");
    }
  }

  @Override
  public void apply(Compiler compiler) {
    int stage = (int) options.get("stage").number(AssetStage.ADDITIONS);
    compiler
        .hooks()
        .compilation()
        .tap(
            NAME,
            compilation -> compilation.hooks().processAssets().tap(NAME, stage, this::addBanners));
  }

  private void addBanners(Compilation compilation) {
    for (ChunkView chunk : compilation.chunks()) {
      if (options.get("entryOnly").isTruthy() && !chunk.isInitial()) {
        continue;
      }
      for (String file : chunk.files()) {
        Asset asset = compilation.asset(file);
        if (asset != null && NameFilter.of(options).accepts(file)) {
          String text = text(asset, chunk, compilation);
          String banner = options.get("raw").isTruthy() ? text : asComment(text);
          compilation.updateAsset(asset.withContent(withBanner(asset, banner)));
        }
      }
    }
  }

  private Content withBanner(Asset asset, String banner) {
    Content content = asset.content();
    if (options.get("footer").isTruthy()) {
      return content.surround("", '\n' + banner);
    }
    boolean isStylesheet = FileNameTemplate.withoutQuery(asset.name()).endsWith(".css");
    return isStylesheet && content.text().startsWith(CHARSET)
        ? withoutCharset(content).surround(CHARSET + '\n' + banner + '\n', "")
        : content.surround(banner + '\n', "");
  }

  /**
   * Drops the rule if it has a line of its own, as it does until the stylesheet is minified. After
   * that it stays, so that the map holds; a browser skips a second one.
   */
  private static Content withoutCharset(Content stylesheet) {
    String text = stylesheet.text();
    if (!text.startsWith(CHARSET + '\n')) {
      return stylesheet;
    }
    SourceMap map = stylesheet.sourceMap();
    if (map != null) {
      String laterLines = map.mappings().substring(map.mappings().indexOf(';') + 1);
      map = new SourceMap(map.sources(), map.sourcesContent(), map.names(), laterLines);
    }
    return Content.of(text.substring(CHARSET.length() + 1).getBytes(UTF_8), map);
  }

  private String text(Asset asset, ChunkView chunk, Compilation compilation) {
    Value banner = options.get("banner");
    if (banner instanceof Value.Function function) {
      Value chunkFacts = Value.dict().put("name", chunk.name()).put("id", chunk.id()).build();
      banner =
          function.call(
              Value.dict()
                  .put("chunk", chunkFacts)
                  .put("filename", asset.name())
                  .put("hash", compilation.hash())
                  .build());
    }
    String written =
        banner.string("").replace("[hash]", "[fullhash]").replace("[hash:", "[fullhash:");
    FileNameTemplate template =
        FileNameTemplate.parse(AssetNames.withFullHash(written, compilation));
    String id = chunk.id().string(Json.stringify(chunk.id()));
    String name = chunk.name();
    PathData data =
        new PathData().file(asset.name()).text("id", id).text("name", name == null ? id : name);
    if (template.has("chunkhash")) { // Only then is the chunk's readable text needed.
      data.hash("chunkhash", AssetNames.contentHash(asset.content(), compilation));
    }
    return template.expand(data);
  }

  /** The same comment is valid in JavaScript and in CSS, and minifiers keep it. */
  private static String asComment(String text) {
    String safe = text.replace("*/", "* /");
    if (safe.indexOf('\n') < 0) {
      return "/*! " + safe + " */";
    }
    StringBuilder comment = new StringBuilder("/*!\n");
    for (String line : safe.stripTrailing().lines().toList()) {
      comment.append((" * " + line).stripTrailing()).append('\n');
    }
    return comment.append(" */").toString();
  }
}
