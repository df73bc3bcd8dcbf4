package dev.sheaf.loader;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Environment;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Folder;
import dev.sheaf.naming.Hasher;
import dev.sheaf.resolve.Resolvers;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Hashes the config files that a compiler would find from a folder upwards. Compilers do not say
 * where they looked in vain, so without this a new and nearer config would go unnoticed.
 */
final class NearbyConfigs {
  private static final String NONE = "";
  private static final Pattern VARIABLE = Pattern.compile("\\benv(?:\\.|\\[[\"'])(\\w+)");

  /** The tools that look for configs, with how the names of those start. */
  private enum Tool {
    BABEL(".babel", "babel.config.", ".browserslistrc", "browserslist"),
    POSTCSS(".postcssrc", "postcss.config.", ".browserslistrc", "browserslist"),
    TYPESCRIPT("tsconfig.json");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    final List<String> names;

    Tool(String... names) {
      this.names = List.of(names);
    }
  }

  private final Resolvers resolvers;
  private final Environment environment;
  private final FileCache files;
  private final Fingerprints fingerprints;
  private final Map<String, String> byToolAndFolder = new ConcurrentHashMap<>();

  NearbyConfigs(LoaderServices services, Fingerprints fingerprints) {
    this.resolvers = services.resolvers();
    this.environment = services.scripts().environment();
    this.files = resolvers.files();
    this.fingerprints = fingerprints;
  }

  String of(LoaderUse loader, String folder) {
    Tool tool = toolOf(loader.path());
    return tool == null ? NONE : upwardsFrom(files.folder(folder), tool);
  }

  private static @Nullable Tool toolOf(String loaderPath) {
    if (loaderPath.contains("/babel-loader/")) {
      return Tool.BABEL;
    }
    if (loaderPath.contains("/postcss-loader/")) {
      return Tool.POSTCSS;
    }
    return loaderPath.contains("/ts-loader/") ? Tool.TYPESCRIPT : null;
  }

  /** A folder without a config adds nothing, so the project's own place does not count. */
  private String upwardsFrom(@Nullable Folder folder, Tool tool) {
    if (folder == null) {
      return NONE;
    }
    String key = tool.name().concat(folder.path());
    String hash = byToolAndFolder.get(key);
    if (hash == null) {
      hash = upwardsFrom(folder.parent(), tool);
      for (String name : folder.names()) {
        String path = isConfig(name, tool) ? FilePaths.child(folder.path(), name) : null;
        if (path != null && files.isFile(path)) {
          Hasher hasher = Hasher.quick().addField(hash).addField(name);
          addVariables(path, hasher.addField(fingerprints.code(path)));
          hash = hasher.finishAsHex();
        }
      }
      byToolAndFolder.put(key, hash);
    }
    return hash;
  }

  /** A config in JavaScript often switches on a variable of the project's own. */
  private void addVariables(String config, Hasher hasher) {
    for (String script : RequiredFiles.of(resolvers, config)) {
      if (RequiredFiles.installedPackageOf(resolvers, script) == null) {
        Matcher use = VARIABLE.matcher(new String(Fingerprints.contentOf(script), UTF_8));
        while (use.find()) {
          hasher.addField(String.valueOf(environment.variable(use.group(1))));
        }
      }
    }
  }

  private static boolean isConfig(String name, Tool tool) {
    for (String start : tool.names) {
      if (name.startsWith(start)) {
        return true;
      }
    }
    return false;
  }
}
