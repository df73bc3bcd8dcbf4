package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Browser;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chunks, workers and WebAssembly arrive and run, by each way of loading them. */
class ChunkLoadingTest {
  /** Exports {@code add(a, b)}. */
  private static final byte[] ADDER =
      HexFormat.of()
          .parseHex(
              "0061736d0100000001070160027f7f017f030201000707010361646400000a09010700200020016a0b");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"target\": \"node\", \"output\": {\"filename\": \"deep/[name].cjs\"}",
        "\"target\": \"async-node\", \"output\": {\"filename\": \"deep/[name].cjs\"}",
        "\"target\": \"node20\", \"experiments\": {\"outputModule\": true}, \"output\": {\"module\": true, \"filename\": \"deep/[name].mjs\"}"
      })
  void anEntrySplitThreeWaysStartsAndLoadsMore(String options) {
    Project project =
        Project.in(folder)
            .file("node_modules/vendor/index.js", "exports.word = 'vendor';")
            .file(
                "src/index.js",
                "import { word } from 'vendor'; import('./lazy.js').then((lazy) => console.log(word, lazy.default));")
            .file("src/lazy.js", "import { word } from 'vendor'; export default word.length;")
            .config(
                """
                {"mode": "production", %s,
                 "optimization": {"runtimeChunk": "single", "splitChunks": {"chunks": "all", "minSize": 0}}}
                """
                    .formatted(options));
    project.build();
    assertThat(project.files("dist")).hasSize(4);
    assertThat(project.node(options.contains(".mjs") ? "dist/deep/main.mjs" : "dist/deep/main.cjs"))
        .isEqualTo("vendor 6");
  }

  @Test
  void aPageRunsAWorkerAndWebAssemblyAndRetriesAChunk() {
    Project project =
        Project.in(folder)
            .file("index.html", "<script src='dist/js/main.js'></script>")
            .file("src/add.wasm", ADDER)
            .file("src/lazy.js", "export default 'lazy';")
            .file(
                "src/worker.js",
                "import('./add.wasm').then(({ add }) => postMessage(add(20, 22)));")
            .file(
                "src/index.js",
                """
                self.lazy = () => import(/* webpackChunkName: "lazy" */ "./lazy.js").then((m) => m.default, (e) => e.name);
                self.sum = () => import("./add.wasm").then(({ add }) => add(1, 2));
                self.work = () => new Promise((done) => {
                  new Worker(new URL("./worker.js", import.meta.url)).onmessage = (event) => done(event.data);
                });
                """)
            .config(
                """
                {"mode": "production", "experiments": {"asyncWebAssembly": true},
                 "output": {"filename": "js/[name].js", "chunkFilename": "parts/[name].[contenthash:8].js"}}
                """);
    project.build();
    String printed =
        Browser.run(
            folder,
            """
            await page.goto(url);
            await page.route("**/lazy.*", (route) => route.abort(), { times: 1 });
            for (const call of ["lazy()", "lazy()", "sum()", "work()"]) console.log(await page.evaluate(call));
            """);
    assertThat(printed.lines()).containsExactly("ChunkLoadError", "lazy", "3", "42");
  }

  @Test
  void anEntryWaitsForItsScriptsInWhateverOrderTheyCome() {
    Project project =
        Project.in(folder)
            .file("shared.js", "export const word = Date.now() ? 'shared' : '';")
            .file("app.js", "import { word } from './shared.js'; console.log(word);")
            .config(
                """
                {"mode": "production", "optimization": {"runtimeChunk": "single"},
                 "entry": {"shared": "./shared.js", "app": {"import": "./app.js", "dependOn": "shared"}}}
                """);
    project.build();
    for (String order : List.of("runtime shared app", "app runtime shared", "shared app runtime")) {
      String script =
          "self = globalThis; for (const name of process.argv[1].split(' ')) require(`./dist/${name}.js`)";
      assertThat(project.node("-e", script, order)).as(order).isEqualTo("shared");
    }
  }

  @Test
  void theImportersOfAnAsyncModuleResumeInOneTick() {
    Project project =
        Project.in(folder)
            .file(
                "src/slow.js",
                "await 0; Promise.resolve().then(() => 0).then(() => console.log('later'));")
            .file("src/a.js", "import './slow.js'; console.log('a');")
            .file("src/b.js", "import './a.js'; console.log('b');")
            .file("src/index.js", "import './b.js'; console.log('index');")
            .config("{\"mode\": \"development\", \"target\": \"node\"}");
    project.build();
    assertThat(project.node("dist/main.js").lines()).containsExactly("a", "b", "index", "later");
  }

  @Test
  void theRuntimeHidesNoGlobalFromModules() {
    Project project =
        Project.in(folder)
            .file(
                "src/other.cjs",
                "module.exports = [typeof e, typeof t, typeof n, typeof r, typeof modules].join();")
            .file(
                "src/index.js",
                "import('./other.cjs').then(() => console.log(require('./other.cjs')));")
            .config("{\"mode\": \"production\", \"target\": \"node\"}");
    project.build();
    assertThat(project.node("dist/main.js").split(",", -1)).containsOnly("undefined");
  }

  @Test
  void anEs5TargetGetsAnEs5Runtime() {
    Project project =
        Project.in(folder)
            .file("src/lazy.js", "export default 1;")
            .file(
                "src/index.js",
                "import(/* webpackPrefetch: true */ './lazy.js').then(function (m) { console.log(m); });")
            .config("{\"mode\": \"production\", \"target\": [\"web\", \"es5\"]}");
    project.build();
    for (String file : project.files("dist")) {
      assertThat(project.read("dist/" + file))
          .doesNotContain("=>", "`", "const ", "let ")
          .doesNotContainPattern("[{,]\\d+\\(");
    }
  }
}
