package dev.sheaf.build;

import dev.sheaf.script.EngineChoice;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What a command decides for all of its configs.
 *
 * @param realLoaders built-in loaders in whose place the installed package is to run
 * @param pluginPath jars and class folders with users' Java loaders and plugins
 * @param parallel how many configs may build at once; 0 leaves it to the config array
 */
public record SessionOptions(
    EngineChoice engine,
    Set<String> realLoaders,
    List<Path> pluginPath,
    int parallel,
    Progress progress) {

  public static SessionOptions defaults() {
    return new SessionOptions(EngineChoice.AUTO, Set.of(), List.of(), 0, Progress.IGNORED);
  }

  /** Told how far a build has come, from any thread. */
  public interface Progress {
    Progress IGNORED = (fraction, stage) -> {};

    void report(double fraction, String stage);
  }
}
