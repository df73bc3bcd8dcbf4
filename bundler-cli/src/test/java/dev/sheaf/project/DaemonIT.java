package dev.sheaf.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The daemon, through the packaged launcher. The tests share one for as long as they can. */
class DaemonIT {
  private static final Duration PATIENCE = Duration.ofSeconds(90);
  private static final int TERMINATED = 143;

  @TempDir static Path install;
  private static Path home;

  private final Map<String, String> variables = new HashMap<>();
  private final List<Process> started = new ArrayList<>();
  private Project project;

  @BeforeAll
  static void unpack() throws IOException {
    home = Archive.unpackInto(install.resolve("with space"));
  }

  @AfterAll
  static void stopDaemon() {
    Programs.run(install, command("daemon", "stop"), Map.of("XDG_RUNTIME_DIR", install.toString()))
        .expectExit(0);
  }

  @BeforeEach
  void writeProject(@TempDir Path folder) {
    variables.put("XDG_RUNTIME_DIR", install.toString());
    project =
        Project.in(folder)
            .file("src/index.js", "import { word } from './word'; console.log(word);")
            .file("src/word/index.js", "export const word = 'first';");
    config("output: { filename: (process.env.NAME ?? 'main') + '.js' }");
  }

  @AfterEach
  void endClients() {
    started.forEach(Process::destroyForcibly);
  }

  @Test
  void seesEditsNewFilesAndTheEnvironment() {
    assertThat(build("main")).isEqualTo("first");
    long daemon = daemon().pid();
    project.file("src/word/index.js", "export const word = 'again';");
    assertThat(build("main")).isEqualTo("again");
    project.file("src/word.js", "export const word = 'shadowing';");
    variables.put("NAME", "other");
    assertThat(build("other")).isEqualTo("shadowing");
    assertThat(daemon().pid()).isEqualTo(daemon);
  }

  @Test
  void failsWithTheSameOutputColoursAndCodeAsWithoutIt() {
    project.file("src/word.js", "export const word = ;");
    config("stats: 'errors-only'");
    variables.put("FORCE_COLOR", "1");
    Outcome alone = sheaf("build").expectExit(1);
    assertThat(alone.output()).contains("src/word.js:1:21", "\u001b[");
    assertThat(sheaf("build", "--daemon")).isEqualTo(alone);
    assertThat(sheaf("--daemon", "--no-such-flag"))
        .isEqualTo(sheaf("--no-such-flag").expectExit(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1"})
  void aBuildThatIsInterruptedWritesNothingAndLeavesNoProcess(String withDaemon)
      throws InterruptedException {
    Programs.node();
    variables.put("SHEAF_DAEMON", withDaemon);
    project.file(
        "slow.js",
        """
        module.exports = function (source) {
          const done = this.async(), fs = require('fs');
          fs.writeFileSync('pid.new', String(process.pid));
          fs.renameSync('pid.new', 'pid');
          setInterval(() => fs.existsSync('go') && done(null, source), 10);
        };""");
    config(
        "optimization: { emitOnErrors: true }, module: { rules: [{ test: /word/, loader: './slow.js' }] }");
    Process client = start("build", "--js-engine", "node");
    await(() -> project.exists("pid"));
    ProcessHandle node = ProcessHandle.of(Long.parseLong(project.read("pid"))).orElseThrow();

    client.toHandle().destroy();
    assertThat(exitCodeOf(client)).isEqualTo(TERMINATED);
    project.file("go", "");
    await(() -> !node.isAlive() || node.info().command().isEmpty());
    assertThat(project.exists("dist")).isFalse();
    assertThat(project.read("log")).isEmpty();
  }

  @Test
  void aWatchEndsWithItsInputAndOthersBuildMeanwhile() throws IOException, InterruptedException {
    config("watchOptions: { stdin: true }");
    Process watch = start("watch", "--daemon", "--output-path", "watched");
    await(() -> project.exists("watched/main.js"));
    project.file("src/word/index.js", "export const word = 'again';");
    assertThat(build("main")).isEqualTo("again");
    await(() -> project.read("watched/main.js").contains("again"));

    assertThat(watch.isAlive()).isTrue();
    watch.getOutputStream().close();
    assertThat(exitCodeOf(watch)).isZero();
  }

  @Test
  void twoClientsStartOneDaemonAfterItsDeath() throws InterruptedException {
    build("main");
    daemon().destroyForcibly();
    Process one = start("--daemon", "--output-path", "one");
    Process two = start("--daemon", "--output-path", "two");
    assertThat(List.of(exitCodeOf(one), exitCodeOf(two))).containsOnly(0);
    assertThat(project.read("one/main.js"))
        .contains("first")
        .isEqualTo(project.read("two/main.js"));
    assertThat(sheaf("daemon", "status").out()).contains("Commands served: 2");
  }

  @Test
  void isReplacedWhenSheafChangesAndEndsWhenIdle() throws IOException {
    build("main");
    ProcessHandle old = daemon();
    try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
      Files.setLastModifiedTime(jars.findFirst().orElseThrow(), FileTime.fromMillis(1_000_000));
    }
    variables.put("SHEAF_DAEMON_IDLE", "1");
    assertThat(build("main")).isEqualTo("first");
    await(() -> !old.isAlive() || old.info().command().isEmpty());
    await(() -> !Files.exists(socket()));
    assertThat(sheaf("daemon", "status").out()).isEqualTo("No daemon is running.\n");
  }

  @Test
  void writesWithTheCallersUmaskAndKeepsItsSocketPrivate() throws IOException {
    build("main");
    List<String> strict = new ArrayList<>(List.of("sh", "-c", "umask 077; exec \"$@\"", "sh"));
    strict.addAll(command("--daemon", "--output-path", "private"));
    Programs.run(project.root(), strict, variables).expectExit(0);
    assertThat(permissions(project.path("private/main.js"))).isEqualTo("rw-------");
    assertThat(permissions(socket().getParent())).isEqualTo("rwx------");
  }

  private static String permissions(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  private static Path socket() {
    Path folder = install.resolve("sheaf-daemon-" + System.getProperty("user.name"));
    String[] names = folder.toFile().list((parent, name) -> name.endsWith(".lock"));
    return folder.resolve(names[0].replace(".lock", ""));
  }

  private void config(String options) {
    project.file("webpack.config.js", "module.exports = { mode: 'production', " + options + " };");
  }

  private String build(String bundle) {
    sheaf("build", "--daemon").expectExit(0);
    return project.node("dist/" + bundle + ".js");
  }

  private ProcessHandle daemon() {
    String pid = sheaf("daemon", "status").out().split("process |\\.", -1)[1];
    return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
  }

  private Outcome sheaf(String... arguments) {
    return Programs.run(project.root(), command(arguments), variables);
  }

  private Process start(String... arguments) {
    ProcessBuilder builder =
        new ProcessBuilder(command(arguments))
            .directory(project.root().toFile())
            .redirectErrorStream(true)
            .redirectOutput(project.path("log").toFile());
    builder.environment().putAll(variables);
    try {
      started.add(builder.start());
    } catch (IOException problem) {
      throw new AssertionError(problem);
    }
    return started.get(started.size() - 1);
  }

  private static List<String> command(String... arguments) {
    List<String> command = new ArrayList<>(List.of(home.resolve("bin/sheaf").toString()));
    command.addAll(List.of(arguments));
    return command;
  }

  private static int exitCodeOf(Process process) throws InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
    return process.exitValue();
  }

  private static void await(BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(PATIENCE);
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
  }
}
