package dev.sheaf.resolve;

import dev.sheaf.api.Value;
import dev.sheaf.fs.FilePaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A {@code tsconfig.json} with all that it extends merged in.
 *
 * @param compilerOptions as written, except that {@code baseUrl} is absolute
 * @param pathsFolder the folder of the file that gave the option "paths"
 * @param references the config files of the projects that it refers to
 * @param files this file and those that it extends: what a user of it depends on
 */
public record TsConfig(
    String path,
    Value.Dict compilerOptions,
    String pathsFolder,
    List<String> references,
    List<String> files) {

  public @Nullable String baseUrl() {
    return compilerOptions.get("baseUrl").stringOrNull();
  }

  /** The absolute paths that {@code paths} and {@code baseUrl} offer for a module name. */
  List<String> candidates(String request) {
    String baseUrl = baseUrl();
    List<Value> targets = List.of();
    String wildcard = "";
    int longestPrefix = -1;
    for (Map.Entry<String, Value> entry : compilerOptions.get("paths").entries().entrySet()) {
      String pattern = entry.getKey();
      if (pattern.equals(request)) {
        targets = entry.getValue().items();
        wildcard = "";
        break;
      }
      String matched = Wildcards.match(pattern, request);
      if (matched != null && pattern.indexOf('*') > longestPrefix) {
        longestPrefix = pattern.indexOf('*');
        targets = entry.getValue().items();
        wildcard = matched;
      }
    }
    List<String> candidates = new ArrayList<>(targets.size() + 1);
    for (Value target : targets) {
      String text = target.string("").replace("${configDir}", FilePaths.parent(path));
      // Declarations describe a module to the type checker; they are not the module.
      if (!text.endsWith(".d.ts")) {
        String base = baseUrl != null ? baseUrl : pathsFolder;
        candidates.add(FilePaths.resolve(base, text.replace("*", wildcard)));
      }
    }
    if (baseUrl != null) {
      candidates.add(FilePaths.resolve(baseUrl, request));
    }
    return candidates;
  }

  boolean mapsModules() {
    return compilerOptions.get("paths").isPresent() || baseUrl() != null;
  }
}
