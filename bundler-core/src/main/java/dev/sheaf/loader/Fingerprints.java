package dev.sheaf.loader;

import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.naming.Hasher;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.resolve.Resolver;
import dev.sheaf.resolve.Resolvers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Hashes of what is on disk, for one build. They hold no absolute path and no time. */
final class Fingerprints {
  /** A request in a script. Too many matches only cost a lookup. */
  private static final Pattern REQUEST =
      Pattern.compile("\\b(?:require|resolve|import|from)\\s*\\(?\\s*[\"'`]([^\"'`\\n]+)[\"'`]");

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

  /** The hash of a script with all that it requires by name. A package counts by its version. */
  String code(String script) {
    return ofCode.computeIfAbsent(script, this::hashScripts);
  }

  private String hashScripts(String script) {
    Resolver node = resolvers.node(false);
    Hasher hasher = Hasher.quick();
    List<String> scripts = new ArrayList<>(List.of(script));
    for (int i = 0; i < scripts.size(); i++) {
      String path = scripts.get(i);
      PackageJson owner = resolvers.packages().nearest(FilePaths.parent(path));
      if (files.isFolder(path)) {
        hasher.add(tree(path));
      } else if (owner != null
          && owner.version() != null
          && owner.folder().contains("/node_modules/")) {
        hasher.addField(owner.name() + "@" + owner.version()).add(file(path));
      } else {
        byte[] content = contentOf(path);
        hasher.add(Hasher.fingerprint(content));
        Matcher request = REQUEST.matcher(new String(content, StandardCharsets.UTF_8));
        while (request.find()) {
          String required = node.pathOf(FilePaths.parent(path), request.group(1));
          if (required != null && !scripts.contains(required)) {
            scripts.add(required);
          }
        }
      }
    }
    return hasher.finishAsHex();
  }

  /** Reads past the recording layer: a lock file that is only hashed is not to be watched. */
  private static byte[] contentOf(String path) {
    try {
      return Files.readAllBytes(Path.of(path));
    } catch (IOException unreadable) {
      return new byte[0];
    }
  }
}
