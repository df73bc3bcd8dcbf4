package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.build.Build;
import dev.sheaf.build.CompilerGroup;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.build.Session;
import dev.sheaf.build.Sessions;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.stats.BuildReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code sheaf why}: builds without writing, and says how a module came to be in the bundle. */
final class WhyCommand {
  private WhyCommand() {}

  static int run(@Nullable String module, Arguments arguments, Terminal terminal) {
    if (module == null) {
      throw new BuildFailure("Name a module or a package, as in: sheaf why lodash");
    }
    ConfigSource source = new ConfigSource(arguments, terminal.environment);
    List<String> lines = new ArrayList<>();
    try (Session session = source.openSession(Sessions.FRESH)) {
      CompilerGroup group = session.compilers(source.load(session, false));
      for (ConfigCompiler compiler : group.compilers()) {
        compiler.hooks().shouldEmit().tap("why", compilation -> Optional.of(false));
      }
      for (Build build : group.run()) {
        terminal.report(build.errors());
        BuildReport.Bundle bundle = build.report().bundle();
        lines.addAll(bundle == null ? List.of() : new ImportChains(bundle).describe(module));
      }
    }
    if (lines.isEmpty()) {
      terminal.report(
          List.of(Diagnostic.error("No module of the build has '" + module + "' in its name")));
      return Cli.BUILD_FAILED;
    }
    terminal.environment.out().println(String.join("\n", lines));
    return Cli.SUCCESS;
  }
}
