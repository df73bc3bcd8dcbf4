package dev.sheaf.plugins.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Asset;
import dev.sheaf.api.AssetStage;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Content;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.plugins.files.PluginOptions;
import dev.sheaf.plugins.html.HtmlHooks.Step;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * {@code webpack-subresource-integrity}. A file's digest is known only once content hashes are
 * final, so pages and the chunk loader first hold a marker with the file's name in its place.
 */
final class IntegrityPlugin implements Plugin {
  static final String NAME = "webpack-subresource-integrity";

  private static final String MARKER = "sheaf-integrity:";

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
  }

  private static Value.Dict markTags(Value.Dict page, Compilation compilation) {
    Map<String, String> namesByAddress = new HashMap<>();
    for (Asset asset : compilation.assets()) {
      String path = Markup.encodePath(FileNameTemplate.withoutQuery(asset.name()));
      namesByAddress.put(page.get("publicPath").string("") + path, asset.name());
    }
    String crossOrigin =
        compilation
            .compiler()
            .options()
            .get("output")
            .get("crossOriginLoading")
            .string("anonymous");
    Value.Dict groups = page.get("assetTags").asDict();
    for (String group : List.of("scripts", "styles")) {
      List<Value> tags = new ArrayList<>();
      for (Value tag : groups.get(group).items()) {
        Value.Dict attributes = tag.get("attributes").asDict();
        String address = attributes.get("src").or(attributes.get("href")).string("");
        String name = namesByAddress.get(FileNameTemplate.withoutQuery(address));
        Value marked =
            name == null
                ? attributes
                : attributes
                    .with("integrity", Value.of(MARKER + name))
                    .with("crossorigin", Value.of(crossOrigin));
        tags.add(tag.asDict().with("attributes", marked));
      }
      groups = groups.with(group, new Value.Array(tags));
    }
    return page.with("assetTags", groups);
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
    if (!name.endsWith(".map") && content.text().contains(MARKER)) {
      String filled = withDigests(content.text(), digests, compilation);
      content = Content.of(filled.getBytes(UTF_8), content.sourceMap());
    }
    String digest = digest(content.bytes());
    digests.put(name, digest);
    compilation.updateAsset(asset.withContent(content).withInfo("integrity", Value.of(digest)));
    return digest;
  }

  private String withDigests(String text, Map<String, String> digests, Compilation compilation) {
    StringBuilder filled = new StringBuilder();
    int copied = 0;
    for (int at = text.indexOf(MARKER); at > 0; at = text.indexOf(MARKER, copied)) {
      // An HTML minifier may have dropped the quotes, which a list of digests needs.
      boolean quoted = text.charAt(at - 1) != '=';
      int end = at;
      while (end < text.length()
          && (quoted
              ? text.charAt(end) != text.charAt(at - 1)
              : " >".indexOf(text.charAt(end)) < 0)) {
        end++;
      }
      String name =
          text.substring(at + MARKER.length(), end).replace("&quot;", "\"").replace("&amp;", "&");
      String digest = digestOf(name, digests, compilation);
      filled.append(text, copied, at).append(quoted ? digest : '"' + digest + '"');
      copied = end;
    }
    return filled.append(text, copied, text.length()).toString();
  }

  private String digest(byte[] bytes) {
    List<String> digests = new ArrayList<>();
    for (String function : functions) {
      try {
        byte[] digest = MessageDigest.getInstance(function.replace("sha", "SHA-")).digest(bytes);
        digests.add(function + '-' + Base64.getEncoder().encodeToString(digest));
      } catch (NoSuchAlgorithmException inEveryJdk) {
        throw new IllegalStateException(inEveryJdk);
      }
    }
    return String.join(" ", digests);
  }
}
