package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Source maps, licence files, and what may and may not happen to the output folder. */
class OutputFilesTest {
  /** Prints where Node's own reader says that the marked text of the bundle comes from. */
  private static final String LOOK_UP =
      """
      const code = require("fs").readFileSync("dist/main.js", "utf8");
      const inline = /base64,(.*)$/.exec(code);
      const json = inline ? Buffer.from(inline[1], "base64") : require("fs").readFileSync("dist/main.js.map");
      const before = code.slice(0, code.indexOf('"marked"')).split("\\n");
      const place = new (require("module").SourceMap)(JSON.parse(json)).findEntry(before.length - 1, before.at(-1).length);
      console.log(place.originalSource, place.originalLine + 1, place.originalColumn + 1);
      """;

  @TempDir Path folder;

  private Project project(String options) {
    return Project.in(folder)
        .file("src/index.js", "/*! (c) Somebody */\nconsole.log('é', require('./other.js'));\n")
        .file("src/other.js", "// First line\nmodule.exports = [\"marked\"];\n")
        .config("{\"mode\": \"production\", " + options + "}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"source-map", "inline-source-map", "hidden-nosources-source-map"})
  void aMapLeadsToTheColumn(String devtool) {
    Project project = project("\"devtool\": \"" + devtool + "\"");
    project.build();
    assertThat(project.node("-e", LOOK_UP)).isEqualTo("webpack:///./src/other.js 2 19");
    assertThat(project.read("dist/main.js").contains("sourceMappingURL"))
        .isEqualTo(!devtool.startsWith("hidden"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"eval", "eval-cheap-module-source-map"})
  void anEvaluatedModuleHasItsNameInAStack(String devtool) {
    Project project =
        project("\"devtool\": \"" + devtool + "\"")
            .file("src/other.js", "module.exports = new Error().stack;");
    project.build("--mode", "development");
    assertThat(project.node("dist/main.js"))
        .containsPattern("webpack(-internal)?:///./src/other.js");
  }

  @Test
  void licencesGoIntoAFileOfTheirOwn() {
    Project project = project("\"devtool\": false");
    project.build();
    assertThat(project.read("dist/main.js.LICENSE.txt")).isEqualTo("/*! (c) Somebody */\n");
    assertThat(project.read("dist/main.js"))
        .contains("main.js.LICENSE.txt")
        .doesNotContain("Somebody");
  }

  @Test
  void cleaningSparesWhatItIsToldToKeep() {
    Project project = project("\"output\": {\"clean\": {\"keep\": \"uploads\"}}");
    project.file("dist/old/stale.js", "").file("dist/uploads/photo.txt", "").build();
    assertThat(project.files("dist"))
        .containsExactly("main.js", "main.js.LICENSE.txt", "uploads/photo.txt");
    assertThat(project.exists("dist/old")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {".", "src"})
  void cleaningRefusesAFolderOfSources(String path) {
    Project project =
        project("\"output\": {\"clean\": true, \"path\": \"" + path + "\"}")
            .file("src/draft.js", "");
    assertThat(project.run().expectExit(1).output()).contains("output.clean");
    assertThat(project.files("src")).containsExactly("draft.js", "index.js", "other.js");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"output\": {\"hashFunction\": \"whirl\"}",
        "\"output\": {\"hashDigest\": \"whirl\"}",
        "\"plugins\": [{\"name\": \"HashedModuleIdsPlugin\", \"options\": {\"hashFunction\": \"whirl\"}}]"
      })
  void anUnknownKindOfHashIsNamed(String options) {
    Project project =
        project(options)
            .file("src/note.txt", "note")
            .file("src/index.js", "console.log(new URL('./note.txt', import.meta.url));");
    assertThat(project.run().expectExit(1).output())
        .contains("There is no hash", "'whirl'")
        .doesNotContain("Exception");
  }

  @Test
  void noSourceIsOverwritten() {
    Project project = project("\"output\": {\"path\": \"src\", \"filename\": \"other.js\"}");
    assertThat(project.run().expectExit(1).output()).contains("would overwrite");
    assertThat(project.read("src/other.js")).startsWith("// First line");
  }

  @Test
  void aSourceThatComesFromTheCacheIsNotOverwrittenEither() {
    Project project = project("\"cache\": {\"type\": \"filesystem\"}");
    project.build();
    project.build();
    assertThat(project.run("--output-filename", "../src/other.js").expectExit(1).output())
        .contains("would overwrite");
  }

  @Test
  void oneFileThatCannotBeWrittenLeavesAllTheOldOnes() {
    Project project =
        project("\"devtool\": \"source-map\"")
            .file("dist/main.js", "old")
            .file("dist/main.js.map/inside", "");
    assertThat(project.run().expectExit(1).output()).contains("Cannot write", "main.js.map");
    assertThat(project.files("dist")).containsExactly("main.js", "main.js.map/inside");
    assertThat(project.read("dist/main.js")).isEqualTo("old");
  }

  @Test
  void onlyADeadBuildsTemporaryFilesAreRemoved() {
    String live = ".sheaf-" + ProcessHandle.current().pid() + "-0-0.tmp";
    Project project =
        project("\"devtool\": false")
            .file("dist/" + live, "")
            .file("dist/.sheaf-999999999-0-0.tmp", "");
    String beforeThisProcess = "dist/" + live.replace("-0.tmp", "-1.tmp");
    assertThat(
            project
                .file(beforeThisProcess, "")
                .path(beforeThisProcess)
                .toFile()
                .setLastModified(1000))
        .isTrue();
    project.build();
    assertThat(project.files("dist")).containsExactly(live, "main.js", "main.js.LICENSE.txt");
  }

  @Test
  void aHashClassIsReplacedWithANotice() {
    Project project =
        Project.in(folder)
            .file("src/index.js", "console.log('ran');")
            .file("webpack.config.js", "module.exports = { output: { hashFunction: class {} } };");
    assertThat(project.build().output()).contains("output.hashFunction", "sha256");
    assertThat(project.node("dist/main.js")).isEqualTo("ran");
  }

  @Test
  void manglingPropertiesGetsANotice() {
    Project project =
        Project.in(folder)
            .file("src/index.js", "console.log(Object.keys({ _long: 1 })[0]);")
            .config(
                """
                {"optimization": {"minimizer": [{"name": "terser-webpack-plugin",
                  "options": {"terserOptions": {"mangle": {"properties": {}}}}}]}}""");
    assertThat(project.build().output()).contains("mangle.properties has no effect");
    assertThat(project.node("dist/main.js")).isEqualTo("_long");
  }
}
