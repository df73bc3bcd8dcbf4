package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.build.ConfigFiles;
import dev.sheaf.build.Session;
import dev.sheaf.build.Sessions;
import dev.sheaf.cli.distribute.Distribution;
import dev.sheaf.cli.distribute.Node;
import dev.sheaf.cli.distribute.Parcel;
import dev.sheaf.config.ConfigEdits;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.fs.TemporaryFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** {@code distribute}, and {@code distribute --share POSITIONS FOLDER}, which it runs on a node. */
final class DistributeCommand {
  private static final String NODES_FILE = "dist.webpack.config.js";

  private final Terminal terminal;
  private final Path project;

  private DistributeCommand(Terminal terminal) {
    this.terminal = terminal;
    this.project = terminal.environment.directory();
  }

  /** Takes the words after the command's name: the flags of a build. */
  static int run(List<String> words, Terminal terminal) {
    DistributeCommand command = new DistributeCommand(terminal);
    try {
      if (words.size() >= 3 && words.get(0).equals("--share")) {
        List<Integer> share =
            Arrays.stream(words.get(1).split(",", -1)).map(Integer::valueOf).toList();
        return command.buildShare(share, Path.of(words.get(2)), words.subList(3, words.size()));
      }
      return command.distribute(words);
    } catch (IOException problem) {
      throw new BuildFailure("Cannot exchange files with the nodes: " + problem.getMessage());
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return Cli.BUILD_FAILED;
    }
  }

  private int distribute(List<String> given) throws IOException, InterruptedException {
    Value settings = readSettings();
    List<Node> nodes = Node.allOf(settings);
    List<String> flags = new ArrayList<>(settings.get("webpack").get("buildArgs").strings());
    flags.addAll(given);
    ConfigSource source = sourceOf(new Arguments(flags, 0, false, project));
    try (Session session = source.openSession(Sessions.FRESH);
        TemporaryFolder scratch = new TemporaryFolder("sheaf-distribute", terminal.environment)) {
      ConfigFiles.Loaded loaded = source.load(session, false);
      session.compilers(loaded); // A mistake in a config should not look like a lost node.
      List<Value> configs = loaded.configs().stream().map(ConfigFiles.Written::value).toList();
      Distribution distribution =
          new Distribution(nodes, terminal.environment, scratch.path(), terminal::notice);
      try {
        if (!distribution.build(Shard.groups(configs), flags)) {
          throw new BuildFailure("A config has errors, so no file was brought back");
        }
        int files = distribution.write(session.workers());
        terminal
            .environment
            .out()
            .println("Built " + configs.size() + " configs and brought back " + files + " files");
        return Cli.SUCCESS;
      } catch (BuildFailure failure) {
        terminal.report(failure.diagnostics());
        return Cli.BUILD_FAILED;
      }
    }
  }

  private Value readSettings() {
    Path file = project.resolve(NODES_FILE);
    if (!Files.exists(file)) {
      throw new BuildFailure(
          Diagnostic.error("There is no " + NODES_FILE + " here")
              .hint("It lists the nodes to build on."));
    }
    Value none = Value.emptyDict();
    try (Session session =
        sourceOf(new Arguments(List.of(), 0, false, project)).openSession(Sessions.FRESH)) {
      var request =
          new ConfigFiles.Request(List.of(file), false, List.of(), none, none, ConfigEdits.NONE);
      return session.load(request).configs().get(0).value();
    }
  }

  /** Succeeds whenever it could pack a parcel: the receipt says whether the builds did. */
  private int buildShare(List<Integer> share, Path parcel, List<String> flags) throws IOException {
    Arguments arguments = new Arguments(flags, 0, false, project);
    ConfigSource source = sourceOf(arguments);
    try (Session session = source.openSession(Sessions.FRESH)) {
      ConfigFiles.Loaded loaded = source.load(session, false);
      List<Integer> present =
          share.stream().filter(position -> position < loaded.configs().size()).toList();
      List<Build> builds =
          session
              .compilers(loaded.withConfigs(present.stream().map(loaded.configs()::get).toList()))
              .run();
      new Reporter(arguments, terminal).print(builds, true);
      Parcel.pack(present, builds, project, parcel);
      return session.finish();
    }
  }

  private ConfigSource sourceOf(Arguments arguments) {
    return new ConfigSource(arguments, terminal.environment);
  }
}
