package dev.sheaf;

import dev.sheaf.api.Environment;
import dev.sheaf.api.InvalidConfigException;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Stats;
import dev.sheaf.api.Value;
import dev.sheaf.build.CompilerGroup;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.build.ConfigFiles;
import dev.sheaf.build.Session;
import dev.sheaf.build.SessionOptions;
import dev.sheaf.config.ConfigEdits;
import dev.sheaf.diagnostic.BuildFailure;
import java.nio.file.Path;
import java.util.List;

/** Runs builds from a Java program. */
public final class Sheaf {
  private Sheaf() {}

  /**
   * Builds a config file, JSON or script, and writes its output. Errors in the modules are in the
   * stats, and are not thrown.
   *
   * @param plugins applied to each config, after its own
   * @return the stats of each config, in the file's order
   * @throws InvalidConfigException if the file cannot be loaded or has mistakes
   */
  public static List<Stats> build(Path configFile, Environment environment, Plugin... plugins) {
    List<Path> files = List.of(environment.directory().resolve(configFile));
    Value none = Value.emptyDict();
    var request = new ConfigFiles.Request(files, false, List.of(), none, none, ConfigEdits.NONE);
    try (Session session = new Session(environment, SessionOptions.defaults())) {
      CompilerGroup group = session.compilers(session.load(request));
      for (ConfigCompiler compiler : group.compilers()) {
        for (Plugin plugin : plugins) {
          plugin.apply(compiler);
        }
      }
      List<Stats> stats = List.copyOf(group.run());
      session.finish();
      return stats;
    } catch (BuildFailure failure) {
      throw new InvalidConfigException(failure.diagnostics());
    }
  }
}
