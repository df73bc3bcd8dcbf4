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
      home = unpackSomewhere(home, environment);
    }
    Path programs = home.resolve("dart-sass/src");
    Path dart =
        Files.exists(programs.resolve("dart.exe"))
            ? programs.resolve("dart.exe")
            : programs.resolve("dart");
    return List.of(dart.toString(), programs.resolve("sass.snapshot").toString(), "--embedded");
  }

  /** A user whom the system does not list, as in many containers, has "?" for Java's home. */
  private static Path cacheFolder(Environment environment) {
    String chosen = environment.variables().getOrDefault("XDG_CACHE_HOME", "");
    String home = environment.variables().getOrDefault("HOME", System.getProperty("user.home"));
    return chosen.isEmpty() ? Path.of(home, ".cache", "sheaf") : Path.of(chosen, "sheaf");
  }

  /** Without a cache folder that can be written, the project's own takes its place. */
  private static Path unpackSomewhere(Path home, Environment environment) throws IOException {
    try {
      if (home.isAbsolute()) {
        unpack(home);
        return home;
      }
    } catch (IOException unwritable) {
      // If the fault is not the folder's, the second attempt meets it too.
    }
    Path inProject = environment.directory().resolve("node_modules/.cache/" + home.getFileName());
    if (!Files.isDirectory(inProject)) {
      unpack(inProject);
    }
    return inProject;
  }

  private static void unpack(Path home) throws IOException {
    Path draft = Files.createTempDirectory(Files.createDirectories(home.getParent()), "unpacking");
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
