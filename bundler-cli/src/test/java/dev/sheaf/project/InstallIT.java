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
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Uses the packaged archive as a person would, through its launcher. */
class InstallIT {
  @TempDir static Path install;
  private static Path launcher;

  private final Map<String, String> variables = new HashMap<>();
  private Project project;

  @BeforeAll
  static void unpack() throws IOException {
    Path folder = Archive.unpackInto(install.resolve("with space"));
    launcher = Files.createSymbolicLink(install.resolve("link"), folder.resolve("bin/sheaf"));
  }

  @BeforeEach
  void writeProject(@TempDir Path folder) {
    project =
        Project.in(folder)
            .file("webpack.config.js", "module.exports = { mode: 'production' };")
            .file("src/index.js", "import { word } from './word'; console.log(word);")
            .file("src/word/index.js", "export const word = 'first';");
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

  private Outcome sheaf(String... arguments) {
    List<String> command = new ArrayList<>(List.of(launcher.toString()));
    command.addAll(List.of(arguments));
    return Programs.run(project.root(), command, variables);
  }
}
