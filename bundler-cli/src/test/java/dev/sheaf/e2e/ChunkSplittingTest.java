package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which modules end up in which files, and what those files are called. */
class ChunkSplittingTest {
  @TempDir Path folder;

  /** Two lazy pages that share a module of their own and a package. */
  private Project pages(String options) {
    return Project.in(folder)
        .file(
            "node_modules/dates/index.js",
            "exports.dates = 'DATES' + '" + "d".repeat(300) + "'.length;")
        .file(
            "src/common.js",
            "export const common = () => 'COMMON' + '" + "c".repeat(300) + "'.length;")
        .file("src/a.js", page("A"))
        .file("src/b.js", page("B"))
        .file(
            "src/index.js",
            """
            Promise.all([import(/* webpackChunkName: "a" */ "./a.js"), import(/* webpackChunkName: "b" */ "./b.js")])
              .then((pages) => console.log(pages.map((page) => page.default).join()));
            """)
        .config("{\"mode\": \"production\", \"target\": \"node\", " + options + "}");
  }

  private static String page(String name) {
    return "import { dates } from 'dates'; import { common } from './common.js'; export default '"
        + name
        + "' + dates + common();";
  }

  private static List<String> holding(Project project, String text) {
    return project.files("dist").stream()
        .filter(file -> project.read("dist/" + file).contains(text))
        .toList();
  }

  private static void runs(Project project, String main) {
    assertThat(project.node("dist/" + main)).isEqualTo("ADATES300COMMON300,BDATES300COMMON300");
  }

  @Test
  void smallSharedModulesAreCopied() {
    Project project = pages("\"optimization\": {\"splitChunks\": {\"minSize\": 5000}}");
    project.build();
    assertThat(holding(project, "COMMON")).containsExactly("a.js", "b.js");
    runs(project, "main.js");
  }

  @Test
  void packagesAndSharedModulesGetChunksOfTheirOwn() {
    Project project =
        pages("\"optimization\": {\"chunkIds\": \"named\", \"splitChunks\": {\"minSize\": 100}}");
    project.build();
    assertThat(holding(project, "DATES")).containsExactly("vendors-node_modules_dates_index_js.js");
    assertThat(holding(project, "COMMON")).containsExactly("src_common_js.js");
    runs(project, "main.js");
  }

  @Test
  void theRequestLimitSparesTheGroupOfHigherPriority() {
    Project project =
        pages("\"optimization\": {\"splitChunks\": {\"minSize\": 100, \"maxAsyncRequests\": 2}}");
    project.build();
    assertThat(holding(project, "DATES")).hasSize(1);
    assertThat(holding(project, "COMMON")).containsExactly("a.js", "b.js");
  }

  @Test
  void maxSizeCutsANamedChunk() {
    Project project =
        pages(
            """
            "optimization": {"splitChunks": {"minSize": 1, "cacheGroups": {
              "all": {"test": "common|dates", "name": "all", "maxSize": 400}}}}
            """);
    project.build();
    assertThat(project.files("dist")).filteredOn(file -> file.startsWith("all-")).hasSize(2);
    runs(project, "main.js");
  }

  @Test
  void aLimitOfOneChunkLeavesOneFile() {
    Project project =
        pages(
            "\"plugins\": [{\"name\": \"LimitChunkCountPlugin\", \"options\": {\"maxChunks\": 1}}]");
    project.build();
    assertThat(project.files("dist")).containsExactly("main.js");
    runs(project, "main.js");
  }

  @ParameterizedTest
  @ValueSource(strings = {"natural", "named", "deterministic", "size"})
  void everyKindOfIdRuns(String kind) {
    Project project =
        pages(
            "\"optimization\": {\"moduleIds\": \"%s\", \"chunkIds\": \"%s\"}"
                .formatted(kind, kind));
    project.build();
    runs(project, "main.js");
  }

  @Test
  void anEditRenamesExactlyTheFilesWhoseBytesChange() {
    Project project =
        pages(
            """
            "devtool": "source-map", "optimization": {"runtimeChunk": "single"},
            "output": {"filename": "[name].[contenthash:6].js", "clean": true}
            """);
    project.build();
    List<String> before = project.files("dist");

    project.file("src/a.js", "// Only a comment is new.\n" + page("A")).build();
    assertThat(project.files("dist")).isEqualTo(before);

    project.file("src/a.js", page("Z")).build();
    List<String> renamed = new ArrayList<>(project.files("dist"));
    renamed.removeAll(before);
    // The entry names the runtime, which names the page.
    assertThat(renamed)
        .filteredOn(file -> file.endsWith(".js"))
        .map(file -> file.substring(0, file.indexOf('.')))
        .containsExactly("a", "main", "runtime");
    assertThat(project.node("dist/" + renamed.get(2))).startsWith("ZDATES");
  }

  @Test
  void recordsKeepNumbersThatCountingWouldShift() {
    Project project =
        pages(
            "\"recordsPath\": \"records.json\", \"optimization\": {\"moduleIds\": \"natural\", \"chunkIds\": \"natural\"}");
    project.build();
    String before = project.read("dist/b.js");
    project
        .file("src/first.js", "")
        .file("src/index.js", "import('./first.js');" + project.read("src/index.js"))
        .build();
    assertThat(project.read("dist/b.js")).isEqualTo(before);
  }

  @Test
  void twoChunksWithOneFileNameAreAnError() {
    Outcome outcome = pages("\"output\": {\"chunkFilename\": \"part.js\"}").run().expectExit(1);
    assertThat(outcome.output())
        .contains("the chunk 'a' and the chunk 'b' would both be written to 'part.js'");
  }

  @Test
  void entriesThatDependOnEachOtherAreAnError() {
    Project project =
        pages(
            """
            "entry": {"x": {"import": "./src/a.js", "dependOn": "y"}, "y": {"import": "./src/b.js", "dependOn": "x"}}
            """);
    assertThat(project.run().expectExit(1).output()).contains("depend on each other");
  }
}
