package dev.sheaf.resolve;

import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FileKind;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.fs.Folder;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds and reads {@code package.json} files. One that is not JSON is a {@link BuildFailure}. */
public final class Packages {
  private final FileCache files;
  private final Map<Folder, Optional<PackageJson>> nearest = new ConcurrentHashMap<>(1024);

  public Packages(FileCache files) {
    this.files = files;
  }

  /** The package's name at the start of a request: {@code @a/b} of {@code @a/b/c.js}. */
  public static String nameIn(String request) {
    int slash = request.indexOf('/', request.startsWith("@") ? request.indexOf('/') + 1 : 0);
    return slash < 0 ? request : request.substring(0, slash);
  }

  /** The package that a folder belongs to. */
  public @Nullable PackageJson nearest(String folder) {
    return nearest(files.folder(folder));
  }

  /** The package whose root is exactly this folder. */
  public @Nullable PackageJson at(String folder) {
    return at(files.folder(folder));
  }

  /** The package of that name that Node would find from a folder. */
  public @Nullable PackageJson installed(String folder, String name) {
    for (Folder above = files.folder(folder); above != null; above = above.parent()) {
      if (above.kind("node_modules") == FileKind.FOLDER) {
        PackageJson found = at(FilePaths.child(above.path(), "node_modules/".concat(name)));
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }

  /**
   * The major version of a package that the project in a folder uses: the installed one, else the
   * one that its package.json asks for, else {@code newest}.
   */
  public int majorVersion(String folder, String name, int newest) {
    PackageJson installed = installed(folder, name);
    PackageJson project = nearest(folder);
    String version = installed != null ? installed.version() : null;
    if (version == null && project != null) {
      version = project.rangeOf(name);
    }
    return version == null ? newest : leadingNumber(version, newest);
  }

  @Nullable PackageJson at(Folder folder) {
    return folder.kind("package.json") == FileKind.FILE ? nearest(folder) : null;
  }

  @Nullable PackageJson nearest(Folder folder) {
    Optional<PackageJson> known = nearest.get(folder);
    if (known == null) {
      Folder parent = folder.parent();
      if (folder.kind("package.json") == FileKind.FILE) {
        known = Optional.of(read(folder));
      } else {
        known = Optional.ofNullable(parent == null ? null : nearest(parent));
      }
      nearest.put(folder, known);
    }
    return known.orElse(null);
  }

  void forget() {
    nearest.clear();
  }

  private PackageJson read(Folder folder) {
    String path = FilePaths.child(folder.path(), "package.json");
    try {
      return new PackageJson(folder.path(), Json.parse(Source.of(path, files.read(path))));
    } catch (IOException e) {
      throw new BuildFailure("Cannot read " + e.getMessage());
    }
  }

  private static int leadingNumber(String range, int fallback) {
    int start = 0;
    while (start < range.length() && "^~=v ".indexOf(range.charAt(start)) >= 0) {
      start++;
    }
    int end = start;
    while (end < range.length() && end - start < 6 && Character.isDigit(range.charAt(end))) {
      end++;
    }
    return end > start ? Integer.parseInt(range, start, end, 10) : fallback;
  }
}
