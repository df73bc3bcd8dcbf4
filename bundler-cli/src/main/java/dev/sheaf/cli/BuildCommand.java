package dev.sheaf.cli;

import dev.sheaf.build.Build;
import dev.sheaf.build.CompilerGroup;
import dev.sheaf.build.ConfigFiles;
import dev.sheaf.build.Session;
import java.util.List;

/**
 * {@code build}, {@code watch} and {@code serve}: load the configs, run their compilers, report.
 */
final class BuildCommand {

  private final Arguments arguments;
  private final Reporter reporter;
  private final ConfigSource source;
  private final boolean askedToWatch;

  BuildCommand(boolean watch, Arguments arguments, Terminal terminal) {
    this.arguments = arguments;
    this.reporter = new Reporter(arguments, terminal);
    this.source = new ConfigSource(arguments, terminal.environment);
    this.askedToWatch = watch || arguments.serving || arguments.argv().get("watch").isTruthy();
  }

  int run() {
    try (Session session = source.openSession()) {
      ConfigFiles.Loaded loaded = source.load(session, askedToWatch);
      CompilerGroup group = session.compilers(loaded);
      reporter.printNotices(group.compilers());
      return buildOnce(session, group, loaded.isArray());
    }
  }

  private int buildOnce(Session session, CompilerGroup group, boolean isArray) {
    List<Build> builds = group.run();
    reporter.print(builds, isArray);
    int code = Cli.SUCCESS;
    for (Build build : builds) {
      if (build.hasErrors() || (arguments.has(Flag.FAIL_ON_WARNINGS) && build.hasWarnings())) {
        code = Cli.BUILD_FAILED;
      }
    }
    int scriptCode = session.finish();
    return scriptCode != Cli.SUCCESS ? scriptCode : code;
  }
}
