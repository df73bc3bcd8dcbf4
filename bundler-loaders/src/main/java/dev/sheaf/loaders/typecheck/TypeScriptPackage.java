package dev.sheaf.loaders.typecheck;

import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.resolve.Packages;
import org.jspecify.annotations.Nullable;

/** Finds the project's own TypeScript. */
public final class TypeScriptPackage {
  private static final int EMBEDDED_MAJOR = 5;

  private TypeScriptPackage() {}

  /** The package of a name or a path, if it is installed. */
  static @Nullable PackageJson find(LoaderServices services, String compiler) {
    Packages packages = services.resolvers().packages();
    if (!FilePaths.isAbsolute(compiler) && !FilePaths.isRelative(compiler)) {
      return packages.installed(services.root(), Packages.nameIn(compiler));
    }
    String path = FilePaths.resolve(services.root(), compiler);
    boolean isFolder = services.resolvers().files().isFolder(path);
    return packages.nearest(isFolder ? path : FilePaths.parent(path));
  }

  /** The major version whose defaults apply. A wrapper's own version says nothing about that. */
  public static int majorVersion(LoaderServices services, String compiler) {
    PackageJson found = find(services, compiler);
    String name = found == null ? null : found.name();
    String version = found == null ? null : found.version();
    if (name == null || version == null) {
      return EMBEDDED_MAJOR;
    }
    if (!name.equals("typescript") && !name.startsWith("@typescript/")) {
      return EMBEDDED_MAJOR;
    }
    try {
      return Integer.parseInt(version.split("\\.", -1)[0]);
    } catch (NumberFormatException unusual) {
      return EMBEDDED_MAJOR;
    }
  }
}
