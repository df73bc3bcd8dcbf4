package dev.sheaf.loader;

import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Folder;
import dev.sheaf.naming.Hasher;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Hashes the config files that a compiler would find from a folder upwards. Compilers do not say
 * where they looked in vain, so without this a new and nearer config would go unnoticed.
 */
final class NearbyConfigs {
  private static final String NONE = "";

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

  private final FileCache files;
  private final Fingerprints fingerprints;
  private final Map<String, String> byToolAndFolder = new ConcurrentHashMap<>();

  NearbyConfigs(FileCache files, Fingerprints fingerprints) {
    this.files = files;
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
        if (isConfig(name, tool) && files.isFile(FilePaths.child(folder.path(), name))) {
          String code = fingerprints.code(FilePaths.child(folder.path(), name));
          hash = Hasher.quick().addField(hash).addField(name).addField(code).finishAsHex();
        }
      }
      byToolAndFolder.put(key, hash);
    }
    return hash;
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
