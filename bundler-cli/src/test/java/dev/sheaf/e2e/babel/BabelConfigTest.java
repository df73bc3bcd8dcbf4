package dev.sheaf.e2e.babel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which config applies to a file and what it then lowers, against the real Babel. */
class BabelConfigTest {
  /** Prints which kinds of syntax are still in its own code. */
  private static final String SYNTAX_LEFT =
      """
      function sample(a) { return [() => a, a?.b, a ?? a, a ** a, a ||= a, { ...a }, class { size = 1; }]; }
      const code = String(sample);
      console.log(["=>", "?.", "??", "**", "||=", "...", "class {"].filter((mark) => code.includes(mark)).join(" "));""";

  private static final String POWER =
      "export default String(function (a) { return a ** a; }).includes('**') ? 'kept' : 'lowered';";

  @TempDir static Path shared;
  private static int projects;

  @BeforeAll
  static void install() {
    Project.in(shared.resolve("7")).install(BabelProject.PACKAGES);
  }

  private static BabelProject project(String babelrc) {
    return new BabelProject(shared.resolve("7/p" + projects++), babelrc);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "presets: ['@babel/env']",
        "presets: [['@babel/env', {targets: 'chrome 85'}]]",
        "presets: [['@babel/env', {browserslistEnv: 'old'}]]",
        "presets: [['@babel/env', {ignoreBrowserslistConfig: true}]]",
        "presets: [['@babel/env', {include: ['@babel/plugin-proposal-optional-chaining']}]]",
        "presets: [['@babel/env', {targets: 'chrome 79', exclude: ['transform-nullish.*']}]]",
        "targets: {esmodules: true}, presets: ['@babel/env']",
        "targets: 'ChromeAndroid >= 59', presets: ['@babel/env']"
      })
  void targetsAndFiltersLowerWhatBabelLowers(String config) {
    BabelProject project = project("{" + config + "}").source("main.js", SYNTAX_LEFT);
    project.files.file(".browserslistrc", "chrome 120\n[old]\nchrome 58");
    project.runBoth();
  }

  @Test
  void aBugOfOneEngineLowersOnlyTheFilesThatWouldMeetIt() {
    BabelProject project =
        project("{presets: [['@babel/env', {targets: 'chrome 85', bugfixes: true}]]}")
            .source(
                "spread.js",
                "export default String(function (f, a) { return f?.(...a, 1); }).includes('?.');")
            .source(
                "main.js",
                "import spread from './spread.js'; console.log(spread, String((a) => a?.b).includes('?.'));");
    assertThat(project.runBoth()).isEqualTo("false true");
  }

  private static BabelProject withFiles(BabelProject project, String... names) {
    StringBuilder entry = new StringBuilder();
    for (String name : names) {
      project.source(name, POWER);
      entry.append("console.log('%s', require('./%s').default);\n".formatted(name, name));
    }
    return project.source("main.js", entry.toString());
  }

  @Test
  void filesArePickedByOnlyIgnoreOverridesAndBabelignore() {
    BabelProject project =
        project(
            """
            {only: ['src/main.js', 'src/in'], ignore: ['**/skipped.js'], extends: './base.json',
             overrides: [{test: './src/in', exclude: '**/excluded.js', env: {development: {plugins: [['@babel/transform-exponentiation-operator', {}]]}}}]}""");
    project
        .files
        .file("base.json", "{\"plugins\": [[\"@babel/transform-exponentiation-operator\", false]]}")
        .file(".babelignore", "# generated\nsrc/in/listed.js");
    withFiles(project, "out.js", "in/a.js", "in/skipped.js", "in/excluded.js", "in/listed.js");
    assertThat(project.runBoth().lines().filter(line -> line.endsWith("lowered")))
        .containsExactly("in/a.js lowered");
  }

  @Test
  void aPackagesOwnBabelrcCountsOnlyUnderBabelrcRoots() {
    String lowering = "{\"plugins\": [\"@babel/transform-exponentiation-operator\"]}";
    BabelProject project = project(lowering);
    for (String name : List.of("listed", "other")) {
      project.source(name + "/package.json", "{\"babel\": " + lowering + "}");
    }
    withFiles(project, "own.js", "listed/a.js", "other/a.js");
    assertThat(project.runBoth()).isEqualTo("own.js lowered\nlisted/a.js kept\nother/a.js kept");

    project.files.file("babel.config.json", "{\"babelrcRoots\": [\"src/listed\"]}");
    assertThat(project.runBoth()).isEqualTo("own.js kept\nlisted/a.js lowered\nother/a.js kept");
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "node"})
  void aConfigFunctionGetsBabelsApi(String engine) {
    BabelProject project = withFiles(project("{}"), "a.js");
    project
        .files
        .file("plugins.js", "module.exports = ['@babel/transform-exponentiation-operator'];")
        .file(
            "babel.config.js",
            """
            module.exports = function (api) {
              api.assertVersion(7);
              api.cache.using(() => process.env.NODE_ENV);
              const forBundler = api.caller((caller) => caller?.name === "babel-loader");
              const inDevelopment = api.env("development") && api.env(["test", api.env()]) && !api.env((name) => name === "test");
              return { plugins: forBundler && inDevelopment ? require("./plugins.js") : [] };
            };""");
    project.buildNatively("--js-engine", engine);
    assertThat(project.files.node("dist/main.js")).isEqualTo("a.js lowered");
    project.files.variable("BABEL_ENV", "production");
    project.buildNatively("--js-engine", engine);
    assertThat(project.files.node("dist/main.js")).isEqualTo("a.js kept");
  }

  @Test
  void aBrokenConfigOrPresetIsNamed() {
    BabelProject project = project("{}").source("main.js", "");
    project.buildNatively();
    project.files.file("again.js", "module.exports = { presets: ['./again.js'] };");
    Map.of(
            "{ presets: ['missing'] }", "The Babel preset missing",
            "{ presets: ['./again.js'] }", "The Babel preset ./again.js includes itself",
            "undefined.presets", "The Babel config ./babel.config.js")
        .forEach(
            (config, message) -> {
              project.files.file("babel.config.js", "module.exports = " + config + ";");
              assertThat(project.files.run().expectExit(1).output())
                  .contains(message)
                  .doesNotContain("dev.sheaf");
            });
  }

  @Test
  void babel6IsNativeUnderItsOwnNamesAndDefaults() {
    Project.in(shared.resolve("6"))
        .install(
            "babel-core@6.26.3",
            "babel-plugin-transform-runtime@6.23.0",
            "babel-preset-env@1.7.0",
            "babel-preset-react@6.24.1",
            "babel-preset-stage-2@6.24.1");
    BabelProject project =
        new BabelProject(
                shared.resolve("6/app"),
                "{presets: ['env', 'stage-2', 'react'], plugins: ['transform-runtime']}")
            .withBabel6()
            .source("nested/package.json", "{}")
            .source("nested/a.js", POWER)
            .source(
                "main.js",
                """
                import power from "./nested/a.js";
                const React = { createElement: (tag) => tag };
                class Base { set size(value) { console.log("assigned", value); } }
                class Box extends Base { size = 1; }
                (async () => console.log(await (<b/>), power, { ...new Box() }, Object.entries({ a: 1 }), [...new Set([2])]))();""");
    project.files.file(".browserslistrc", "chrome 120");
    assertThat(project.runBoth()).isEqualTo("assigned 1\nb lowered {} [ [ 'a', 1 ] ] [ 2 ]");
    assertThat(project.files.read("dist/main.js")).contains("babel-runtime/core-js/object/entries");
  }

  @Test
  void babel8HasItsOwnDefaults() {
    BabelProject project =
        new BabelProject(
                shared.resolve("8"),
                "{presets: ['@babel/env', '@babel/react', '@babel/typescript']}")
            .source("loaded.ts", "console.log('loaded'); export const unused = 1;")
            .source(
                "typed.tsx",
                "/** @jsxImportSource . */ import { unused } from './loaded.ts'; export default <b/>;")
            .source("jsx-dev-runtime.js", "exports.jsxDEV = (tag) => tag;")
            .source(
                "main.js",
                "import tag from './typed.tsx'; console.log(tag, String(() => 1).includes('=>'));");
    project.files.file("node_modules/@babel/core/package.json", "{\"version\": \"8.0.0\"}");
    project.buildNatively();
    assertThat(project.files.node("dist/main.js")).isEqualTo("loaded\nb true");
  }
}
