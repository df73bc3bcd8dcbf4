package dev.sheaf.cli.node;

import dev.sheaf.api.Diagnostic;
import dev.sheaf.api.Environment;
import dev.sheaf.concurrent.Tether;
import dev.sheaf.concurrent.Workers;
import dev.sheaf.diagnostic.BuildFailure;
import dev.sheaf.script.HostResources;
import dev.sheaf.script.node.NodeProgram;
import dev.sheaf.source.Source;
import dev.sheaf.value.Json;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * {@code sheaf exec}: runs a command with webpack's programs and modules replaced by Sheaf. Both
 * replacements are environment variables, so they reach the command's children too.
 */
public final class ExecCommand {
  private static final long GRACE_SECONDS = 5;

  private ExecCommand() {}

  /** Returns the command's exit code, or throws a {@link BuildFailure} if it cannot start. */
  public static int run(List<String> command, Environment environment) {
    if (command.isEmpty()) {
      throw new BuildFailure(
          Diagnostic.error("exec needs a command").hint("For example: sheaf exec node build.js"));
    }
    Environment replaced = environment.withVariables(variables(environment));
    List<String> resolved = new ArrayList<>(command);
    resolved.set(0, locate(command.get(0), replaced).toString());
    ProcessBuilder builder =
        new ProcessBuilder(resolved).directory(environment.directory().toFile());
    builder.environment().clear();
    builder.environment().putAll(replaced.variables());
    builder.redirectInput(ProcessBuilder.Redirect.INHERIT);
    try {
      return await(
          Tether.start(environment.terminal() ? builder.inheritIO() : builder), environment);
    } catch (IOException problem) {
      throw new BuildFailure("Cannot run '" + command.get(0) + "': " + problem.getMessage());
    }
  }

  private static Map<String, String> variables(Environment environment) {
    Path home = Path.of(System.getProperty("sheaf.home", "")).toAbsolutePath();
    Path register = home.resolve("npm/register.js");
    if (!Files.isRegularFile(register)) {
      throw new BuildFailure("exec needs " + register + ", which this installation lacks");
    }
    Map<String, String> variables = new LinkedHashMap<>(environment.variables());
    String path =
        String.join(
            File.pathSeparator,
            home.resolve("npm/bin").toString(),
            environment.directory().resolve("node_modules/.bin").toString(),
            variables.getOrDefault("PATH", ""));
    variables.put("PATH", path);
    String preload = "--require " + Json.quote(register.toString());
    variables.merge("NODE_OPTIONS", preload, (own, ours) -> ours + " " + own);
    variables.put("SHEAF_LAUNCHER", System.getProperty("sheaf.launcher", home + "/sheaf"));
    variables.put("SHEAF_BUILT_INS", String.join(",", builtInPackages()));
    return variables;
  }

  private static Set<String> builtInPackages() {
    Source table = Source.of("redirects.json", HostResources.text("webpack/redirects.json"));
    Set<String> names = new LinkedHashSet<>();
    for (String request : Json.parse(table).entries().keySet()) {
      String[] parts = request.split("/", -1);
      names.add(request.startsWith("@") ? parts[0] + "/" + parts[1] : parts[0]);
    }
    return names;
  }

  private static Path locate(String program, Environment environment) {
    Path found =
        program.contains("/")
            ? environment.directory().resolve(program)
            : NodeProgram.find(program, environment);
    if (found == null || !Files.isExecutable(found)) {
      throw new BuildFailure(
          "Cannot find the command '" + program + "': install it, or give its path");
    }
    return found;
  }

  private static int await(Process child, Environment environment) {
    Thread stopper = new Thread(() -> stop(child));
    Runtime.getRuntime().addShutdownHook(stopper);
    List<Thread> copiers =
        List.of(
            copy(child.getInputStream(), environment.out()),
            copy(child.getErrorStream(), environment.err()));
    try {
      int code = child.waitFor();
      for (Thread copier : copiers) {
        copier.join(TimeUnit.SECONDS.toMillis(GRACE_SECONDS));
      }
      return code;
    } catch (InterruptedException interrupted) {
      stop(child);
      Thread.currentThread().interrupt();
      return 130;
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(stopper);
      } catch (IllegalStateException shuttingDown) {
        // The hook is running, and is why the command ended.
      }
    }
  }

  /** Asks the command to end, and then ends whatever is left of it. */
  private static void stop(Process child) {
    List<ProcessHandle> descendants = child.descendants().toList();
    child.toHandle().destroy();
    try {
      child.waitFor(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    child.destroyForcibly();
    descendants.forEach(ProcessHandle::destroy);
  }

  private static Thread copy(InputStream from, PrintStream to) {
    Thread copier =
        Workers.newThread(
            "sheaf-exec-output",
            () -> {
              try (from) {
                from.transferTo(to);
              } catch (IOException ended) {
                // The command was killed, and has nothing more to say.
              }
            });
    copier.start();
    return copier;
  }
}
