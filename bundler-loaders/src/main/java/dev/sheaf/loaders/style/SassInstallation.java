package dev.sheaf.loaders.style;

import de.larsgrefer.sass.embedded.connection.BundledPackageProvider;
import de.larsgrefer.sass.embedded.util.IOUtils;
import de.larsgrefer.sass.embedded.util.PropertyUtils;
import dev.sheaf.api.Environment;
import dev.sheaf.fs.TemporaryFolder;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * Unpacks the Dart Sass in our jars, once for each user. It goes into the user's own cache folder,
 * where nobody else can swap the program, and appears there whole, so that builds may race.
 */
final class SassInstallation {
  private SassInstallation() {}

  static List<String> command(Environment environment) throws IOException {
    String name =
        "dart-sass-" + PropertyUtils.getDartSassVersion() + '-' + System.getProperty("os.arch");
    Path home = cacheFolder(environment).resolve(name);
    if (!Files.isDirectory(home)) {
      unpack(home);
    }
    Path programs = home.resolve("dart-sass/src");
    Path dart =
        Files.exists(programs.resolve("dart.exe"))
            ? programs.resolve("dart.exe")
            : programs.resolve("dart");
    return List.of(dart.toString(), programs.resolve("sass.snapshot").toString(), "--embedded");
  }

  private static Path cacheFolder(Environment environment) throws IOException {
    String chosen = environment.variable("XDG_CACHE_HOME");
    Path caches =
        chosen == null || chosen.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(chosen);
    try {
      return Files.createDirectories(caches.resolve("sheaf"));
    } catch (IOException noHome) {
      return Files.createTempDirectory("sheaf");
    }
  }

  private static void unpack(Path home) throws IOException {
    Path draft = Files.createTempDirectory(home.getParent(), "unpacking");
    try {
      IOUtils.extract(new Archive().url(), draft);
      draft.resolve("dart-sass/src/dart").toFile().setExecutable(true);
      Files.move(draft, home, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failure) {
      TemporaryFolder.delete(draft);
      if (!Files.isDirectory(home)) {
        throw failure;
      }
    }
  }

  /** The library knows which of its archives fits this machine, but tells only subclasses. */
  private static final class Archive extends BundledPackageProvider {
    URL url() throws IOException {
      try {
        return getPackageUrl();
      } catch (IllegalStateException noArchive) {
        throw new IOException("Sheaf has no build of it for this platform", noArchive);
      }
    }
  }
}
