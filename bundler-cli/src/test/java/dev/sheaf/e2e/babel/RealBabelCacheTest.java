package dev.sheaf.e2e.babel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With the persistent cache, the real Babel runs on a file only if its result could differ. */
class RealBabelCacheTest {
  private static final String PLUGIN =
      """
      const fs = require("fs"), path = require("path");
      module.exports = (babel, options) => ({
        visitor: {
          Program(_, state) { fs.appendFileSync(__dirname + "/ran.txt", path.basename(state.filename) + " "); },
          StringLiteral({ node }) { if (node.value === "MARK") node.value = options.start + require("./end.js"); },
        },
      });
      """;

  private static String babelrc(String plugin, String start) {
    return "{\"plugins\": [[\"%s\", {\"start\": \"%s\"}]]}".formatted(plugin, start);
  }

  /** Builds, and returns the files that Babel ran on. */
  private static List<String> compiled(Project project) {
    project.file("ran.txt", "").build();
    return project
        .read("ran.txt")
        .lines()
        .flatMap(line -> List.of(line.split(" ")).stream())
        .toList();
  }

  @Test
  void itRunsOnNoUnchangedFileAndMissesNoChange(@TempDir Path folder) {
    Project project =
        Project.in(folder)
            .install(BabelProject.PACKAGES)
            .file("package.json", "{}")
            .file(".babelrc", babelrc("./plugin.js", "a"))
            .file("plugin.js", PLUGIN)
            .file("end.js", "module.exports = 1;")
            .file("src/index.js", "import part from './parts/part.js'; console.log('MARK', part);")
            .file("src/parts/part.js", "export default 'MARK';")
            .config(
                """
                {"mode": "production", "cache": {"type": "filesystem"},
                 "module": {"rules": [{"test": "js$", "loader": "babel-loader"}]}}""");
    assertThat(compiled(project)).containsExactlyInAnyOrder("index.js", "part.js");
    assertThat(compiled(project)).isEmpty();

    project.file("src/parts/part.js", "export default 'MARK' + '!';");
    assertThat(compiled(project)).containsExactly("part.js");
    assertThat(project.node("dist/main.js")).isEqualTo("a1 a1!");

    project.file("end.js", "module.exports = 2;").build();
    assertThat(project.node("dist/main.js")).isEqualTo("a2 a2!");

    project.file("plugin.js", PLUGIN.replace("options.start", "options.start + '-'")).build();
    assertThat(project.node("dist/main.js")).isEqualTo("a-2 a-2!");

    project.file("src/parts/.babelrc", babelrc("../../plugin.js", "b")).build();
    assertThat(project.node("dist/main.js")).isEqualTo("a-2 b-2!");

    String byVariable = babelrc("./plugin.js", "?").replace("\"?\"", "process.env.START");
    project.file(".babelrc", "{}").file("babel.config.js", "module.exports = " + byVariable);
    for (String start : List.of("c", "d")) {
      project.variable("START", start).build();
      assertThat(project.node("dist/main.js")).startsWith(start + "-2");
    }
  }
}
