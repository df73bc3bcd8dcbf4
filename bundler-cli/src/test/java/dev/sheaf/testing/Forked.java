package dev.sheaf.testing;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Sheaf in a process of its own, for what cannot be done to the JVM that runs the tests. */
public final class Forked implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Duration POLL = Duration.ofNanos(200_000);

  private final Process process;
  private final Path log;

  private Forked(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  public static Forked start(Project project, String... arguments) {
    try {
      Path log = Files.createTempFile("sheaf-test", ".log");
      ProcessBuilder builder = new ProcessBuilder(command(arguments));
      builder.directory(project.root().toFile()).redirectErrorStream(true);
      return new Forked(builder.redirectOutput(log.toFile()).start(), log);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  /** Runs a bash script to its end, in which {@code "$@"} is Sheaf's command. */
  public static Outcome run(Project project, String script) {
    List<String> command = new ArrayList<>(List.of(Programs.require("bash"), "-c", script, "bash"));
    command.addAll(command());
    return Programs.run(project.root(), command);
  }

  private static List<String> command(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"));
    command.add("-Dsheaf.home=" + Programs.repository());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "dev.sheaf.cli.Main"));
    command.addAll(List.of(arguments));
    return command;
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public List<ProcessHandle> descendants() {
    return process.descendants().toList();
  }

  public void waitUntil(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > PATIENCE.toNanos()) {
        fail("Waited in vain. Sheaf printed:\n" + output());
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
  }

  /** Sends SIGKILL to Sheaf's process alone. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  private String output() {
    try {
      return Files.readString(log);
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  @Override
  public void close() throws IOException {
    kill();
    Files.delete(log);
  }
}
