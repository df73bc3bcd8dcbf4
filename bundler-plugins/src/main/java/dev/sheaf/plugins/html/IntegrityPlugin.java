package dev.sheaf.plugins.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Asset;
import dev.sheaf.api.AssetStage;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.SourceMap;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.naming.Digests;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.Hasher;
import dev.sheaf.naming.UrlText;
import dev.sheaf.plugins.files.PluginOptions;
import dev.sheaf.plugins.html.HtmlHooks.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code webpack-subresource-integrity}. A file's digest is known only once content hashes are
 * final, so pages and the chunk loader first hold a marker with the file's name in its place.
 */
final class IntegrityPlugin implements Plugin {
  static final String NAME = "webpack-subresource-integrity";

  private final Value options;
  private final List<String> functions;

  IntegrityPlugin(Value options) {
    PluginOptions.allowOnly(NAME, options, "hashFuncNames", "enabled", "hashLoading");
    this.options = options;
    functions = options.get("hashFuncNames").or(Value.of("sha384")).strings();
    if (functions.isEmpty() || !List.of("sha256", "sha384", "sha512").containsAll(functions)) {
      throw new BuildFailure(
          "The hashFuncNames of " + NAME + " must be among sha256, sha384 and sha512");
    }
  }

  @Override
  public void apply(Compiler compiler) {
    boolean development = compiler.options().get("mode").string("").equals("development");
    if (options.get("enabled").bool(!development)) {
      compiler.hooks().thisCompilation().tap(NAME, this::tap);
    }
  }

  private void tap(Compilation compilation) {
    HtmlHooks.of(compilation)
        .at(Step.ALTER_ASSET_TAGS)
        .tap(NAME, 1, page -> markTags(page, compilation));
    compilation
        .hooks()
        .processAssets()
        .tap(NAME, AssetStage.OPTIMIZE_HASH + 1, this::fillInDigests);
    compilation
        .hooks()
        .processAssets()
        .tap(NAME, AssetStage.DEV_TOOLING - 1, this::makeRoomForDigests);
  }

  private static Value.Dict markTags(Value.Dict page, Compilation compilation) {
    Map<String, String> namesByAddress = new HashMap<>();
    for (Asset asset : compilation.assets()) {
      String path = UrlText.ofAssetName(FileNameTemplate.withoutQuery(asset.name()));
      namesByAddress.put(page.get("publicPath").string("") + path, asset.name());
    }
    String crossOrigin =
        compilation
            .compiler()
            .options()
            .get("output")
            .get("crossOriginLoading")
            .string("anonymous");
    return Tags.withAttributes(
        page,
        address -> {
          String name = namesByAddress.get(FileNameTemplate.withoutQuery(address));
          return name == null
              ? Value.UNDEFINED
              : Value.dict()
                  .put("integrity", IntegrityMarkers.PREFIX + name)
                  .put("crossorigin", crossOrigin)
                  .build();
        });
  }

  private void makeRoomForDigests(Compilation compilation) {
    int digestLength = digest(new byte[0]).length();
    for (Asset asset : compilation.assets()) {
      Content content = asset.content();
      SourceMap map =
          isScript(asset.name()) && content.text().contains(IntegrityMarkers.PREFIX)
              ? content.sourceMap()
              : null;
      if (map != null) {
        compilation.updateAsset(
            asset.withContent(IntegrityMarkers.widen(content, map, digestLength)));
      }
    }
  }

  private static boolean isScript(String name) {
    return FileNameTemplate.withoutQuery(name).endsWith("js");
  }

  private void fillInDigests(Compilation compilation) {
    Map<String, String> digests = new HashMap<>();
    for (Asset asset : compilation.assets()) {
      digestOf(asset.name(), digests, compilation);
    }
  }

  /** Finishes an asset, after those that it mentions, and returns its digest. */
  private String digestOf(String name, Map<String, String> digests, Compilation compilation) {
    Asset asset = compilation.asset(name);
    // The empty digest, which asks for no check, stands in for a file that mentions itself.
    String known = digests.putIfAbsent(name, "");
    if (known != null || asset == null) {
      return known == null ? "" : known;
    }
    Content content = asset.content();
    if (!name.endsWith(".map") && content.text().contains(IntegrityMarkers.PREFIX)) {
      String filled =
          IntegrityMarkers.fill(
              content.text(),
              isScript(name),
              file -> {
                warnIfNameCannotFollow(asset, compilation.asset(file), compilation);
                return digestOf(file, digests, compilation);
              });
      content = Content.of(filled.getBytes(UTF_8), content.sourceMap());
    }
    String digest = digest(content.bytes());
    digests.put(name, digest);
    compilation.updateAsset(asset.withContent(content).withInfo("integrity", Value.of(digest)));
    return digest;
  }

  /**
   * Digests go in after names are final, so a name follows them only through the names that it
   * holds.
   */
  private static void warnIfNameCannotFollow(
      Asset holder, @Nullable Asset named, Compilation compilation) {
    if (named != null && hasContentHash(holder) && !hasContentHash(named)) {
      compilation.report(
          Diagnostic.warning(
                  holder.name()
                      + " holds the digest of "
                      + named.name()
                      + ", and will keep its name when that changes")
              .hint("Put [contenthash] in the names of lazy chunks too."));
    }
  }

  private static boolean hasContentHash(Asset asset) {
    return asset.info().get("contenthash").isPresent();
  }

  private String digest(byte[] bytes) {
    List<String> digests = new ArrayList<>();
    for (String function : functions) {
      byte[] digest = Hasher.of(function).add(bytes).finish();
      digests.add(function + '-' + Digests.encode(digest, "base64"));
    }
    return String.join(" ", digests);
  }
}
