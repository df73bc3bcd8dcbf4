package dev.sheaf.benchmarks;

import dev.sheaf.fs.FileCache;
import dev.sheaf.fs.TemporaryFolder;
import dev.sheaf.resolve.Resolver;
import dev.sheaf.resolve.Resolvers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;

/** Resolves 1,000 relative and 1,000 bare requests, starting with nothing known of the disk. */
@State(Scope.Benchmark)
public class ResolverBenchmark {
  private static final int REQUESTS = 1000;

  @SuppressWarnings("NullAway.Init") // JMH calls the set-up method first.
  private TemporaryFolder project;

  @Setup
  public void writeProject() throws IOException {
    project = new TemporaryFolder("sheaf-resolver");
    for (int i = 0; i < REQUESTS; i++) {
      write("src/file" + i + ".js", "");
      write("node_modules/package" + i + "/package.json", "{\"exports\": \"./main.js\"}");
      write("node_modules/package" + i + "/main.js", "");
    }
  }

  @TearDown
  public void removeProject() throws IOException {
    project.close();
  }

  @Benchmark
  public void resolve(Blackhole results) {
    String root = project.path().toString();
    Resolver resolver = new Resolvers(new FileCache(), root).node(false);
    for (int i = 0; i < REQUESTS; i++) {
      results.consume(Objects.requireNonNull(resolver.pathOf(root + "/src", "./file" + i)));
      results.consume(Objects.requireNonNull(resolver.pathOf(root + "/src", "package" + i)));
    }
  }

  private void write(String name, String text) throws IOException {
    Path file = project.path().resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }
}
