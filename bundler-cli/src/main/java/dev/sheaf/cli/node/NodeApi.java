package dev.sheaf.cli.node;

import dev.sheaf.api.Compilation;
import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Logger;
import dev.sheaf.api.Value;
import dev.sheaf.build.Build;
import dev.sheaf.build.CompilerGroup;
import dev.sheaf.build.ConfigFiles;
import dev.sheaf.build.Session;
import dev.sheaf.cli.SlowPaths;
import dev.sheaf.cli.serve.ServedBuilds;
import dev.sheaf.config.Configs;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.diagnostic.DiagnosticText;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CopyOnWriteArrayList;

/** The methods behind {@code host/api/group.js}. Results reach the script through its own taps. */
public final class NodeApi implements AutoCloseable {
  private static final List<String> METHODS =
      List.of(
          "complete",
          "create",
          "run",
          "prepareToWatch",
          "watch",
          "invalidate",
          "suspend",
          "resume",
          "unwatch",
          "close");

  private final Session session;
  private final List<ScriptedGroup> groups = new CopyOnWriteArrayList<>();

  public NodeApi(Session session) {
    this.session = session;
  }

  /** Lets the session's scripts call {@code webpack(config)}. */
  public void register() {
    for (String method : METHODS) {
      session.scripts().register("api." + method, arguments -> answer(method, arguments));
    }
  }

  private Value answer(String method, List<Value> arguments) {
    try {
      return switch (method) {
        case "complete" -> complete(arguments.get(0), arguments.get(1));
        case "create" -> create(arguments.get(0));
        default -> {
          act(method, groups.get((int) arguments.get(0).number(0)));
          yield Value.UNDEFINED;
        }
      };
    } catch (BuildFailure failure) {
      throw inOneMessage(failure);
    }
  }

  private Value complete(Value config, Value variables) {
    session.scripts().useVariables(variables);
    return Configs.read(config, null, session.environment()).options();
  }

  /** The script prints its own summary, which has no place for these. */
  private void logSlowPaths(Compilation compilation) {
    for (String line : SlowPaths.of((Build) compilation)) {
      compilation.compiler().logger("sheaf").log(Logger.Level.INFO, line);
    }
  }

  private synchronized Value create(Value request) {
    session.scripts().useVariables(request.get("variables"));
    List<Value> members = request.get("configs").items();
    List<ConfigFiles.Written> configs = new ArrayList<>();
    for (Value member : members) {
      configs.add(new ConfigFiles.Written(member.get("config"), null));
    }
    int parallelism = (int) request.get("parallelism").number(0);
    boolean isArray = request.get("isArray").isTruthy();
    ConfigFiles.Loaded loaded = new ConfigFiles.Loaded(configs, isArray, parallelism, List.of());
    ServedBuilds served =
        request.get("devServer").isPresent() ? serve(loaded, request.get("devServer")) : null;
    CompilerGroup group = served != null ? served.group() : session.compilers(loaded);
    for (int i = 0; i < members.size(); i++) {
      if (members.get(i).get("inMemory").isTruthy()) {
        group.compilers().get(i).keepOutputInMemory(name -> false);
      }
      group.compilers().get(i).hooks().afterCompile().tap("sheaf", this::logSlowPaths);
    }
    groups.add(new ScriptedGroup(group, served));
    return Value.of(groups.size() - 1);
  }

  private ServedBuilds serve(ConfigFiles.Loaded loaded, Value options) {
    PrintStream err = session.environment().err();
    try {
      ServedBuilds served = ServedBuilds.start(session, loaded, options, err::println);
      served.openBrowser(err::println);
      return served;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new BuildFailure("The server was stopped while it started");
    }
  }

  private static void act(String method, ScriptedGroup group) {
    switch (method) {
      case "run" -> group.run();
      case "prepareToWatch" -> group.prepareToWatch();
      case "watch" -> group.watch();
      case "invalidate" -> group.invalidate();
      case "suspend", "resume" -> group.setSuspended(method.equals("suspend"));
      case "unwatch" -> group.stop();
      default -> group.shutDown();
    }
  }

  /** A script sees only an error's message, so that has to hold the places and hints too. */
  private BuildFailure inOneMessage(BuildFailure failure) {
    DiagnosticText text = new DiagnosticText(session.environment().directory(), false);
    StringJoiner message = new StringJoiner("\n\n");
    for (Diagnostic diagnostic : failure.diagnostics()) {
      message.add(text.body(diagnostic));
    }
    return new BuildFailure(message.toString());
  }

  @Override
  public void close() {
    groups.forEach(ScriptedGroup::stop);
  }
}
