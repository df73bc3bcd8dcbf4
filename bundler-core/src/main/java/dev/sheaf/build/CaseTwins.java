package dev.sheaf.build;

import dev.sheaf.api.Asset;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.graph.ModuleGraph;
import dev.sheaf.naming.FileNameTemplate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Warns of names that differ only in letter case. On macOS and Windows such modules are one file,
 * bundled twice, and such outputs overwrite each other.
 */
final class CaseTwins {
  private @Nullable ModuleGraph checked;
  private List<Diagnostic> found = List.of();

  List<Diagnostic> amongModules(ModuleGraph graph, String root) {
    ModuleGraph earlier = checked;
    checked = graph;
    if (earlier != null && graph.hasShapeOf(earlier)) {
      return found;
    }
    found = new ArrayList<>();
    Names paths = new Names();
    for (int index = 0; index < graph.size(); index++) {
      String path = graph.module(index).identity().path();
      String twin = path != null && FilePaths.isAbsolute(path) ? paths.add(path) : null;
      if (path != null && twin != null) {
        int issuer = graph.issuer(index);
        String asker = issuer < 0 ? "an entry" : graph.module(issuer).identity().name();
        found.add(
            Diagnostic.warning(
                    "There are multiple modules with names that only differ in casing: "
                        + FilePaths.relativeRequest(root, twin)
                        + " and "
                        + FilePaths.relativeRequest(root, path))
                .at(Diagnostic.Location.ofFile(path))
                .details("The second is requested by " + asker + ".")
                .hint("Write the name alike everywhere, or if they are two files, rename one."));
      }
    }
    return found;
  }

  static List<Diagnostic> amongAssets(List<Asset> assets) {
    List<Diagnostic> warnings = new ArrayList<>(0);
    Names names = new Names();
    for (Asset asset : assets) {
      String name = FileNameTemplate.withoutQuery(asset.name());
      String twin = names.add(name);
      if (twin != null) {
        warnings.add(
            Diagnostic.warning(
                    "The outputs '" + twin + "' and '" + name + "' only differ in casing")
                .hint("On macOS and Windows one replaces the other. Rename one."));
      }
    }
    return warnings;
  }

  private static final class Names {
    private final Map<String, String> firstSpellings = new HashMap<>();
    private final Set<String> laterSpellings = new HashSet<>();

    /** Returns the first spelling of a name, if this is another one that is new. */
    @Nullable String add(String name) {
      String first = firstSpellings.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
      return first != null && !first.equals(name) && laterSpellings.add(name) ? first : null;
    }
  }
}
