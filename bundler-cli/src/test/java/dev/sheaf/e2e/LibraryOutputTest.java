package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Browser;
import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Libraries, used as their consumers would use them. */
class LibraryOutputTest {
  @TempDir Path folder;

  private Project library(String output) {
    return Project.in(folder)
        .file(
            "src/index.js",
            """
            export let count = 0;
            export function add() { return ++count; }
            export default "kit";
            """)
        .config("{\"mode\": \"production\", \"output\": {" + output + "}}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"commonjs2", "commonjs", "umd", "this"})
  void isUsedThroughRequire(String type) {
    Project project =
        library("\"globalObject\": \"this\", \"library\": {\"type\": \"" + type + "\"}");
    project.build();
    assertThat(project.node("-p", "const kit = require('./dist/main.js'); kit.default + kit.add()"))
        .isEqualTo("kit1");
  }

  @Test
  void anEsModuleKeepsItsBindingsLive() {
    Project project =
        library("\"module\": true, \"filename\": \"kit.mjs\", \"library\": {\"type\": \"module\"}");
    project.file(
        "use.mjs",
        "import name, { add, count } from './dist/kit.mjs'; add(); console.log(name, count);");
    project.build("--experiments-output-module");
    assertThat(project.node("use.mjs")).isEqualTo("kit 1");
  }

  @Test
  void anEsModuleThatItsOwnChunksImportKeepsItsBindingsLive() {
    Project project =
        library(
            "\"module\": true, \"filename\": \"[name].mjs\", \"library\": {\"type\": \"module\"}");
    project
        .file(
            "src/more.js",
            "import * as kit from './index.js'; kit.add(); export default kit.count;")
        .file("src/early.cjs", "exports.add = () => require('./index.js').add();")
        .file(
            "src/index.js",
            """
            import early from "./early.cjs";
            export let count = 0;
            export function add() { count++; }
            export const more = () => import("./more.js");
            early.add();
            """)
        .file(
            "use.mjs",
            "import { more, count } from './dist/main.mjs'; console.log((await more()).default, count);");
    project.build("--experiments-output-module");
    assertThat(project.node("use.mjs")).isEqualTo("2 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "await 0;"})
  void anEsModulePassesOnTheExportsOfAnExternalOne(String wait) {
    Project project =
        library("\"module\": true, \"filename\": \"kit.mjs\", \"library\": {\"type\": \"module\"}");
    project
        .file(
            "src/inner.js",
            "export * from 'path'; export * from './late.cjs'; export const inner = 'inner';")
        .file("src/late.cjs", "Object.assign(exports, { late: 1 });")
        .file("src/index.js", "export * from './inner.js'; export const sep = 'own';" + wait)
        .file(
            "use.mjs",
            "import { inner, sep, join } from './dist/kit.mjs'; console.log(join(inner, sep));");
    assertThat(project.build("--experiments-output-module", "--target", "node20").output())
        .contains("does not export what 'export *' takes from ./src/late.cjs")
        .doesNotContain("from external");
    assertThat(project.node("use.mjs")).isEqualTo("inner/own");
  }

  @Test
  void anEsModuleWithALazyChunkCanBeBundledAgain() {
    Project project =
        library(
            "\"module\": true, \"filename\": \"[name].mjs\", \"library\": {\"type\": \"module\"}");
    project
        .file("src/more.js", "export default 'more';")
        .file("src/index.js", "export const more = () => import('./more.js');");
    project.build("--experiments-output-module");
    project.file(
        "app.js",
        "import { more } from './dist/main.mjs'; more().then((m) => console.log(m.default));");
    project
        .config(
            "{\"mode\": \"production\", \"target\": \"node\", \"entry\": \"./app.js\", \"output\": {\"path\": \"app\"}}")
        .build();
    assertThat(project.node("app/main.js")).isEqualTo("more");
  }

  @Test
  void nodeFindsTheNamesOfAStaticLibrary() {
    Project project = library("\"library\": {\"type\": \"commonjs-static\"}");
    project.file("use.mjs", "import { add } from './dist/main.js'; console.log(add());").build();
    assertThat(project.node("use.mjs")).isEqualTo("1");
  }

  @Test
  void aNestedNameJoinsAnExistingNamespace() {
    Project project =
        library(
            "\"library\": {\"name\": [\"Shop\", \"[name]\"], \"type\": \"var\", \"export\": \"default\"}");
    project.build();
    String script = "var Shop = {old: 1};" + project.read("dist/main.js") + "JSON.stringify(Shop)";
    assertThat(project.node("-p", script)).isEqualTo("{\"old\":1,\"main\":\"kit\"}");
  }

  @Test
  void umdServesAScriptTagAndAnAmdLoader() {
    Project project =
        Project.in(folder)
            .install("requirejs@2.3.8")
            .file("src/index.js", "import unit from 'unit'; export const label = (n) => n + unit;")
            .file("unit.js", "define(() => ' kg');")
            .file("tag.html", "<script>Unit = ' lb'</script><script src='dist/main.js'></script>")
            .file("amd.html", "<script src='node_modules/requirejs/require.js'></script>")
            .config(
                """
                {"mode": "production",
                 "externals": {"unit": {"root": "Unit", "amd": "unit", "commonjs": "unit", "commonjs2": "unit"}},
                 "output": {"library": {"name": "Kit", "type": "umd"}}}
                """);
    project.build();
    String printed =
        Browser.run(
            folder,
            """
            await page.goto(url + "/tag.html");
            console.log(await page.evaluate("Kit.label(2)"));
            await page.goto(url + "/amd.html");
            console.log(await page.evaluate("new Promise((done) => requirejs(['dist/main'], (kit) => done(kit.label(3))))"));
            """);
    assertThat(printed).isEqualTo("2 lb\n3 kg");
  }

  @Test
  void jsonpHandsTheExportsToAFunction() {
    Project project = library("\"library\": {\"name\": \"receive\", \"type\": \"jsonp\"}");
    project.build();
    String receiver = "function receive(kit) { console.log(kit.default + kit.add()); }";
    assertThat(project.node("-e", receiver + project.read("dist/main.js"))).isEqualTo("kit1");
  }

  @Test
  void umd2DoesNotAskAnAmdLoaderForAnOptionalExternal() {
    Project project =
        Project.in(folder)
            .file(
                "src/index.js",
                """
                try { exports.extra = require("extra"); } catch (missing) {}
                exports.unit = require("unit");
                """)
            .file("node_modules/unit/index.js", "module.exports = 'lb';")
            .config(
                """
                {"mode": "production", "externals": ["extra", "unit"],
                 "output": {"globalObject": "this", "library": {"type": "umd2"}}}
                """);
    project.build();
    String loader =
        "const define = (names, factory) => console.log(names.join(), factory('kg').unit); define.amd = {};";
    String script = "((exports, module) => {" + loader + project.read("dist/main.js") + "})()";
    assertThat(project.node("-e", script)).isEqualTo("unit kg");
    assertThat(project.node("-p", "require('./dist/main.js').unit")).isEqualTo("lb");
  }

  @Test
  void anEsModuleImportsChunksWhoseNamesDifferOnlyInPunctuation() {
    Project project =
        Project.in(folder)
            .file("src/index.js", "console.log(require('./one.js'), require('./two.js'));")
            .file("src/one.js", "module.exports = 1;")
            .file("src/two.js", "module.exports = 2;")
            .config(
                """
                {"mode": "none", "target": "node20", "experiments": {"outputModule": true},
                 "output": {"module": true},
                 "optimization": {"chunkIds": "named", "splitChunks": {"chunks": "all", "cacheGroups": {
                   "one": {"test": "one.js$", "name": "a-b", "enforce": true},
                   "two": {"test": "two.js$", "name": "a.b", "enforce": true}}}}}
                """);
    project.build();
    assertThat(project.files("dist")).containsExactly("a-b.mjs", "a.b.mjs", "main.mjs");
    assertThat(project.node("dist/main.mjs")).isEqualTo("1 2");
  }

  @Test
  void aNameThatCannotBeAVariableIsRefused() {
    Outcome outcome = library("\"library\": {\"name\": \"my-kit\", \"type\": \"var\"}").run();
    assertThat(outcome.expectExit(1).output()).contains("\"my-kit\"", "output.library.name");
  }

  @Test
  void aBundledExpressServerAnswers() {
    Project project =
        Project.in(folder.resolve("app"))
            .install("express@4.22.3")
            .file(
                "src/index.js",
                """
                import express from "express";
                const app = express().get("/hello/:name", (request, response) => response.json(request.params));
                const server = app.listen(0, "127.0.0.1", async () => {
                  const answer = await fetch(`http://127.0.0.1:${server.address().port}/hello/wren`);
                  console.log(await answer.text());
                  server.close();
                  server.closeAllConnections();
                });
                """)
            .config(
                "{\"mode\": \"production\", \"target\": \"node\", \"output\": {\"path\": \"../deployed\"}}");
    project.build();
    assertThat(project.node("../deployed/main.js")).isEqualTo("{\"name\":\"wren\"}");
  }
}
