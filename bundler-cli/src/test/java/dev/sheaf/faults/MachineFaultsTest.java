package dev.sheaf.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Forked;
import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A machine that is short of something: space, rights, files, memory, or a reader. */
class MachineFaultsTest {
  private Project project;
  private Map<String, String> previous;

  @BeforeEach
  void buildOneReleaseAndWriteTheNext(@TempDir Path folder) {
    project =
        Project.in(folder)
            .config("{\"mode\": \"none\", \"target\": \"node\"}")
            .file("src/index.js", "import('./lazy.js').then((lazy) => console.log(lazy.default));")
            .file("src/lazy.js", "export default 'old';");
    project.build();
    previous = project.snapshot("dist");
    project.file("src/lazy.js", "export default 'new';");
  }

  @Test
  void aFullDiskLeavesThePreviousOutput() {
    // A limit on the size of files breaks a write off in the same way, and needs no rights.
    project.file("src/lazy.js", "export default '" + "long".repeat(100_000) + "';");
    Outcome outcome = Forked.run(project, "ulimit -f 100; exec \"$@\"").expectExit(1);
    assertThat(outcome.output()).containsPattern("Cannot write .*dist/.*: File too large");
    assertThat(project.snapshot("dist")).isEqualTo(previous);
  }

  @Test
  void statsThatDoNotFitOnTheDiskAreAFailure() {
    Outcome outcome = Forked.run(project, "exec \"$@\" --json >/dev/full").expectExit(2);
    assertThat(outcome.err()).contains("Cannot write the stats");
  }

  @Test
  void aReaderThatHasLeftIsNoFailure() {
    Outcome outcome = Forked.run(project, "\"$@\" --json | true; exit ${PIPESTATUS[0]}");
    assertThat(outcome.expectExit(0).output()).doesNotContain("error", "pipe");
    assertThat(project.node("dist/main.js")).isEqualTo("new");
  }

  @Test
  void statsGoThroughALinkAndIntoAPipe() throws IOException {
    project.file("reports/stats.json", "").link("stats.json", "reports/stats.json");
    project.build("--json", "stats.json");
    assertThat(project.path("stats.json")).isSymbolicLink();
    assertThat(project.read("reports/stats.json")).contains("main.js");

    Forked.run(project, "exec \"$@\" --json /dev/fd/3 3>>redirected.json").expectExit(0);
    assertThat(Files.readString(project.path("redirected.json"))).contains("main.js");
  }

  /** Builds while a path lacks a permission. Root has them all, until it gives that right up. */
  private String refusalWithout(char permission, String path) {
    String rights = "-dac_override,-dac_read_search";
    String asAnyUser =
        System.getProperty("user.name").equals("root")
            ? Programs.require("setpriv") + " --bounding-set=" + rights + " --inh-caps=" + rights
            : "";
    String script = "chmod a-%1$s %2$s; %3$s \"$@\"; code=$?; chmod u+%1$s %2$s; exit $code";
    return Forked.run(project, script.formatted(permission, path, asAnyUser))
        .expectExit(1)
        .output();
  }

  @Test
  void anUnreadableFolderIsNotTakenForEmpty() {
    project
        .file("src/pages/home.js", "")
        .file("src/index.js", "console.log(require.context('./pages').keys());");
    assertThat(refusalWithout('r', "src/pages")).contains("Cannot list the folder", "src/pages");
  }

  @Test
  void anUnwritableFolderIsNamed() {
    assertThat(refusalWithout('w', "dist"))
        .containsPattern("Cannot write .*dist/.*: Permission denied");
    assertThat(project.snapshot("dist")).isEqualTo(previous);
  }

  @Test
  void aUserWithoutAHomeCanRunSassAndTheEmbeddedEngine() {
    project
        .file("src/index.js", "import './a.scss';")
        .file("src/a.scss", "a { order: 1 + 2 }")
        .file(
            "build.js",
            "module.exports = { module: { rules: [{ test: /scss$/, use: ['css-loader', 'sass-loader'] }] } };");
    String script =
        "unset XDG_CACHE_HOME; HOME=/dev/null exec \"$1\" '-Duser.home=?' \"${@:2}\""
            + " --config build.js --js-engine graal";
    assertThat(Forked.run(project, script).expectExit(0).output()).doesNotContain("Truffle");
    assertThat(project.read("dist/main.js")).contains("order:3");
    assertThat(project.exists("?")).isFalse();
  }

  @Test
  void aNameThatIsTooLongLeavesThePreviousOutput() {
    project.file("src/index.js", "import('./lazy.js'); console.log('changed');");
    Outcome outcome = project.run("--output-filename", "long".repeat(70) + ".js").expectExit(1);
    assertThat(outcome.output()).contains("Cannot write", "too long");
    assertThat(project.snapshot("dist")).isEqualTo(previous);
  }

  @Test
  void moreFilesAreReadAndWrittenThanMayBeOpen() {
    StringBuilder imports = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      project.file("src/" + i + ".js", "export default " + i + ";");
      imports.append("import('./").append(i).append(".js'),");
    }
    project.file(
        "src/index.js", "Promise.all([" + imports + "]).then((all) => console.log(all.length));");
    Forked.run(project, "ulimit -n 256; exec \"$@\"").expectExit(0);
    assertThat(project.node("dist/main.js")).isEqualTo("300");
  }

  @Test
  void runningOutOfMemorySaysWhatToSet() {
    project.file("src/lazy.js", "export default [" + "[a,b],".repeat(1_000_000) + "];");
    Outcome outcome = Forked.run(project, "exec \"$1\" -Xmx40m \"${@:2}\"").expectExit(1);
    assertThat(outcome.output())
        .contains("ran out of memory", "SHEAF_JAVA_OPTS=-Xmx")
        .doesNotContain("\tat ", "Exception");
    assertThat(project.snapshot("dist")).isEqualTo(previous);
  }
}
