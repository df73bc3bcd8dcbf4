package dev.sheaf.loader;

import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.naming.Hasher;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.resolve.Resolvers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Hashes of what is on disk, for one build. They hold no absolute path and no time. */
final class Fingerprints {
  private static final Set<String> PREPROCESSED = Set.of(".scss", ".sass", ".less");

  private final Resolvers resolvers;
  private final FileCache files;
  private final Map<String, Long> ofFiles = new ConcurrentHashMap<>();
  private final Map<String, String> ofCode = new ConcurrentHashMap<>();

  Fingerprints(Resolvers resolvers) {
    this.resolvers = resolvers;
    this.files = resolvers.files();
  }

  /** The hash of a file's content; 0 for a missing path and 1 for a folder. */
  long file(String path) {
    Long known = ofFiles.get(path);
    if (known == null) {
      FileKind kind = files.kind(path);
      known =
          kind == FileKind.FILE
              ? Hasher.fingerprint(contentOf(path))
              : kind == FileKind.FOLDER ? 1 : 0;
      ofFiles.put(path, known);
    }
    return known;
  }

  /** The hash of all the names and files beneath a folder. */
  long tree(String top) {
    Hasher hasher = Hasher.quick();
    List<String> folders = new ArrayList<>(List.of(top));
    for (int i = 0; i < folders.size(); i++) {
      for (String name : files.folder(folders.get(i)).names()) {
        String path = FilePaths.child(folders.get(i), name);
        hasher.addField(path.substring(top.length())).add(file(path));
        if (files.isFolder(path) && files.state(path).linkTarget() == null) {
          folders.add(path);
        }
      }
    }
    return Hasher.fingerprint(hasher.finish());
  }

  /**
   * Sass and Less look beside the importing file first, and do not say where they looked in vain.
   * This hashes the names that could take the place of one of some files, in the folders of those.
   */
  long namesakes(List<String> paths, String root) {
    Set<String> folders = new LinkedHashSet<>();
    Set<String> stems = new HashSet<>();
    for (String path : paths) {
      if (PREPROCESSED.contains(FilePaths.extension(path))) {
        folders.add(FilePaths.parent(path));
        for (String name : FilePaths.relative(root, path).split("/", -1)) {
          stems.add(stemOf(name));
        }
      }
    }
    StringBuilder found = new StringBuilder();
    for (String folder : folders) {
      for (String name : files.folder(folder).names()) {
        String extension = FilePaths.extension(name);
        boolean isCandidate = extension.isEmpty() || PREPROCESSED.contains(extension);
        found.append(isCandidate && stems.contains(stemOf(name)) ? name.concat("/") : "");
      }
      found.append('/');
    }
    return Hasher.fingerprint(found.toString().getBytes(StandardCharsets.UTF_8));
  }

  private static String stemOf(String name) {
    int end = name.length() - FilePaths.extension(name).length();
    return name.substring(name.startsWith("_") && end > 0 ? 1 : 0, end);
  }

  /** The hash of a script with all that it requires by name. A package counts by its version. */
  String code(String script) {
    return ofCode.computeIfAbsent(script, this::hashScripts);
  }

  private String hashScripts(String script) {
    Hasher hasher = Hasher.quick();
    for (String path : RequiredFiles.of(resolvers, script)) {
      PackageJson owner = RequiredFiles.installedPackageOf(resolvers, path);
      hasher.add(files.isFolder(path) ? tree(path) : file(path));
      if (owner != null) {
        hasher.addField(owner.name() + "@" + owner.version());
      }
    }
    return hasher.finishAsHex();
  }

  /** Reads past the recording layer: a lock file that is only hashed is not to be watched. */
  static byte[] contentOf(String path) {
    try {
      return Files.readAllBytes(Path.of(path));
    } catch (IOException unreadable) {
      return new byte[0];
    }
  }
}
