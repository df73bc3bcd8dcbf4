package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilePluginsTest {
  @TempDir Path folder;

  private Project project(String plugin, String options, String more) {
    return Project.in(folder)
        .file(
            "src/index.js",
            "console.log('ran'); globalThis.filler = '" + "again ".repeat(200) + "';")
        .config(
            "{ \"mode\": \"none\", %s \"plugins\": [{ \"name\": \"%s\", \"options\": %s }] }"
                .formatted(more, plugin, options));
  }

  @Test
  void copiesFilesFoldersAndGlobs() {
    String patterns =
        """
        { "patterns": [
          { "from": "static", "to": "all", "globOptions": { "ignore": ["**/*.md"] } },
          { "from": "static/**/*.{txt,csv}", "to": "glob" },
          { "from": "static/a.txt", "to": "one.txt" },
          { "from": "**/*", "context": "static", "to": "t/[path][name].x[ext]" },
          { "from": "absent", "noErrorOnMissing": true } ] }
        """;
    Project project =
        project("copy-webpack-plugin", patterns, "")
            .file("static/a.txt", "a")
            .file("static/.dot", "dot")
            .file("static/d/b.md", "b")
            .file("static/d/c.txt", "c");
    project.build();

    assertThat(project.files("dist"))
        .containsExactly(
            "all/.dot",
            "all/a.txt",
            "all/d/c.txt",
            "glob/static/a.txt",
            "glob/static/d/c.txt",
            "main.js",
            "one.txt",
            "t/a.x.txt",
            "t/d/b.x.md",
            "t/d/c.x.txt");
  }

  @Test
  void namesAMissingSourceAndAnUnknownOption() {
    assertThat(
            project("copy-webpack-plugin", "{ \"patterns\": [\"absent\"] }", "")
                .run()
                .expectExit(1)
                .output())
        .contains("found no file for 'absent'");
    assertThat(project("compression-webpack-plugin", "{ \"treshold\": 1 }", "").run().output())
        .contains("does not support the option 'treshold'", "threshold");
  }

  @Test
  void cleansOnlyInsideTheOutputFolder() throws IOException {
    Project project =
        project(
                "clean-webpack-plugin",
                "{ \"cleanOnceBeforeBuildPatterns\": [\"**/*\", \"../notes/*\", \"!uploads/**\"] }",
                "")
            .file("dist/old/stale.js", "")
            .file("dist/uploads/kept.txt", "")
            .file("notes/kept.txt", "");
    Files.createSymbolicLink(project.path("dist/link"), project.path("notes"));
    project.build();

    assertThat(project.files("dist")).containsExactly("main.js", "uploads/kept.txt");
    assertThat(project.exists("dist/old")).isFalse();
    assertThat(project.exists("notes/kept.txt")).isTrue();
  }

  @Test
  void refusesToCleanTheSources() {
    Project project =
        project("clean-webpack-plugin", "{}", "\"output\": { \"path\": \"src\" },")
            .file("src/unused.js", "");

    assertThat(project.run().output()).contains("holds the project's sources");
    assertThat(project.files("src")).containsExactly("index.js", "unused.js");
  }

  @Test
  void compressesWithGzipAndBrotli() {
    project("compression-webpack-plugin", "{}", "").build();
    Project project =
        project("compression-webpack-plugin", "{ \"algorithm\": \"brotliCompress\" }", "");
    project.build();

    String check =
        """
        const same = (unpack, ending) => zlib[unpack](fs.readFileSync("dist/main.js" + ending)).equals(fs.readFileSync("dist/main.js"));
        console.log(same("gunzipSync", ".gz"), same("brotliDecompressSync", ".br"));
        """;
    assertThat(project.node("-e", check)).isEqualTo("true true");
  }

  @Test
  void listsTheOutputInAManifestAndByChunk() {
    String output =
        "\"devtool\": \"source-map\", \"output\": { \"publicPath\": \"/p/\", \"filename\": \"js/[name].x.js\" },";
    project("webpack-manifest-plugin", "{ \"basePath\": \"app/\" }", output).build();
    Project project = project("assets-webpack-plugin", "{ \"metadata\": { \"v\": 1 } }", output);
    project.build();

    assertThat(project.read("dist/manifest.json"))
        .isEqualToIgnoringWhitespace(
            "{ \"app/main.js\": \"/p/js/main.x.js\", \"app/main.js.map\": \"/p/js/main.x.js.map\" }");
    assertThat(project.read("webpack-assets.json"))
        .isEqualTo("{\"main\":{\"js\":\"/p/js/main.x.js\"},\"metadata\":{\"v\":1}}");
  }

  @Test
  void aBannerStaysAComment() {
    Project project =
        project(
            "BannerPlugin", "{ \"banner\": \"[name] in [file] */ throw 1\\nsecond line\" }", "");
    project.build();

    assertThat(project.read("dist/main.js"))
        .startsWith("/*!\n * main in main.js * / throw 1\n * second line\n */\n");
    assertThat(project.node("dist/main.js")).isEqualTo("ran");
  }
}
