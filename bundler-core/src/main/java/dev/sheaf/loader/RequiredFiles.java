package dev.sheaf.loader;

import dev.sheaf.fs.FilePaths;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.resolve.Resolver;
import dev.sheaf.resolve.Resolvers;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the files that a build tool's script is made of, without running it. */
public final class RequiredFiles {
  /** A request in a script. Too many matches only cost a lookup. */
  private static final Pattern REQUEST =
      Pattern.compile("\\b(?:require|resolve|import|from)\\s*\\(?\\s*[\"'`]([^\"'`\\n]+)[\"'`]");

  private RequiredFiles() {}

  /** The script with all that it requires by a literal name. Installed packages are not entered. */
  public static List<String> of(Resolvers resolvers, String script) {
    Resolver node = resolvers.node(false);
    List<String> scripts = new ArrayList<>(List.of(script));
    for (int i = 0; i < scripts.size(); i++) {
      String path = scripts.get(i);
      if (installedPackageOf(resolvers, path) != null) {
        continue;
      }
      Matcher request =
          REQUEST.matcher(new String(Fingerprints.contentOf(path), StandardCharsets.UTF_8));
      while (request.find()) {
        String required = node.pathOf(FilePaths.parent(path), request.group(1));
        if (required != null && !scripts.contains(required)) {
          scripts.add(required);
        }
      }
    }
    return scripts;
  }

  static @Nullable PackageJson installedPackageOf(Resolvers resolvers, String path) {
    PackageJson owner = resolvers.packages().nearest(FilePaths.parent(path));
    return owner != null && owner.version() != null && owner.folder().contains("/node_modules/")
        ? owner
        : null;
  }
}
