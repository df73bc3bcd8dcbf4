package dev.sheaf.plugins.html;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.Value;
import dev.sheaf.naming.UrlText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets another built-in plugin put its scripts and stylesheets first in every page. */
public final class LeadingFiles {
  private LeadingFiles() {}

  /**
   * Adds assets to this build's pages.
   *
   * @param publicPath what their addresses start with, or null for each page's own
   */
  public static void add(
      Compilation compilation, String plugin, List<String> names, @Nullable String publicPath) {
    HtmlHooks.of(compilation)
        .at(HtmlHooks.Step.BEFORE_ASSET_TAG_GENERATION)
        .tap(plugin, page -> withFiles(page, names, publicPath));
  }

  private static Value.Dict withFiles(
      Value.Dict page, List<String> names, @Nullable String publicPath) {
    Value.Dict files = page.get("assets").asDict();
    String base = publicPath != null ? publicPath : files.get("publicPath").string("");
    for (String type : List.of("js", "css")) {
      List<String> addresses = new ArrayList<>();
      for (String name : names) {
        if (name.endsWith("." + type)) {
          addresses.add(AddAssetPlugin.asFolder(base) + UrlText.ofAssetName(name));
        }
      }
      addresses.addAll(files.get(type).strings());
      files = files.with(type, Value.ofStrings(addresses));
    }
    return page.with("assets", files);
  }
}
