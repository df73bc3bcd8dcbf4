package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** webpack 3's {@code CommonsChunkPlugin}, in the ways in which real configs use it. */
class CommonsChunkTest {
  /** Runs files of the output as a page's script tags would, and serves it its lazy chunks. */
  private static final String PAGE =
      """
      const run = (file) => require("vm").runInThisContext(require("fs").readFileSync("dist/" + file, "utf8"));
      globalThis.self = globalThis;
      globalThis.document = {
        getElementsByTagName: () => [],
        createElement: () => ({ setAttribute() {} }),
        head: { appendChild: (tag) => setTimeout(() => (run(tag.src), tag.onload({ type: "load" }))) },
      };
      """;

  @TempDir Path folder;

  private Project project(String entry, String... commons) {
    StringBuilder plugins = new StringBuilder();
    for (String options : commons) {
      plugins.append("new CommonsChunkPlugin(").append(options).append("), ");
    }
    return Project.in(folder)
        .file("node_modules/dates/index.js", "module.exports = 'DATES';")
        .file("src/shared.js", "module.exports = 'SHARED';")
        .file("src/a.js", "console.log('a', require('dates'), require('./shared.js'));")
        .file("src/b.js", "console.log('b', require('./shared.js'));")
        .file(
            "src/lazy.js",
            """
            import(/* webpackChunkName: "a" */ "./a.js").then(() => import(/* webpackChunkName: "b" */ "./b.js"));
            """)
        .file(
            "webpack.config.js",
            """
            const { CommonsChunkPlugin } = require("webpack").optimize;
            module.exports = {
              mode: "production",
              entry: %s,
              output: { publicPath: "", chunkFilename: "[name].js" },
              plugins: [%s],
            };
            """
                .formatted(entry, plugins));
  }

  private static List<String> holding(Project project, String text) {
    return project.files("dist").stream()
        .filter(file -> project.read("dist/" + file).contains(text))
        .toList();
  }

  private static String load(Project project, String... scripts) {
    return project.node("-e", PAGE + "'" + String.join(" ", scripts) + "'.split(' ').map(run);");
  }

  @Test
  void takesWhatAllEntriesShare() {
    Project project = project("{ a: './src/a.js', b: './src/b.js' }", "{ name: 'common' }");
    project.build();

    assertThat(holding(project, "SHARED")).containsExactly("common.js");
    assertThat(holding(project, "DATES")).containsExactly("a.js");
    assertThat(load(project, "common.js", "a.js", "b.js")).isEqualTo("a DATES SHARED\nb SHARED");
  }

  @Test
  void fillsAVendorEntryAndMovesTheRuntimeToAManifest() {
    Project project =
        project(
            "{ app: './src/lazy.js', other: './src/a.js', vendor: ['dates'] }",
            "{ names: ['vendor', 'manifest'], minChunks: Infinity }");
    project.build();

    assertThat(holding(project, "DATES")).containsExactly("vendor.js");
    assertThat(holding(project, "createElement")).containsExactly("manifest.js");
    assertThat(load(project, "manifest.js", "vendor.js", "app.js"))
        .isEqualTo("a DATES SHARED\nb SHARED");
  }

  @Test
  void asksAFunctionWhichModulesToTake() {
    Project project =
        project(
            "{ a: './src/a.js' }",
            "{ name: 'vendor', minChunks: (module) => /node_modules/.test(module.resource) }",
            "{ name: 'manifest', chunks: ['vendor'] }");
    project.build();

    assertThat(holding(project, "DATES")).containsExactly("vendor.js");
    assertThat(load(project, "manifest.js", "vendor.js", "a.js")).isEqualTo("a DATES SHARED");
  }

  @Test
  void movesWhatChildrenShareIntoTheirParent() {
    Project project = project("{ app: './src/lazy.js' }", "{ name: 'app', children: true }");
    project.build();

    assertThat(holding(project, "SHARED")).containsExactly("app.js");
    assertThat(load(project, "app.js")).isEqualTo("a DATES SHARED\nb SHARED");
  }

  @Test
  void movesWhatChildrenShareIntoALazyChunk() {
    Project project =
        project("{ app: './src/lazy.js' }", "{ name: 'app', async: 'both', children: true }");
    project.build();

    assertThat(holding(project, "SHARED")).containsExactly("both.js");
    assertThat(load(project, "app.js")).isEqualTo("a DATES SHARED\nb SHARED");
  }
}
