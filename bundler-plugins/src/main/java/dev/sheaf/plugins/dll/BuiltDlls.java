package dev.sheaf.plugins.dll;

import dev.sheaf.api.Asset;
import dev.sheaf.api.ChunkGroupView;
import dev.sheaf.api.Content;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.naming.FileNameTemplate;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The result of autodll's nested build.
 *
 * @param manifests by entry
 * @param initialFiles those of the files that a page must load, in order
 */
record BuiltDlls(Value manifests, Map<String, Content> files, List<String> initialFiles) {
  static BuiltDlls of(Build build, Value dllOptions) {
    Manifests described = new Manifests(build, dllOptions);
    Value.DictBuilder manifests = Value.dict();
    Set<String> initial = new LinkedHashSet<>();
    for (Map.Entry<String, ChunkGroupView> entry : build.entrypoints().entrySet()) {
      manifests.put(entry.getKey(), described.of(entry.getKey()));
      for (String name : entry.getValue().files()) {
        initial.add(FileNameTemplate.withoutQuery(name));
      }
    }
    Map<String, Content> files = new LinkedHashMap<>();
    for (Asset asset : build.assets()) {
      files.put(FileNameTemplate.withoutQuery(asset.name()), Content.of(asset.content().bytes()));
    }
    return new BuiltDlls(manifests.build(), files, List.copyOf(initial));
  }
}
