package dev.sheaf.cli;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.cli.node.ExecCommand;
import dev.sheaf.cli.node.NodeApiCommand;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.ScriptException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one command line. It keeps no state, so one JVM can run many, also at the same time. */
public final class Cli {
  static final int SUCCESS = 0;
  static final int BUILD_FAILED = 1;
  static final int BAD_USAGE = 2;

  static final List<String> COMMANDS =
      List.of(
          "build",
          "watch",
          "serve",
          "analyze",
          "why",
          "configtest",
          "cache",
          "init",
          "diff",
          "info",
          "schema",
          "exec",
          "distribute",
          "help",
          "version");

  private Cli() {}

  /** Returns the exit code. A command that keeps running ends when its thread is interrupted. */
  public static int run(List<String> arguments, Environment environment) {
    return run(arguments, environment, Caller.PROCESS);
  }

  /** Runs a command for another process, as the daemon does. */
  public static int run(List<String> arguments, Environment environment, Caller caller) {
    Terminal terminal = new Terminal(environment, arguments);
    try {
      return dispatch(arguments, terminal, caller);
    } catch (BuildFailure failure) {
      if (failure instanceof ScriptException script && script.exitCode().isPresent()) {
        return script.exitCode().getAsInt();
      }
      terminal.report(failure.diagnostics());
      return BAD_USAGE;
    } catch (InvalidPathException invalid) {
      terminal.report(List.of(Diagnostic.error("Not a valid path: " + invalid.getMessage())));
      return BAD_USAGE;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError unexpected) {
      if (Thread.currentThread().isInterrupted()) {
        return BUILD_FAILED; // Whatever the interruption broke off is not a fault.
      }
      terminal.reportUnexpected(unexpected);
      return BUILD_FAILED;
    }
  }

  private static int dispatch(List<String> arguments, Terminal terminal, Caller caller) {
    String command = arguments.isEmpty() ? null : commandNamed(arguments.get(0));
    if ("distribute".equals(command)) {
      return DistributeCommand.run(arguments.subList(1, arguments.size()), terminal);
    }
    if ("exec".equals(command)) {
      return ExecCommand.run(arguments.subList(1, arguments.size()), terminal.environment);
    }
    if (arguments.size() == 2 && arguments.get(0).equals("node-api")) {
      return NodeApiCommand.run(Path.of(arguments.get(1)), terminal.environment);
    }
    if (command != null && Tools.NAMES.contains(command)) {
      return Tools.run(arguments, terminal);
    }
    // These take a word of their own before the flags.
    boolean hasSubject =
        command != null
            && List.of("why", "configtest", "cache", "help").contains(command)
            && arguments.size() > 1
            && !arguments.get(1).startsWith("-");
    String subject = hasSubject ? arguments.get(1) : null;
    int skipped = (command == null ? 0 : 1) + (hasSubject ? 1 : 0);
    Arguments parsed =
        new Arguments(
            arguments, skipped, "serve".equals(command), terminal.environment.directory());
    if (parsed.has(Flag.HELP) || "help".equals(command)) {
      Help.print(terminal, parsed.value(Flag.HELP) != null);
      return SUCCESS;
    }
    if (parsed.has(Flag.VERSION) || "version".equals(command)) {
      terminal.environment.out().println(Version.describe());
      return SUCCESS;
    }
    for (String notice : parsed.notices) {
      terminal.notice(notice);
    }
    if ("analyze".equals(command)) {
      parsed.add(Flag.ANALYZE, List.of());
    }
    return switch (command == null ? "build" : command) {
      case "cache" -> CacheCommand.run(subject, parsed, terminal);
      case "why" -> WhyCommand.run(subject, parsed, terminal);
      case "configtest" -> ConfigTestCommand.run(subject, parsed, terminal);
      default -> new BuildCommand("watch".equals(command), parsed, terminal, caller).run();
    };
  }

  /** Returns the command that a word or its webpack-cli alias names. */
  private static @Nullable String commandNamed(String word) {
    return switch (word) {
      case "b", "bundle" -> "build";
      case "w" -> "watch";
      case "s", "server" -> "serve";
      case "t" -> "configtest";
      case "h" -> "help";
      case "v" -> "version";
      default -> COMMANDS.contains(word) ? word : null;
    };
  }
}
