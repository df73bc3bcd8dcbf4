package dev.sheaf.cli;

import dev.sheaf.api.Environment;
import dev.sheaf.script.graal.ForkedTransport;
import java.io.PrintStream;
import java.nio.file.Path;

/** The main class of the JVM that a {@link ForkedTransport} starts. */
public final class ForkedEngine {
  private ForkedEngine() {}

  public static void main(String[] arguments) {
    // Standard output carries the frames, so all that is printed goes to the other stream.
    PrintStream frames = System.out;
    System.setOut(System.err);
    Environment environment =
        new Environment(
            Path.of("").toAbsolutePath(), System.getenv(), System.err, System.err, false);
    ProcessSetUp.apply(environment);
    ForkedTransport.serve(environment, System.in, frames);
    System.exit(1);
  }
}
