package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.api.Value;
import dev.sheaf.source.Source;
import dev.sheaf.testing.Browser;
import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Project;
import dev.sheaf.testing.Running;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
  private Project project;

  @BeforeEach
  void writeProject(@TempDir Path folder) {
    project =
        Project.in(folder)
            .file(
                "src/index.js",
                "import { word } from './word.js'; console.log(word, process.env.NODE_ENV);")
            .file("src/word.js", "export const word = 'hello';");
  }

  @Test
  void buildsWithoutAConfigAndSummarizes() {
    assertThat(project.build().out())
        .containsPattern("main\\.js +\\d+ B")
        .contains("Built 2 modules in ")
        .doesNotContain("\u001b");
    assertThat(project.node("dist/main.js")).isEqualTo("hello production");
    assertThat(project.build("--color").out()).contains("\u001b[");
    assertThat(project.build("--stats", "errors-only").output()).isEmpty();
  }

  @Test
  void flagsOverrideTheConfig() {
    project
        .config("{\"mode\": \"production\", \"entry\": \"./src/index.js\"}")
        .file("src/extra.js", "console.log('extra');");
    project.build(
        "--mode=development",
        "-o",
        "out",
        "--output-filename",
        "app.js",
        "--entry",
        "./src/extra.js",
        "--no-devtool");
    assertThat(project.node("out/app.js")).isEqualTo("hello development\nextra");
    project.build("src/extra.js", "--entry-reset");
    assertThat(project.node("dist/main.js")).isEqualTo("extra");
  }

  @Test
  void aConfigFunctionGetsEnvAndArgv() {
    project.file(
        "webpack.config.js",
        "module.exports = (env, argv) => ({ output: { filename: [env.a.b, env.flag, env.old, env.WEBPACK_BUILD, argv.mode].join('-') + '.js' } });");
    Outcome outcome = project.build("--env", "a.b=1", "flag", "--env.old=x", "-p");
    assertThat(project.files("dist")).containsExactly("1-true-x-true-production.js");
    assertThat(outcome.err()).contains("-p is now --mode=production");
  }

  @Test
  void anOldProjectGetsEnvAsAString() {
    project.file(
        "package.json",
        "{\"devDependencies\": {\"webpack\": \"^4.0.0\", \"webpack-cli\": \"^3.3.0\"}}");
    project.file(
        "webpack.config.js", "module.exports = (env) => ({ output: { filename: env + '.js' } });");
    project.build("--env", "staging");
    assertThat(project.exists("dist/staging.js")).isTrue();
  }

  @Test
  void anOldProjectHasAProcessInTheBrowser() {
    project
        .file("package.json", "{\"devDependencies\": {\"webpack\": \"^4.0.0\"}}")
        .file("src/index.js", "console.log(process.browser, process.env.HOME);");
    project.build();
    assertThat(project.node("dist/main.js")).isEqualTo("true undefined");
  }

  @Test
  void exitCodesTellBadUsageFromAFailedBuild() {
    assertThat(project.run("--mdoe", "none").expectExit(2).err())
        .contains("Did you mean '--mode'?");
    assertThat(project.run("biuld").expectExit(2).err()).contains("Did you mean 'build'?");
    assertThat(project.run("--mode", "fast").expectExit(2).err()).contains("'mode' must be");
    assertThat(project.run("--config", "none.js").expectExit(2).err()).contains("none.js");
    project.file("src/index.js", "import { missing } from './word.js'; console.log(missing);");
    project.build();
    project.run("--fail-on-warnings").expectExit(1);
    project.file("src/index.js", "import './nowhere.js';");
    assertThat(project.run().expectExit(1).out()).contains("nowhere.js", "Failed with 1 error");
  }

  @Test
  void jsonHoldsTheStatsAndNothingElse() {
    project.file("src/index.js", "import('./word.js').then(console.log);");
    Value stats =
        Json.parse(Source.of("stats", project.build("--json", "--mode", "development").out()));
    assertThat(stats.get("assets").items())
        .allSatisfy(
            asset ->
                assertThat(asset.get("size").number(0))
                    .isEqualTo(project.read("dist/" + asset.get("name").string("")).length()));
    assertThat(stats.get("chunks").items())
        .extracting(chunk -> chunk.get("initial").isTruthy())
        .containsExactly(true, false);
    Value word = stats.get("modules").items().get(1);
    assertThat(word.get("issuerName").string("")).isEqualTo("./src/index.js");
    assertThat(word.get("reasons").items().get(0).get("userRequest").string(""))
        .isEqualTo("./word.js");
  }

  @Test
  void sizeBudgetsFailTheBuildUnlessIgnored() {
    project.config("{\"performance\": {\"hints\": \"error\", \"maxAssetSize\": 5}}");
    assertThat(project.run().expectExit(1).out()).contains("asset size limit", "main.js");
    project.config(
        "{\"performance\": {\"maxAssetSize\": 5}, \"ignoreWarnings\": [{\"regex\": \"performance\"}]}");
    project.build("--fail-on-warnings");
  }

  @Test
  void namesAndShardsSelectConfigs() {
    project.config(
        """
        [{"name": "a", "output": {"filename": "a.js"}},
         {"name": "b", "output": {"filename": "b.js"}},
         {"name": "c", "output": {"filename": "c.js"}, "dependencies": ["a"]}]
        """);
    assertThat(project.run("--config-name", "d").expectExit(2).err()).contains("a, b, c");
    assertThat(project.run("--shard", "3/2").expectExit(2).err()).contains("3/2");
    project.build("--shard", "1/2", "-o", "first");
    project
        .variable("CIRCLE_NODE_INDEX", "1")
        .variable("CIRCLE_NODE_TOTAL", "2")
        .build("--shard", "auto", "-o", "second");
    assertThat(project.files("first")).containsExactly("a.js", "c.js");
    assertThat(project.files("second")).containsExactly("b.js");
  }

  @Test
  void aProfileNamesStagesPluginsAndModules() {
    project.config("{\"plugins\": [{\"name\": \"BannerPlugin\", \"options\": \"hello\"}]}");
    Outcome outcome = project.build("--profile", "--json");
    assertThat(outcome.err()).contains("reading modules", "BannerPlugin", "./src/word.js");
    assertThat(outcome.out()).contains("\"profile\":{\"total\":");
    Value trace =
        Json.parse(Source.of("trace", project.read("node_modules/.cache/sheaf/build.trace.json")));
    assertThat(trace.get("traceEvents").items())
        .extracting(event -> event.get("cat").string(""))
        .contains("stage", "plugin", "module");
  }

  @Test
  void parallelWebpackMakesVariantsAndRunsThem() {
    project.file(
        "variants.js",
        """
        module.exports = require('parallel-webpack').createVariants({ mode: ['none', 'production'] },
          ({ mode }) => ({ mode, output: { filename: mode + '.js' } }));
        """);
    project.file(
        "webpack.config.js",
        "module.exports = require('parallel-webpack').run(__dirname + '/variants.js', { stats: false }).then(() => ({}));");
    project.build();
    assertThat(project.files("dist")).containsExactly("main.js", "none.js", "production.js");
  }

  @Test
  void aFailingConfigIsRetried() {
    project.file(
        "webpack.config.js",
        """
        let runs = 0;
        module.exports = { plugins: [(compiler) => compiler.hooks.run.tap('Flaky', () => { if (runs++ < 2) throw new Error('not yet'); })] };
        """);
    project.run("--max-retries", "1").expectExit(1);
    project.build("--max-retries", "2");
  }

  @Test
  void aWatcherSurvivesABrokenConfig() {
    project.config("{}");
    try (Running watcher = project.start("watch")) {
      watcher.waitForOutput("Built");
      project.config("{\"ouptut\": {}}");
      watcher.waitForOutput("Did you mean 'output'?");
      project.config("{\"output\": {\"filename\": \"next.js\"}}");
      watcher.waitUntil(() -> project.exists("dist/next.js"));
    }
    assertThat(project.node("dist/next.js")).isEqualTo("hello production");
  }

  @Test
  void whyPrintsTheChainAndWritesNothing() {
    assertThat(project.build("why", "word").out())
        .contains("./src/word.js", "imported by ./src/index.js");
    assertThat(project.exists("dist")).isFalse();
    project.run("why", "lodash").expectExit(1);
  }

  @Test
  void diffComparesSizesAcrossHashes() {
    project.file("old.json", "{\"assets\": [{\"name\": \"main.0a1b2c3d.js\", \"size\": 1000}]}");
    project.file("new.json", "{\"assets\": [{\"name\": \"main.9f8e7d6c.js\", \"size\": 1100}]}");
    assertThat(project.build("diff", "old.json", "new.json", "--budget", "1kb").out())
        .containsPattern("main\\.\\[hash]\\.js +1000 B +1\\.1 KiB +\\+100 B");
    assertThat(
            project
                .run("diff", "old.json", "new.json", "--markdown", "--budget", "5%")
                .expectExit(1)
                .out())
        .contains("| Total |");
  }

  @Test
  void initWritesAStarterThatBuildsAndKeepsWhatExists() {
    project.build("init");
    assertThat(project.read("src/index.js")).contains("word.js");
    project.build();
    assertThat(project.read("dist/index.html")).contains("<script", "main.");
  }

  @Test
  void configtestSaysHowEachLoaderRuns() {
    project.config(
        "{\"module\": {\"rules\": [{\"use\": [\"css-loader\", \"absent-loader\"]}]}, \"plugins\": [{\"name\": \"DefinePlugin\"}]}");
    assertThat(project.run("configtest").expectExit(1).out())
        .containsPattern("css-loader +native")
        .containsPattern("DefinePlugin +native")
        .contains("npm install --save-dev absent-loader");
  }

  @Test
  void theJsonSchemaAgreesWithTheValidator() {
    project.install("ajv@8.17.1").file("schema.json", project.build("schema").out());
    project.file(
        "check.js",
        "console.log(new (require('ajv'))({ strict: false }).validate(require('./schema.json'), require('./sheaf.config.json')));");
    for (String config :
        List.of(
            "{\"output\": {\"path\": \"out\"}, \"module\": {\"rules\": [{\"test\": \"x$\"}]}}",
            "{\"ouptut\": {}}",
            "{\"mode\": \"fast\"}")) {
      boolean valid = project.config(config).run("configtest").exitCode() == 0;
      assertThat(project.node("check.js")).as(config).isEqualTo(String.valueOf(valid));
    }
  }

  @Test
  void theAnalyzersPageShowsModulesAndKeepsNamesAsText() {
    project
        .file("src/index.js", "console.log(require('./<img src=x>.js'));")
        .file("src/<img src=x>.js", "module.exports = '" + "data ".repeat(999) + "';");
    project.build("analyze");
    String shown =
        Browser.run(
            project.path("dist"),
            """
        await page.goto(url + '/report.html');
        await page.fill('#search', 'img');
        await page.hover('.match');
        console.log(await page.locator('img').count(), await page.textContent('#details'));
        """);
    assertThat(shown)
        .startsWith("0 ./src/<img src=x>.js")
        .contains("minified 4.9 KiB", "imported through ./src/index.js");
  }
}
