package dev.sheaf.plugins.html;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Compiler;
import dev.sheaf.api.Content;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Value;
import dev.sheaf.build.Internals;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loaders.glob.AnchoredGlob;
import dev.sheaf.naming.HashOptions;
import dev.sheaf.naming.UrlText;
import dev.sheaf.plugins.files.PluginOptions;
import dev.sheaf.plugins.html.HtmlHooks.Step;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * {@code add-asset-html-webpack-plugin}: copies files, such as DLLs, and has pages load them first.
 */
final class AddAssetPlugin implements Plugin {
  static final String NAME = "add-asset-html-webpack-plugin";

  private final List<Value> additions;

  AddAssetPlugin(Value options) {
    additions = options.items();
    for (Value addition : additions) {
      PluginOptions.allowOnly(
          NAME,
          addition,
          "filepath",
          "glob",
          "files",
          "hash",
          "includeRelatedFiles",
          "includeSourcemap",
          "outputPath",
          "publicPath",
          "typeOfAsset",
          "attributes");
    }
  }

  @Override
  public void apply(Compiler compiler) {
    compiler.hooks().thisCompilation().tap(NAME, this::tap);
  }

  private void tap(Compilation compilation) {
    Map<String, Value> attributesByAddress = new HashMap<>();
    HtmlHooks hooks = HtmlHooks.of(compilation);
    hooks
        .at(Step.BEFORE_ASSET_TAG_GENERATION)
        .tap(NAME, page -> addFiles(page, attributesByAddress, compilation));
    hooks.at(Step.ALTER_ASSET_TAGS).tap(NAME, page -> addAttributes(page, attributesByAddress));
  }

  private Value.Dict addFiles(
      Value.Dict page, Map<String, Value> attributesByAddress, Compilation compilation) {
    Value.Dict files = page.get("assets").asDict();
    for (int i = additions.size() - 1; i >= 0; i--) {
      Value addition = additions.get(i);
      if (!isFor(page.get("outputName").string(""), addition.get("files").strings())) {
        continue;
      }
      List<String> addresses = new ArrayList<>();
      for (String file : matches(addition, compilation)) {
        String address = copy(file, addition, files.get("publicPath").string(""), compilation);
        addresses.add(address);
        attributesByAddress.put(address, addition.get("attributes"));
      }
      String type = addition.get("typeOfAsset").string("js");
      addresses.addAll(files.get(type).strings());
      files = files.with(type, Value.ofStrings(addresses));
    }
    return page.with("assets", files);
  }

  private static boolean isFor(String pageName, List<String> patterns) {
    for (String pattern : patterns) {
      if (AnchoredGlob.of("/", pattern, true).matches('/' + pageName)) {
        return true;
      }
    }
    return patterns.isEmpty();
  }

  private static List<String> matches(Value addition, Compilation compilation) {
    String pattern = addition.get("glob").or(addition.get("filepath")).string("");
    String root = FilePaths.of(compilation.compiler().context());
    List<String> files =
        AnchoredGlob.of(root, pattern, false).files(Internals.of(compilation).files());
    if (files.isEmpty()) {
      throw new BuildFailure(NAME + " found no file that matches '" + pattern + "'");
    }
    return files;
  }

  /** Adds a file and its companions, such as its source map, and returns its address. */
  private static String copy(
      String file, Value addition, String pagePublicPath, Compilation compilation) {
    FileCache disk = Internals.of(compilation).files();
    String name = FilePaths.name(file);
    String folder = asFolder(addition.get("outputPath").string(""));
    boolean withRelated =
        addition.get("includeRelatedFiles").or(addition.get("includeSourcemap")).bool(true);
    try {
      for (String sibling : disk.list(FilePaths.parent(file))) {
        if (sibling.equals(name) || (withRelated && sibling.startsWith(name + '.'))) {
          byte[] bytes = disk.read(FilePaths.child(FilePaths.parent(file), sibling));
          compilation.emitAsset(new Asset(folder + sibling, Content.of(bytes)));
        }
      }
      String hash =
          addition.get("hash").isTruthy() ? '?' + HashOptions.DEFAULT.hash(disk.read(file)) : "";
      return asFolder(addition.get("publicPath").string(pagePublicPath))
          + UrlText.ofAssetName(name)
          + hash;
    } catch (IOException unreadable) {
      throw new BuildFailure(NAME + " cannot read " + file + ": " + unreadable.getMessage());
    }
  }

  static String asFolder(String path) {
    return path.isEmpty() || path.endsWith("/") ? path : path + '/';
  }

  private static Value.Dict addAttributes(Value.Dict page, Map<String, Value> attributesByAddress) {
    return Tags.withAttributes(
        page, address -> attributesByAddress.getOrDefault(address, Value.UNDEFINED));
  }
}
