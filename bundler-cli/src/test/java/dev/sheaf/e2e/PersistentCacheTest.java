package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PersistentCacheTest {
  @TempDir Path folder;

  static Project project(Path root) {
    return Project.in(root)
        .file("src/index.js", "console.log(require('./a.tpl'), require('./b.tpl'));")
        .file("src/a.tpl", "a")
        .file("src/b.tpl", "b")
        .file("src/a.tpl.extra", "1")
        .file("suffix.js", "module.exports = '!';")
        .file(
            "loader.js",
            """
            const fs = require("fs");
            module.exports = function (text) {
              console.log("ran for " + text);
              const extra = this.resourcePath + ".extra";
              this.addDependency(extra);
              this.emitWarning(new Error("mind " + text));
              this.emitFile(text + ".txt", text);
              const more = fs.existsSync(extra) ? fs.readFileSync(extra, "utf8") : "";
              return `module.exports = "${text + more + require("./suffix")}"`;
            };
            """)
        .config(
            """
            {"cache": {"type": "filesystem", "cacheDirectory": "../cache"},
             "module": {"rules": [{"test": "tpl$", "loader": "./loader.js"}]}}""");
  }

  @Test
  void aCheckoutElsewhereRunsNoLoaderAndGetsTheSameResults() {
    Project first = project(folder.resolve("first"));
    Project second = project(folder.resolve("second"));
    assertThat(first.build().output()).contains("ran for a", "ran for b");
    assertThat(second.build().output()).doesNotContain("ran for").contains("mind a");
    assertThat(second.files("dist")).containsExactly("a.txt", "b.txt", "main.js");
    assertThat(second.read("dist/main.js")).isEqualTo(first.read("dist/main.js"));
  }

  @Test
  void onlyWhatDependsOnAChangeRunsAgain() {
    Project project = project(folder.resolve("project"));
    project.build();
    project.file("src/b.tpl.extra", "2");
    assertThat(project.build().output()).contains("ran for b").doesNotContain("ran for a");
    project.file("suffix.js", "module.exports = '?';").build();
    assertThat(project.node("dist/main.js")).isEqualTo("a1? b2?");
  }

  @Test
  void aScriptThatALoaderWritesIsReadAfterwards() {
    Project project =
        Project.in(folder)
            .file("src/index.js", "import './first.js'; import './value.gen';")
            .file("src/first.js", "globalThis.first = 1;")
            .file("src/value.gen", "old")
            .file(
                "loader.js",
                """
                module.exports = function (text) {
                  require("fs").writeFileSync(this.context + "/made.js", `console.log("${text}")`);
                  return "import './made.js';";
                };
                """)
            .file("src/made.js", "")
            .config(
                """
                {"cache": {"type": "filesystem"},
                 "module": {"rules": [{"test": "gen$", "loader": "./loader.js"}]}}""");
    project.build();
    project.file("src/value.gen", "new").build();
    assertThat(project.node("dist/main.js")).isEqualTo("new");
  }

  @Test
  void aNewPartialThatShadowsOneInALoadPathIsNoticed() {
    Project project =
        Project.in(folder)
            .file("src/index.js", "console.log(require('./look.scss'));")
            .file("src/look.scss", "@use 'sizes'; a { top: sizes.$top }")
            .file("shared/_sizes.scss", "$top: 1px;")
            .config(
                """
                {"mode": "production", "cache": {"type": "filesystem"},
                 "module": {"rules": [{"test": "scss$", "type": "asset/source",
                   "loader": "sass-loader", "options": {"sassOptions": {"loadPaths": ["shared"]}}}]}}""");
    project.build();
    assertThat(project.node("dist/main.js")).isEqualTo("a{top:1px}");
    project.file("src/_sizes.scss", "$top: 2px;").build();
    assertThat(project.node("dist/main.js")).isEqualTo("a{top:2px}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'module': {'rules': [{'test': 'js$', 'use': ['cache-loader']}]}",
        "'module': {'rules': [{'test': 'js$', 'use': ['babel-loader?cacheDirectory']}]}",
        "'plugins': [{'name': 'hard-source-webpack-plugin'}]"
      })
  void theOlderCachesTurnItOnAndTheCommandClearsIt(String setting) {
    Project project = Project.in(folder).file("package.json", "{}").file("src/index.js", "f();");
    project.config("{" + setting.replace('\'', '"') + "}").build();
    assertThat(project.files("node_modules/.cache/sheaf")).isNotEmpty();
    assertThat(project.build("cache").output()).contains("node_modules/.cache/sheaf");
    project.build("cache", "clear");
    assertThat(project.files("node_modules/.cache/sheaf")).isEmpty();
  }

  @Test
  void aCacheThatCannotBeWrittenCostsAWarning() {
    Project project = project(folder.resolve("project")).file("../cache", "a file in the way");
    assertThat(project.build().output()).contains("Cannot write to the cache");
    assertThat(project.node("dist/main.js")).isEqualTo("a1! b!");
  }
}
