package dev.sheaf.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the packaged archive as a person would: the launcher, and the daemon behind it. */
class InstallIT {
  @TempDir static Path install;
  private static Path launcher;

  private final Map<String, String> variables = new HashMap<>();
  private Project project;

  @BeforeAll
  static void unpack() throws IOException {
    Path folder = Files.createDirectory(install.resolve("with space"));
    String archive = Path.of("target/sheaf-0.1.0.tar.gz").toAbsolutePath().toString();
    Programs.run(folder, List.of(Programs.require("tar"), "xzf", archive, "--strip-components=1"))
        .expectExit(0);
    launcher = Files.createSymbolicLink(install.resolve("link"), folder.resolve("bin/sheaf"));
  }

  @BeforeEach
  void writeProject(@TempDir Path folder) {
    variables.put("XDG_RUNTIME_DIR", install.toString());
    project =
        Project.in(folder)
            .file(
                "webpack.config.js",
                "module.exports = { mode: 'production', output: { filename: (process.env.NAME ?? 'main') + '.js' } };")
            .file("src/index.js", "import { word } from './word'; console.log(word);")
            .file("src/word/index.js", "export const word = 'first';");
  }

  @AfterEach
  void stopDaemon() {
    variables.remove("SHEAF_JAVA_HOME");
    sheaf("daemon", "stop").expectExit(0);
  }

  @Test
  void buildsThroughALinkWithNothingOnThePathButReadlink() throws IOException {
    Path tools = Files.createDirectories(project.path("tools"));
    Files.createSymbolicLink(tools.resolve("readlink"), Path.of(Programs.require("readlink")));
    variables.putAll(
        Map.of("PATH", tools.toString(), "JAVA_HOME", System.getProperty("java.home")));
    assertThat(sheaf().expectExit(0).err()).isEmpty();
    assertThat(project.node("dist/main.js")).isEqualTo("first");
    assertThat(install.resolve("with space/THIRD-PARTY.txt")).content().contains("jsoup");
  }

  @Test
  void opensNonAsciiNamesInTheCLocaleAndHandsThatLocaleOn() {
    project.file(
        "webpack.config.js",
        "console.log('locale', process.env.LC_ALL); module.exports = { mode: 'production' };");
    project.file("src/index.js", "import './größe.js';");
    project.node("-e", "fs.writeFileSync('src/gr\\xf6\\xdfe.js', 'console.log(7)')");
    variables.put("LC_ALL", "C");
    assertThat(sheaf().expectExit(0).out()).contains("locale C\n");
    assertThat(project.node("-p", "require('./dist/main.js'), ''")).isEqualTo("7");
    project.node(
        "-e", "fs.rmSync('src', { recursive: true })"); // this JVM may be unable to name it
  }

  @Test
  void saysWhatToDoWithoutJava() {
    variables.put("SHEAF_JAVA_HOME", project.root().toString());
    assertThat(sheaf().expectExit(2).err()).contains("Java 17 or newer").hasLineCount(1);
  }

  @Test
  void theDaemonSeesEditsNewFilesErrorsAndTheEnvironment() {
    assertThat(buildWithDaemon("main")).isEqualTo("first");
    project.file("src/word/index.js", "export const word = 'again';");
    assertThat(buildWithDaemon("main")).isEqualTo("again");
    project.file("src/word.js", "export const word = ;");
    assertThat(sheaf("--daemon").expectExit(1).output()).contains("src/word.js:1:21");
    project.file("src/word.js", "export const word = 'shadowing';");
    variables.put("NAME", "other");
    assertThat(buildWithDaemon("other")).isEqualTo("shadowing");
    assertThat(sheaf("daemon", "status").out()).contains("Commands served: 4");
  }

  @Test
  void aDaemonThatDiedIsStartedAgain() {
    buildWithDaemon("main");
    long process = Long.parseLong(sheaf("daemon", "status").out().split("process |\\.", -1)[1]);
    ProcessHandle daemon = ProcessHandle.of(process).orElseThrow();
    daemon.destroyForcibly();
    assertThat(buildWithDaemon("main")).isEqualTo("first");
    assertThat(sheaf("daemon", "status").out()).contains("Commands served: 1");
  }

  private String buildWithDaemon(String bundle) {
    sheaf("build", "--daemon").expectExit(0);
    return project.node("dist/" + bundle + ".js");
  }

  private Outcome sheaf(String... arguments) {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(List.of(arguments));
    return Programs.run(project.root(), command, variables);
  }
}
