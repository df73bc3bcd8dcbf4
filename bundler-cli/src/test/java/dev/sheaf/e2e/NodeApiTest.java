package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.cli.Main;
import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import dev.sheaf.value.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds that a Node script starts. These run Sheaf in processes of their own. */
class NodeApiTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) {
    Programs.node();
    project = Project.in(folder).file("src/index.js", "console.log('first')");
    String launcher =
        """
        #!/bin/sh
        exec '%s/bin/java' -XX:TieredStopAtLevel=1 -cp '%s' '-Dsheaf.home=%s' "-Dsheaf.launcher=$0" %s "$@"
        """
            .formatted(
                System.getProperty("java.home"),
                System.getProperty("java.class.path"),
                Programs.repository(),
                Main.class.getName());
    assertThat(project.file("launcher", launcher).path("launcher").toFile().setExecutable(true))
        .isTrue();
  }

  private Outcome exec(String... command) {
    List<String> line = new ArrayList<>(List.of(project.path("launcher").toString(), "exec"));
    line.addAll(List.of(command));
    return Programs.run(project.root(), line);
  }

  @Test
  void aScriptRunsWatchesAndClosesCompilers() {
    project.file(
        "build.js",
        "const sheaf = require("
            + Json.quote(Programs.repository().toString())
            + """
            );
            const assert = require("assert");
            const fs = require("fs");
            const { promisify } = require("util");
            const named = (name) => ({ name, mode: "none", output: { filename: `${name}.js` } });
            (async () => {
              assert.throws(() => sheaf({ entyr: "./a" }), /entry/);
              const both = await promisify(sheaf)([named("a"), named("b")]);
              assert.deepEqual(both.toJson().children.map((child) => child.assets[0].name), ["a.js", "b.js"]);

              const compiler = sheaf(named("kept"));
              new sheaf.DefinePlugin({ WHO: "'second'" }).apply(compiler);
              const files = {};
              compiler.outputFileSystem = {
                mkdir: (folder, done) => done(),
                writeFile: (file, bytes, done) => done(void (files[file] = String(bytes))),
              };
              let builds = 0;
              await new Promise((resolve) => {
                compiler.watch({ aggregateTimeout: 1 }, (error) => {
                  assert.ifError(error);
                  eval(files[`${__dirname}/dist/kept.js`]);
                  if (++builds === 1) fs.writeFileSync("src/index.js", "console.log(WHO)");
                  else compiler.close(resolve);
                });
              });
            })();
            """);
    Map<String, String> variables = Map.of("SHEAF_LAUNCHER", project.path("launcher").toString());
    Outcome outcome = Programs.run(project.root(), List.of(Programs.node(), "build.js"), variables);
    assertThat(outcome.expectExit(0).out()).isEqualTo("first\nsecond\n");
    assertThat(project.files("dist")).containsExactly("a.js", "b.js");
  }

  @Test
  void execMakesWebpackSheafInChildProcessesToo() {
    project
        .file("node_modules/webpack/index.js", "throw new Error('the real one')")
        .file("node_modules/webpack/bin/webpack.js", "throw new Error('the real one')")
        .file(
            "build.mjs",
            """
            import webpack from "webpack";
            webpack({ mode: "none", entry: "./absent.js" }, (error, stats) => {
              console.log(stats.toString());
              process.exitCode = stats.hasErrors() ? 3 : 0;
            });
            """);
    String script =
        "webpack --mode none && node node_modules/webpack/bin/webpack.js --output-filename two.js"
            + " && node build.mjs";
    assertThat(exec("sh", "-c", script).expectExit(3).out()).contains("absent.js");
    assertThat(project.node("dist/two.js")).isEqualTo("first");
  }

  @Test
  void execNamesACommandThatItCannotFind() {
    assertThat(exec("no-such-tool").expectExit(2).err())
        .contains("Cannot find the command 'no-such-tool'");
  }
}
