package dev.sheaf.codegen;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.naming.FileNameTemplate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects assets, and reports any two that differ but would be written to one file. */
final class AssetList {
  private record Claim(Asset asset, String owner) {}

  final List<Asset> assets = new ArrayList<>();
  final List<Diagnostic> diagnostics = new ArrayList<>();
  private final Map<String, Claim> byPath = new HashMap<>();

  /** Adds an asset. The owner is what a message would call its source. */
  void add(Asset asset, String owner) {
    String path = FileNameTemplate.withoutQuery(asset.name());
    Claim earlier = byPath.putIfAbsent(path, new Claim(asset, owner));
    if (earlier == null) {
      assets.add(asset);
    } else if (!Arrays.equals(earlier.asset().content().bytes(), asset.content().bytes())) {
      diagnostics.add(
          Diagnostic.error(
                  "Conflict: "
                      + earlier.owner()
                      + " and "
                      + owner
                      + " would both be written to '"
                      + path
                      + "'")
              .hint("Put [name], [id] or [contenthash] into the template for their file names."));
    } else if (!earlier.asset().name().equals(asset.name())) {
      assets.add(asset);
    }
  }
}
