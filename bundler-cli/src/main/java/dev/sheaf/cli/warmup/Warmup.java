package dev.sheaf.cli.warmup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;

import dev.sheaf.api.Environment;
import dev.sheaf.cli.Cli;
import dev.sheaf.cli.Main;
import dev.sheaf.fs.TemporaryFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Builds a sample project in the usual ways, while the launcher has the JVM record what it loads.
 */
public final class Warmup {
  private static final String FILE_MARK = "\n=== ";
  private static final String EDITED = "src/Card.tsx";

  /** It runs three times: to fill the persistent cache, to read it, and after an edit. */
  private static final List<String> CACHED =
      List.of("build", "--config", "webpack.config.js", "--mode", "production", "--env", "cached");

  private static final List<List<String>> COMMANDS =
      List.of(
          List.of("build", "--config", "webpack.config.js", "--mode", "production"),
          List.of("build", "--config", "webpack.config.js", "--mode", "development"),
          List.of("build", "--config", "legacy.config.js"),
          List.of("build", "--config", "site.config.js", "--json", "stats.json"),
          List.of("build"));

  private static final List<String> ON_AN_ENGINE =
      List.of("build", "--config", "packages.config.js");

  private Warmup() {}

  /** The one argument is the engine whose classes to record: "node" or "graal". */
  public static void main(String[] arguments) throws IOException {
    Environment process = Main.environment();
    try (TemporaryFolder folder = new TemporaryFolder("sheaf-warmup")) {
      build(
          new Environment(folder.path(), process.variables(), process.out(), process.err(), false),
          arguments[0]);
    }
    Main.main(new String[] {"--version"});
  }

  /** Writes the sample into the environment's folder and builds it. */
  public static void build(Environment environment, String engine) throws IOException {
    unpackSample(environment.directory());
    run(CACHED, environment);
    run(CACHED, environment);
    Files.writeString(
        environment.directory().resolve(EDITED), "\nglobalThis.edited = true;", APPEND);
    run(CACHED, environment);
    for (List<String> command : COMMANDS) {
      run(command, environment);
    }
    List<String> command = new ArrayList<>(ON_AN_ENGINE);
    command.addAll(List.of("--js-engine", engine));
    // A missing or broken Node is no reason to go without the rest of the cache.
    if (Cli.run(command, environment) != 0 && engine.equals("graal")) {
      throw new IllegalStateException("The sample project failed: " + command);
    }
  }

  private static void run(List<String> command, Environment environment) {
    if (Cli.run(command, environment) != 0) {
      throw new IllegalStateException("The sample project failed: " + command);
    }
  }

  private static void unpackSample(Path folder) throws IOException {
    try (InputStream in = Objects.requireNonNull(Warmup.class.getResourceAsStream("sample.txt"))) {
      List<String> sections = List.of(new String(in.readAllBytes(), UTF_8).split(FILE_MARK, -1));
      for (String section : sections.subList(1, sections.size())) {
        int nameEnd = section.indexOf('\n');
        Path file = folder.resolve(section.substring(0, nameEnd));
        Files.createDirectories(file.getParent());
        Files.writeString(file, section.substring(nameEnd + 1));
      }
    }
  }
}
