package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Configs that are scripts, and the choice of the engine that runs them. */
class ScriptConfigsTest {
  private static final String SAY_ENGINE =
      "console.log('on', process.versions.v8 ? 'node' : 'graal'); module.exports = { mode: 'none' };";

  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) {
    Programs.node();
    project = Project.in(folder).file("src/index.js", "console.log(typeof WHO == 'string' && WHO)");
  }

  private String engineFor(String imports) {
    return project.file("webpack.config.js", imports + ";" + SAY_ENGINE).build().out();
  }

  @Test
  void autoTakesAnOldNodeOnlyForPackagesAndComputedNames() {
    assertThat(engineFor("")).contains("on node");
    project.file(
        "old/node",
        "#!/bin/sh\n[ \"$1\" = --version ] && echo v16.20.0 || exec '"
            + Programs.node()
            + "' \"$@\"");
    assertThat(project.path("old/node").toFile().setExecutable(true)).isTrue();
    project.variable("PATH", project.path("old").toString());
    project.file("node_modules/tool/index.js", "").file("parts.js", "require('tool')");
    assertThat(engineFor("require('node:path'); require('webpack'); require.resolve('tool')"))
        .contains("on graal");
    assertThat(engineFor("require('./parts')")).contains("on node");
    assertThat(engineFor("require(`${'pa'}th`)")).contains("on node");
    project.withoutNode();
    assertThat(engineFor("require('tool')")).contains("on graal");
    assertThat(project.run("--js-engine", "node").expectExit(2).output()).contains("no 'node'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void aTypeScriptConfigMayBeAnArrayOfFunctionsAndPromises(String engine) {
    project
        .file("base.mjs", "export default { mode: 'none', target: 'node' }")
        .file(
            "sheaf.config.ts",
            """
            import { DefinePlugin, type Configuration } from "webpack";
            const one = (name: string, who: string): Configuration => ({
              extends: "./base.mjs",
              output: { filename: `${name}.js` },
              plugins: [new DefinePlugin({ WHO: JSON.stringify(who) })],
            });
            export default [(env: any) => one("a", env.who), Promise.resolve(one("b", process.argv.at(-1)))];
            """);
    project.build("--js-engine", engine, "--env", "who=ann");
    assertThat(project.node("dist/a.js")).isEqualTo("ann");
    assertThat(project.node("dist/b.js")).isEqualTo("who=ann");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void aConfigThatFailsSaysWhere(String engine) {
    assertThat(failure(engine, "\nconst a = {;")).contains("webpack.config.js:2:");
    assertThat(failure(engine, "\n\nrequire('./absent')"))
        .contains("./absent", "webpack.config.js:3:");
    assertThat(failure(engine, "module.exports = () => {}")).contains("gives nothing");
    project.file("webpack.config.js", "process.exit(5)").run("--js-engine", engine).expectExit(5);
  }

  private String failure(String engine, String config) {
    return project
        .file("webpack.config.js", config)
        .run("--js-engine", engine)
        .expectExit(2)
        .output();
  }
}
