package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptPluginsTest {
  private Project project;

  @BeforeEach
  void writeSources(@TempDir Path folder) {
    Programs.node();
    project =
        Project.in(folder)
            .file(
                "src/index.js",
                "import(/* webpackChunkName: 'lazy' */ './word.js').then((m) => console.log(m.default, 'MARK'));")
            .file("src/word.js", "export default 'plain';")
            .file("src/other.js", "export default 'other';");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void callsHooksInOrderWhateverTheStyleOfTap(String engine) {
    Outcome outcome =
        run(
            engine,
            "",
            """
            const seen = [];
            for (const name of ["emit", "make", "compile", "run", "afterPlugins", "environment"]) {
              compiler.hooks[name].tap("P", () => void seen.push(name));
            }
            compiler.hooks.beforeCompile.tapAsync("P", (params, done) => setTimeout(() => { seen.push("async"); done(); }, 5));
            compiler.hooks.afterCompile.tapPromise("P", async () => { await null; seen.push("promise"); });
            compiler.plugin("after-emit", (compilation, done) => { seen.push("old"); done(); });
            compiler.hooks.done.tap({ name: "P", stage: 1 }, () => console.log(seen.join()));
            compiler.hooks.done.tap("P", (stats) => seen.push(stats.toJson().assets.length));
            """);
    assertThat(outcome.expectExit(0).out())
        .contains("environment,afterPlugins,run,async,compile,make,promise,emit,old,2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void editsAChunkBeforeItIsMinifiedAndKeepsItsMapRight(String engine) {
    run(
            engine,
            "devtool: 'source-map',",
            """
        const { Compilation, sources } = compiler.webpack;
        compiler.hooks.thisCompilation.tap("P", (compilation) => {
          compilation.hooks.processAssets.tap({ name: "P", stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONS }, () => {
            compilation.updateAsset("main.js", (old) => {
              const edited = new sources.ReplaceSource(old);
              const at = old.source().indexOf("MARK");
              edited.replace(at, at + 3, "edited");
              return new sources.ConcatSource("console.log( 6 * 7 );\\n", edited);
            });
          });
        });
        """)
        .expectExit(0);
    assertThat(project.node("dist/main.js")).isEqualTo("42\nplain edited");
    assertThat(project.read("dist/main.js")).contains("console.log(42)");
    String lookUp =
        """
        const map = new (require("module").SourceMap)(JSON.parse(fs.readFileSync("dist/main.js.map")));
        const column = fs.readFileSync("dist/main.js", "utf8").lastIndexOf("console.log");
        const { originalSource, originalColumn } = map.findEntry(0, column);
        originalSource.split("/").at(-1) + ":" + originalColumn
        """;
    assertThat(project.node("-p", lookUp))
        .isEqualTo("index.js:" + project.read("src/index.js").indexOf("console.log"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void seesAndChangesChunksModulesAndAssets(String engine) {
    run(
            engine,
            "output: { chunkFilename: '[id].js' },",
            """
        compiler.hooks.normalModuleFactory.tap("P", (factory) => {
          factory.hooks.beforeResolve.tap("P", (data) => { data.request = data.request.replace("word", "other"); });
        });
        compiler.hooks.compilation.tap("P", (compilation) => {
          compilation.hooks.beforeChunkIds.tap("P", (chunks) => chunks.forEach((chunk) => { chunk.id = "id-" + chunk.name; }));
          compilation.hooks.processAssets.tap("P", (assets) => {
            const lazy = compilation.namedChunks.get("lazy");
            const names = compilation.chunkGraph.getChunkModules(lazy).map((module) => module.readableIdentifier());
            const text = [...lazy.files, ...names, ...compilation.entrypoints.get("main").getFiles()].join();
            assets["draft.txt"] = { source: () => text, size: () => text.length };
            compilation.emitAsset("gone.txt", new compiler.webpack.sources.RawSource(""));
            compilation.renameAsset("draft.txt", "facts.txt");
            compilation.deleteAsset("gone.txt");
            compilation.warnings.push(new Error("mind the gap"));
          });
        });
        """)
        .expectExit(0);
    assertThat(project.files("dist")).containsExactly("facts.txt", "id-lazy.js", "main.js");
    assertThat(project.read("dist/facts.txt")).isEqualTo("id-lazy.js,./src/other.js,main.js");
    assertThat(project.node("dist/main.js")).isEqualTo("other MARK");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void changesOptionsAppliesBuiltInsAndRunsAChildCompiler(String engine) {
    project.file("src/child.js", "console.log(WHO);");
    run(
            engine,
            "",
            """
        const { DefinePlugin, EntryPlugin } = compiler.webpack;
        compiler.options.output.filename = compiler.options.mode + ".js";
        new (class extends DefinePlugin { constructor() { super({ WHO: '"child"' }); } })().apply(compiler);
        compiler.hooks.make.tapAsync("P", (compilation, done) => {
          const child = compilation.createChildCompiler("child", { filename: "child.js" });
          new EntryPlugin(compiler.context, "./src/child.js", { name: "child" }).apply(child);
          child.runAsChild(done);
        });
        """)
        .expectExit(0);
    assertThat(project.node("dist/production.js")).isEqualTo("plain MARK");
    assertThat(project.node("dist/child.js")).isEqualTo("child");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void aResolverPluginRedirectsARequest(String engine) {
    String resolve =
        """
        resolve: { plugins: [{ apply(resolver) {
          resolver.getHook("described-resolve").tapAsync("R", (data, trace, done) => {
            if (data.request !== "./word.js") return done();
            resolver.doResolve(resolver.ensureHook("resolve"), { ...data, request: "./other.js" }, "", trace, done);
          });
        } }] },
        """;
    run(engine, resolve, "").expectExit(0);
    assertThat(project.node("dist/main.js")).isEqualTo("other MARK");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void aFailureNamesThePluginAndTheHookAndWritesNothing(String engine) {
    Outcome thrown =
        run(
            engine,
            "",
            "compiler.hooks.emit.tapPromise('Printer', async () => { throw new Error('no ink'); });");
    assertThat(thrown.expectExit(1).output())
        .contains("Printer", "'emit'", "no ink")
        .doesNotContain("\tat ");

    Outcome lacking =
        run(
            engine,
            "",
            "compiler.hooks.compilation.tap('Deep', (c) => c.hooks.runtimeModule.tap('Deep', () => {}));");
    assertThat(lacking.expectExit(1).output()).contains("Deep", "compilation.hooks.runtimeModule");
    assertThat(project.exists("dist")).isFalse();
  }

  @Test
  void aPluginCanHaveItsOptionsChecked() {
    String body =
        """
        const schema = { type: "object", properties: { size: { type: "number" } } };
        compiler.hooks.validate.tap("P", () => compiler.validate(() => schema, { size: "big" }, { name: "Sizer" }));
        """;
    assertThat(run("node", "", body).expectExit(2).output()).contains("Sizer", "options.size");
    run("node", "validate: false,", body).expectExit(0);
  }

  @Test
  void aChunkHasAContentHashWhateverItsFileIsCalled() {
    String body =
        "compiler.hooks.emit.tap('P', (c) => console.log('is', c.namedChunks.get('lazy').contentHash.javascript));";
    assertThat(run("node", "", body).expectExit(0).out()).containsPattern("is [0-9a-f]{20}\n");
  }

  @Test
  void aTapOnTheStatsDrawsANotice() {
    String body =
        "compiler.hooks.compilation.tap('P', (c) => c.hooks.statsPreset.for('x').tap('Pretty', () => {}));";
    assertThat(run("node", "", body).expectExit(0).output())
        .contains("Pretty taps compilation.hooks.statsPreset");
  }

  @Test
  void onlyAPluginThatSetsNoOptionsCanBeAppliedLate() {
    String late = "compiler.hooks.run.tap('P', () => %s.apply(compiler));";
    String progress =
        "new compiler.webpack.ProgressPlugin((share, stage) => console.log(share, stage))";
    assertThat(run("node", "", late.formatted(progress)).expectExit(0).out())
        .containsSubsequence("0 setup", "0.1 building", "0.95 emitting", "\n1 ");
    assertThat(run("node", "", late.formatted("new (require('terser-webpack-plugin'))()")).output())
        .contains("terser-webpack-plugin changes the options");
  }

  @Test
  void progressWithoutAHandlerIsLogged() {
    project.config("{\"mode\": \"none\", \"plugins\": [{\"name\": \"ProgressPlugin\"}]}");
    assertThat(project.build().output()).containsSubsequence("10% building", "70% sealing", "100%");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void aPluginCanEditTheManifest(String engine) {
    run(
            engine,
            "",
            """
            const { WebpackManifestPlugin, getCompilerHooks } = require("webpack-manifest-plugin");
            new WebpackManifestPlugin().apply(compiler);
            const { beforeEmit, afterEmit } = getCompilerHooks(compiler);
            beforeEmit.tap("P", (manifest) => ({ ...manifest, release: "7" }));
            afterEmit.tap("P", (manifest) => require("fs").writeFileSync(__dirname + "/seen", manifest.release));
            """)
        .expectExit(0);
    assertThat(project.read("dist/manifest.json")).contains("\"main.js\"", "\"release\": \"7\"");
    assertThat(project.read("seen")).isEqualTo("7");
  }

  @Test
  void aMinimizerWritesItsPreambleAndSaysWhatItLeavesUndone() {
    String options =
        """
        optimization: { minimizer: [new (require("terser-webpack-plugin"))({
          minify: () => ({ code: "" }), terserOptions: { enclose: true, format: { preamble: "/* first */" } } })] },
        """;
    assertThat(run("node", options, "").expectExit(0).output())
        .contains("minify function is not called", "enclose has no effect");
    assertThat(project.read("dist/main.js")).startsWith("/* first */\n");
    assertThat(project.node("dist/main.js")).isEqualTo("plain MARK");
  }

  private Outcome run(String engine, String options, String applyBody) {
    project.file(
        "webpack.config.js",
        "module.exports = { mode: 'production', target: 'node', %s plugins: [{ apply(compiler) {\n%s\n} }] };"
            .formatted(options, applyBody));
    return project.run("--js-engine", engine);
  }
}
