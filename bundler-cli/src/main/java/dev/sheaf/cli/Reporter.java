package dev.sheaf.cli;

import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.build.ConfigCompiler;
import dev.sheaf.stats.BuildReport;
import dev.sheaf.stats.StatsJson;
import dev.sheaf.value.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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
        printSlowPaths(build);
      }
    }
  }

  /**
   * Says which files needed a compiler in JavaScript, and why: those take most of a build's time.
   */
  private void printSlowPaths(Build build) {
    BuildReport.Bundle bundle = build.number() == 1 ? build.report().bundle() : null;
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (int index = 0; bundle != null && index < bundle.graph().size(); index++) {
      String reason = bundle.graph().module(index).effects().slowPath();
      if (reason != null) {
        byReason
            .computeIfAbsent(reason, key -> new ArrayList<>())
            .add(bundle.graph().module(index).name());
      }
    }
    for (Map.Entry<String, List<String>> slow : byReason.entrySet()) {
      int others = slow.getValue().size() - 1;
      terminal.notice(
          slow.getValue().get(0)
              + (others == 0 ? "" : " and " + others + " more")
              + " took the slow path: "
              + slow.getKey());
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
    } else {
      OutputFiles.write(terminal.environment.directory().resolve(name), json + "\n");
    }
  }
}
