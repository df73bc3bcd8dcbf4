package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.build.ConfigFiles;
import dev.sheaf.build.Session;
import dev.sheaf.build.Sessions;
import dev.sheaf.cache.DiskCache;
import dev.sheaf.config.Configs;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.stats.Sizes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code sheaf cache [clear]}: measures or empties the persistent cache of each config. */
final class CacheCommand {
  private CacheCommand() {}

  static int run(@Nullable String action, Arguments arguments, Terminal terminal) {
    if (action != null && !action.equals("clear")) {
      throw new BuildFailure("'sheaf cache' takes 'clear' or nothing, not '" + action + "'");
    }
    for (Path folder : folders(arguments, terminal.environment)) {
      DiskCache.Size size = DiskCache.measure(folder);
      try {
        if (action != null) {
          DiskCache.clear(folder);
        }
      } catch (IOException failure) {
        throw new BuildFailure(
            Diagnostic.error("Cannot clear " + folder).details(failure.toString()));
      }
      terminal
          .environment
          .out()
          .println(
              (action == null ? "" : "Removed ")
                  + size.entries()
                  + " entries, "
                  + Sizes.format((double) size.bytes())
                  + ", in "
                  + folder);
    }
    return Cli.SUCCESS;
  }

  /** Unless a config names its very folder, the caches of its other modes lie beside it. */
  private static Set<Path> folders(Arguments arguments, Environment environment) {
    Set<Path> folders = new LinkedHashSet<>();
    ConfigSource source = new ConfigSource(arguments, environment);
    try (Session session = source.openSession(Sessions.FRESH)) {
      for (ConfigFiles.Written written : source.load(session, false).configs()) {
        Path location =
            Configs.read(written.value(), written.file(), session.environment()).cache().location();
        folders.add(
            written.value().get("cache").get("cacheLocation").isPresent()
                ? location
                : location.resolveSibling(""));
      }
    }
    return folders;
  }
}
