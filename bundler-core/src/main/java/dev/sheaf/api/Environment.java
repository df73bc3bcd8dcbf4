package dev.sheaf.api;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a build would otherwise take from its process. It travels as a value so that one JVM can run
 * builds for several callers.
 *
 * @param directory the working directory, absolute
 * @param terminal whether a person watches the output on a terminal
 */
public record Environment(
    Path directory,
    Map<String, String> variables,
    PrintStream out,
    PrintStream err,
    boolean terminal) {

  public @Nullable String variable(String name) {
    return variables.get(name);
  }

  public Environment withVariables(Map<String, String> others) {
    return new Environment(directory, others, out, err, terminal);
  }
}
