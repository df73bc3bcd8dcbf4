package dev.sheaf.cli;

import dev.sheaf.api.Content;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.emit.OutputWriter;
import dev.sheaf.stats.StatsJson;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Prints the results of builds, as a summary or as JSON. */
final class Reporter {
  private final Arguments arguments;
  private final Terminal terminal;

  Reporter(Arguments arguments, Terminal terminal) {
    this.arguments = arguments;
    this.terminal = terminal;
  }

  /** Prints each notice about the configs once. */
  void printNotices(List<ConfigCompiler> compilers) {
    Set<String> notices = new LinkedHashSet<>();
    for (ConfigCompiler compiler : compilers) {
      notices.addAll(compiler.config().run().notices());
    }
    for (String notice : notices) {
      terminal.notice(notice);
    }
  }

  synchronized void print(List<Build> builds, boolean isArray) {
    if (arguments.has(Flag.JSON)) {
      writeJson(builds, isArray);
      if (arguments.value(Flag.JSON) == null) {
        return;
      }
    }
    String gap = "";
    for (Build build : builds) {
      Value.Dict options = build.config().run().stats();
      boolean colour =
          (arguments.has(Flag.COLOR) || arguments.isNegated(Flag.COLOR))
              ? terminal.colour
              : options.get("colors").bool(terminal.colour);
      String text = build.toText(options.with("colors", Value.of(colour)));
      if (!text.isEmpty()) {
        terminal.environment.out().println(gap + text);
        gap = "\n";
        for (String line : SlowPaths.of(build)) {
          terminal.notice(line);
        }
      }
    }
  }

  private void writeJson(List<Build> builds, boolean isArray) {
    List<Value> stats = new ArrayList<>();
    for (Build build : builds) {
      stats.add(build.toJson(build.config().run().stats()));
    }
    String json =
        Json.stringify(isArray || stats.size() != 1 ? StatsJson.ofSeveral(stats) : stats.get(0));
    String name = arguments.value(Flag.JSON);
    if (name == null) {
      terminal.environment.out().println(json);
      if (terminal.environment.out().checkError()) {
        throw new BuildFailure(
            Diagnostic.error("Cannot write the stats to standard output")
                .hint("If it goes to a file, the disk may be full."));
      }
    } else {
      OutputWriter.writeFile(
          terminal.environment.directory().resolve(name), Content.of(json + "\n"));
    }
  }
}
