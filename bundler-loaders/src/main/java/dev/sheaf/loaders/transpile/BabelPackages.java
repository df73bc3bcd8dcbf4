package dev.sheaf.loaders.transpile;

import dev.sheaf.api.Value;
import dev.sheaf.config.Browserslist;
import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.FilePaths;
import dev.sheaf.loader.LoaderServices;
import dev.sheaf.loaders.polyfill.CoreJs;
import dev.sheaf.resolve.PackageJson;
import dev.sheaf.resolve.Packages;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the data that the project's own Babel would go by, so that we agree with it. */
final class BabelPackages {
  private final LoaderServices services;
  private final Packages packages;
  private final FileCache files;
  private final BabelMemory memory;

  /** The major version of Babel. */
  final int version;

  BabelPackages(LoaderServices services, BabelMemory memory) {
    this.services = services;
    this.packages = services.resolvers().packages();
    this.files = services.resolvers().files();
    this.memory = memory;
    int current = packages.majorVersion(services.root(), "@babel/core", 0);
    this.version = current > 0 ? current : packages.majorVersion(services.root(), "babel-core", 7);
  }

  /** The package of a plugin or preset, which has this name unless the config gives its path. */
  @Nullable PackageJson of(BabelItem item, String name) {
    String request = item.request().string("");
    return FilePaths.isAbsolute(request)
        ? packages.nearest(FilePaths.parent(FilePaths.withForwardSlashes(request)))
        : packages.installed(item.folder(), name);
  }

  /** The copy of a package that another one uses; without that one, the project's. */
  @Nullable PackageJson usedBy(@Nullable PackageJson user, String name) {
    return packages.installed(user == null ? services.root() : files.realPath(user.folder()), name);
  }

  /** One of the tables in {@code @babel/compat-data}; undefined if that is not installed. */
  Value compatData(@Nullable PackageJson user, String name) {
    PackageJson data = usedBy(user, "@babel/compat-data");
    if (data == null) {
      return Value.UNDEFINED;
    }
    String file = data.folder().concat("/data/").concat(name).concat(".json");
    String key = file.concat(releaseOf(data));
    synchronized (memory) {
      Value table = memory.tables.get(key);
      if (table == null) {
        table = readJson(file);
        memory.tables.put(key, table);
      }
      return table;
    }
  }

  private Value readJson(String file) {
    try {
      return Json.parse(Source.of(file, files.read(file)));
    } catch (IOException missing) {
      return Value.UNDEFINED;
    }
  }

  /** What a preset or plugin knows of a major version of core-js. Null if it has no data on it. */
  @Nullable CoreJs coreJs(@Nullable PackageJson user, int major) {
    PackageJson provider =
        usedBy(
            user, major == 2 ? "babel-plugin-polyfill-corejs2" : "babel-plugin-polyfill-corejs3");
    PackageJson compat =
        usedBy(
            provider == null ? user : provider,
            major == 2 ? "@babel/compat-data" : "core-js-compat");
    return compat == null || (major != 2 && major != 3) ? null : coreJs(major, compat, provider);
  }

  /** The table that Babel 6's {@code transform-runtime} has of its own. */
  CoreJs coreJsOfBabel6(PackageJson plugin) {
    return coreJs(2, null, plugin);
  }

  private CoreJs coreJs(int major, @Nullable PackageJson compat, @Nullable PackageJson provider) {
    String release = releaseOf(compat).concat(releaseOf(provider));
    synchronized (memory) {
      CoreJs known = memory.coreJs.get(release);
      if (known == null) {
        known =
            new CoreJs(
                major,
                files,
                compat == null ? null : compat.folder(),
                provider == null ? null : provider.folder(),
                release);
        memory.coreJs.put(release, known);
      }
      return known;
    }
  }

  /** The oldest versions among the browsers that queries select. */
  Engines browsers(List<String> queries, String folder) {
    if (queries.isEmpty()) {
      return Engines.NONE;
    }
    String key =
        String.join(",", queries).concat(releaseOf(packages.installed(folder, "caniuse-lite")));
    synchronized (memory) {
      Engines known = memory.browsers.get(key);
      if (known == null) {
        known =
            Engines.of(
                Browserslist.queryAsDesktop(
                    queries, Path.of(folder), services.scripts().environment()));
        memory.browsers.put(key, known);
      }
      return known;
    }
  }

  private static String releaseOf(@Nullable PackageJson found) {
    return found == null ? " -" : String.join("@", " ", found.name(), found.version());
  }
}
