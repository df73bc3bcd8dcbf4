package dev.sheaf.plugins.files;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Compilation;
import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.build.Internals;
import dev.sheaf.naming.FileNameTemplate;
import dev.sheaf.naming.HashValue;
import dev.sheaf.naming.PathData;
import java.util.List;

/** Names the files that plugins add. */
public final class AssetNames {
  private AssetNames() {}

  /** An asset named by a template with {@code [contenthash]} and {@code [fullhash]}. */
  public static Asset hashed(String template, Content content, Compilation compilation) {
    if (template.indexOf('[') < 0) {
      return new Asset(template, content);
    }
    PathData data = new PathData().assetHash(contentHash(content, compilation));
    FileNameTemplate parsed = FileNameTemplate.parse(withFullHash(template, compilation));
    Asset asset = new Asset(parsed.expand(data), content);
    List<String> hashes = parsed.valuesOf("contenthash", data);
    return hashes.isEmpty()
        ? asset
        : asset.withInfo("immutable", Value.TRUE).withInfo("contenthash", Value.ofStrings(hashes));
  }

  static HashValue contentHash(Content content, Compilation compilation) {
    return HashValue.of(content.bytes(), Internals.of(compilation).config().output().hashing());
  }

  /** Fills in {@code [fullhash]}, and leaves all else as it is written. */
  static String withFullHash(String template, Compilation compilation) {
    String hash = compilation.hash();
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (int at = template.indexOf("[fullhash");
        at >= 0;
        at = template.indexOf("[fullhash", at + 1)) {
      int end = template.indexOf(']', at) + 1;
      for (FileNameTemplate.Part part :
          FileNameTemplate.parse(template.substring(at, Math.max(at, end))).parts()) {
        if (part.name().equals("fullhash") && at >= copied) {
          int length = part.length() == 0 ? hash.length() : Math.min(part.length(), hash.length());
          text.append(template, copied, at).append(hash, 0, length);
          copied = end;
        }
      }
    }
    return text.append(template, copied, template.length()).toString();
  }
}
