package dev.sheaf.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sheaf.api.Environment;
import dev.sheaf.cli.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A project in a temporary folder: write its files, build it in this JVM, run the result. */
public final class Project {
  private final Path root;
  private final Map<String, String> variables = new HashMap<>(System.getenv());

  private Project(Path root) {
    this.root = root;
    variables.remove("NODE_ENV");
    variables.put("NO_COLOR", "1");
  }

  /** Starts a project in a folder, usually JUnit's {@code @TempDir}. */
  public static Project in(Path folder) {
    return new Project(unchecked(() -> Files.createDirectories(folder).toRealPath()));
  }

  /** Starts a project as a copy of a folder of {@code examples/}. */
  public static Project example(String name, Path folder) {
    Project project = in(folder);
    Path example = Programs.repository().resolve("examples").resolve(name);
    for (String file : filesBelow(example)) {
      if (!file.startsWith("dist/") && !file.startsWith("node_modules/")) {
        project.file(file, unchecked(() -> Files.readAllBytes(example.resolve(file))));
      }
    }
    return project;
  }

  public Path root() {
    return root;
  }

  public Path path(String name) {
    return root.resolve(name);
  }

  public Project file(String name, String text) {
    return file(name, text.getBytes(UTF_8));
  }

  public Project file(String name, byte[] bytes) {
    unchecked(() -> Files.createDirectories(path(name).getParent()));
    unchecked(() -> Files.write(path(name), bytes));
    return this;
  }

  /** Writes {@code sheaf.config.json}. */
  public Project config(String json) {
    return file("sheaf.config.json", json);
  }

  /** Puts real packages, given as "name@version", into {@code node_modules} as hard links. */
  public Project install(String... packages) {
    Path installed = NpmPackages.install(packages);
    for (String file : filesBelow(installed)) {
      Path link = path("node_modules").resolve(file);
      unchecked(() -> Files.createDirectories(link.getParent()));
      unchecked(() -> linkOrCopy(installed.resolve(file), link));
    }
    return this;
  }

  public Project variable(String name, String value) {
    variables.put(name, value);
    return this;
  }

  /** Hides Node from Sheaf. {@link #node} still finds it. */
  public Project withoutNode() {
    return variable("PATH", "");
  }

  /** Runs the command line, whatever its exit code. */
  public Outcome run(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Cli.run(List.of(arguments), environment(out, err));
    return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs the command line and requires success. */
  public Outcome build(String... arguments) {
    return run(arguments).expectExit(0);
  }

  /** Starts a command that keeps running, such as {@code --watch}. */
  public Running start(String... arguments) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    return new Running(() -> Cli.run(List.of(arguments), environment(output, output)), output);
  }

  /** Runs Node in the project, requires success and returns what it printed, stripped. */
  public String node(String... arguments) {
    List<String> command = new ArrayList<>(List.of(Programs.node()));
    command.addAll(List.of(arguments));
    return Programs.run(root, command).expectExit(0).out().strip();
  }

  public String read(String name) {
    return unchecked(() -> Files.readString(path(name)));
  }

  public boolean exists(String name) {
    return Files.exists(path(name));
  }

  /** Returns the files below a folder, relative to it and sorted. */
  public List<String> files(String folder) {
    return filesBelow(path(folder));
  }

  /** Returns the text of each file below a folder, by name. */
  public Map<String, String> snapshot(String folder) {
    Map<String, String> texts = new TreeMap<>();
    for (String file : files(folder)) {
      texts.put(
          file, new String(unchecked(() -> Files.readAllBytes(path(folder).resolve(file))), UTF_8));
    }
    return texts;
  }

  /** Makes a symbolic link. */
  public Project link(String name, String target) {
    unchecked(() -> Files.createDirectories(path(name).getParent()));
    unchecked(() -> Files.createSymbolicLink(path(name), Path.of(target)));
    return this;
  }

  public Environment environment(ByteArrayOutputStream out, ByteArrayOutputStream err) {
    return new Environment(
        root,
        Map.copyOf(variables),
        new PrintStream(out, true, UTF_8),
        new PrintStream(err, true, UTF_8),
        false);
  }

  private static Path linkOrCopy(Path existing, Path link) throws IOException {
    try {
      return Files.createLink(link, existing);
    } catch (IOException onAnotherDisk) {
      return Files.copy(existing, link);
    }
  }

  private static List<String> filesBelow(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
          .map(file -> folder.relativize(file).toString().replace('\\', '/'))
          .sorted()
          .toList();
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  private interface FileAction<T> {
    T run() throws IOException;
  }

  private static <T> T unchecked(FileAction<T> action) {
    try {
      return action.run();
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }
}
