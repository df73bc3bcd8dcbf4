package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.api.Value;
import dev.sheaf.script.ConfigScript;
import dev.sheaf.script.EngineChoice;
import dev.sheaf.script.Scripts;
import dev.sheaf.script.plain.PluginClasses;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Configs that are evaluated without an engine give what Node gives. */
class PlainConfigTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) {
    Programs.node();
    project = Project.in(folder).variable("FLAVOUR", "mint");
  }

  @Test
  void expressions() {
    sameAsOnNode(
        """
        const list = [3, 1, 2], none = null, key = "k";
        const { a = 1, b: { c } = { c: 2 }, ...others } = { d: 4, e: undefined };
        const [first, , ...tail] = ["x", "y", "z", "w"];
        let total = 0; total += 2; total ||= 9; total &&= total * 2.5;
        const object = { z: 1, [key + 1]: 2, ...false, ...{ z: 3 }, gone: 1, twice(n) { return 2 * n; } };
        delete object.gone; object.late ??= `${total}:${none}:${undefined}:${1e21}:${-0}`;
        const { twice, ...data } = object;
        module.exports = { data, cases: [a, c, others, first, tail, twice(4), /a\\/b/ig, 7 % 4 - 1 / 0,
          none?.a.b.c, none?.(), object.absent?.(), object?.twice(1), none ?? "d", 0 || "e", "" && 1,
          1 + "1", "a" == "a", none == undefined, 0 === -0, 1 < 2, typeof list, typeof twice, typeof key,
          +"12", Number("7"), String(true), !list, void 0, list.length, key.length, list[5], Infinity,
          list.map((n, i) => n * i).filter(Boolean), list.flatMap((n) => [n, [n]]).flat(),
          list.concat(4, [5]).slice(1, -1), list.slice(2, 1), [1, null, "a"].join(), list.join("-"),
          list.includes(2), list.indexOf(9), list.find((n) => n < 3), list.some((n) => n > 3),
          list.every((n) => n > 0), list.reduce((sum, n) => sum + n, 0), list.push(4), list.unshift(0),
          Object.entries(data), Object.fromEntries([["a", 1]]), Object.assign({}, data, null, { z: 0 }),
          Object.keys(data), Object.values(data), Array.isArray(list), JSON.parse('{"a":[1,null]}'),
          JSON.stringify({ a: undefined, b: [undefined, /x/, "\\n\\u0001é"], c: 0.1 }), JSON.stringify(undefined),
          " A b ".trim().toLowerCase().split(" "), "a,,b,".split(","), "abc".slice(-2).toUpperCase(),
          "a.js.js".replace(".js", "\\\\"), "a.JS".replace(/\\.js$/i, ""), "aXbX".replace(/x/gi, "-"),
          /^pro/.test(process.env.FLAVOUR), "abc".includes("b"), "abc".startsWith("b"), "abc".indexOf("c")] };
        """);
  }

  @Test
  void variablesAndFunctions() {
    sameAsOnNode(
        """
        "use strict";
        const later = [];
        for (const name of ["a", "b"]) { var last = name; later.push(() => name + last); }
        function redeclared(a, b = a) { var a; var b; return [a, b]; }
        function pick(n, ...rest) { if (n > 1) return pick(n - 1, n, ...rest); else if (!n) return; return rest; }
        let shadowed = 1; { let shadowed = 2; }
        try { var tried = hoisted(); } catch { tried = "failed"; }
        function hoisted() { return shadowed; }
        process.env.PORT = 80; Object.assign(process.env, { DEBUG: true }); delete process.env.FLAVOUR;
        module.exports = async ({ who }, argv) => ({
          cases: [later.map((read) => read()), redeclared(5), pick(3), pick(0), tried, who, argv,
            process.env.PORT, process.env.DEBUG, process.argv.slice(1), process.cwd(), __filename] });
        """);
  }

  @Test
  void paths() {
    Random random = new Random(1);
    List<String> pieces = List.of("a", "b.c", ".d", "..", ".", "/", "/", "e.f.g");
    StringBuilder cases = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      List<String> paths = new ArrayList<>();
      for (int count = 0; count < 2; count++) {
        StringBuilder path = new StringBuilder();
        random.ints(random.nextInt(6), 0, pieces.size()).forEach(n -> path.append(pieces.get(n)));
        paths.add("'" + path + "'");
      }
      String both = String.join(", ", paths);
      String one = paths.get(0);
      cases.append("p.join(" + both + "), p.resolve(" + both + "), p.normalize(" + one + "),\n");
      if (!one.endsWith("/'") && !one.endsWith("..'") && !one.contains("//")) {
        cases.append("p.dirname(" + one + "), p.basename(" + one + "), p.extname(" + one + "),\n");
      }
    }
    sameAsOnNode(
        "const p = require('node:path'); exports.cases = ["
            + cases
            + "p.basename('a/b.js', '.js')];");
  }

  @Test
  void filesAndModules() {
    project
        .file("package.json", "{ \"version\": \"1.2.3\" }")
        .file("pages/b.js", "")
        .file("pages/a.js", "")
        .file("node_modules/tool/index.js", "")
        .file("parts/index.js", "exports.rules = []; module.exports.at = () => __dirname;");
    sameAsOnNode(
        """
        const fs = require("fs"), parts = require("./parts");
        parts.rules.push(1);
        module.exports = [{ a: require("./parts/index.js").rules, b: parts.at() }, () => [{ cases: [
          require("./package").version, fs.readdirSync("pages"), fs.existsSync("no"), require.resolve("tool"),
          fs.readFileSync(__dirname + "/package.json", "utf8"), fs.realpathSync(process.cwd())] }]];
        """);
  }

  @Test
  void esModulesAndTypeScript() {
    project
        .file("old.cjs", "module.exports = { old: true };")
        .file(
            "parts.mjs",
            "export const a = 1; const b = 2; export { b as c }; export function d() { return 3; }");
    sameAsOnNode(
        "webpack.config.mjs",
        """
        import path, { dirname } from "node:path"; import { fileURLToPath } from "url";
        import old from "./old.cjs"; import { a, c, d } from "./parts.mjs";
        export default function (env) {
          return { cases: [old, a, c, d(), env, path.join(dirname(fileURLToPath(import.meta.url)), "x")] };
        }
        """);
    sameAsOnNode(
        "webpack.config.ts",
        """
        import * as path from "path"; import webpack, { type Configuration } from "webpack";
        const config: Configuration = { context: path.resolve(__dirname), plugins: [new webpack.ProgressPlugin()] };
        export default config satisfies object;
        """);
  }

  @Test
  void builtInPlugins() {
    List<String> classes = new ArrayList<>(PluginClasses.IN_WEBPACK);
    PluginClasses.PACKAGES.forEach(
        (name, member) -> {
          classes.add("require('" + name + "')");
          classes.add("require('" + name + "')." + member);
        });
    classes.add("require('webpack-bundle-analyzer').BundleAnalyzerPlugin");
    sameAsOnNode(
        """
        const webpack = require("webpack"), Extract = require("mini-css-extract-plugin");
        const Html = require("html-webpack-plugin"), classes = [Extract, %s];
        const make = (Plugin) => [new Plugin(), new Plugin({ a: [undefined, /b/] }), new Plugin(null, 1), false];
        module.exports = { plugins: [...classes.flatMap(make), new Html(), new Html({ filename: "a" })],
          optimization: { minimizer: ["...", new Extract()] }, resolve: { plugins: [new Extract()] },
          loader: Extract.loader };
        """
            .formatted(String.join(", ", classes)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"4.2.2", "6.0.1"})
  void webpackMerge(String version) {
    project.install("webpack-merge@" + version);
    sameAsOnNode(
        """
        const merge = require("webpack-merge")%s;
        const first = { list: [{}], only: { a: [] }, deep: { a: 1, b: [1] }, kept: 1, test: /a/, text: "a", shape: [1] };
        const second = { list: [2], fresh: { a: [{}] }, deep: { b: [2], c: null }, kept: undefined, test: /b/, text: [], shape: {} };
        const merged = merge(first, second, { text: [1], unset: undefined });
        merged.list[0].seen = merged.only.seen = merged.fresh.a[0].seen = true;
        module.exports = { merged, first, second, again: merge([first, second]) };
        """
            .formatted(version.startsWith("4") ? "" : ".merge"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "value = () => 1",
        "value = { 2: 'b', 1: 'a' }",
        "value = { get a() { return 1; } }",
        "value = 'hasOwnProperty' in {}",
        "value = typeof ({}).toString",
        "value = '1' == 1",
        "value = [] + {}",
        "value = 'ab'.replace('a', '$&$&')",
        "value = 'İ'.toLowerCase()",
        "value = typeof require('webpack').Compiler",
        "value = require.main === module",
        "value = new (require('webpack').BannerPlugin)('a').options",
        "value = this.value",
        "value = early; var early",
        "value = {}; value.self = value",
        "try { JSON.parse('{,}'); } catch { value = 1; }",
        "try { const a = 1; a = 2; } catch { value = 1; }",
        "try { require('./absent'); } catch { value = 1; }",
        "const deep = (n) => (n ? deep(n - 1) : 0); value = deep(1000)",
        "value = 'a'; const twice = (n) => n && ((value += value), twice(n - 1)); twice(20)"
      })
  void anythingElseGoesToAnEngine(String code) {
    project.file("webpack.config.js", "let value;\n" + code + ";\nmodule.exports = { value };");
    assertThat(evaluate("webpack.config.js", EngineChoice.AUTO).usedEngine()).isTrue();
  }

  @Test
  void aConfigWithEffectsRunsOnce() {
    project
        .file("src/index.js", "")
        .file(
            "webpack.config.js",
            """
            process.env.RUNS = (process.env.RUNS ?? "") + "x";
            require("fs").appendFileSync("log", process.env.RUNS);
            module.exports = { mode: "none" };
            """)
        .build();
    assertThat(project.read("log")).isEqualTo("x");
    assertThat(project.build("configtest").output()).contains("because of 'fs.appendFileSync'");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLoaderFindsWhatThePlainConfigLeft(boolean hasNode) {
    (hasNode ? project : project.withoutNode())
        .file("src/index.js", "")
        .file("settings.js", "exports.marks = [];")
        .file(
            "loader.js",
            """
            const seen = [require("./settings").marks, process.env.RUNS, process.argv.at(-1)].join();
            module.exports = () => `console.log("${seen}")`;
            """)
        .file(
            "webpack.config.js",
            """
            require("./settings").marks.push("config");
            process.env.RUNS = (process.env.RUNS ?? "") + "x";
            module.exports = { module: { rules: [{ test: /index/, loader: "./loader.js" }] } };
            """)
        .build("--mode", "none");
    assertThat(project.node("dist/main.js")).isEqualTo("config,x,none");
  }

  private record Evaluated(
      Value configs,
      List<Path> files,
      Map<String, String> variables,
      boolean usedEngine,
      String notPlain) {}

  private void sameAsOnNode(String code) {
    sameAsOnNode("webpack.config.js", code);
  }

  private void sameAsOnNode(String file, String code) {
    project.file(file, code);
    Evaluated plain = evaluate(file, EngineChoice.AUTO);
    Evaluated real = evaluate(file, EngineChoice.NODE);
    assertThat(plain.usedEngine()).as(plain.notPlain()).isFalse();
    assertThat(plain.configs()).isEqualTo(real.configs());
    assertThat(plain.files()).contains(project.path(file));
    for (String name : List.of("FLAVOUR", "PORT", "DEBUG")) {
      assertThat(plain.variables().get(name)).isEqualTo(real.variables().get(name));
    }
  }

  private Evaluated evaluate(String file, EngineChoice engine) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (Scripts scripts = new Scripts(project.environment(output, output), engine)) {
      ConfigScript.Result result =
          ConfigScript.evaluate(
              scripts,
              new ConfigScript.Request(
                  List.of(project.path(file)),
                  false,
                  List.of("--env", "who=ann"),
                  Value.dict().put("who", "ann").build(),
                  Value.dict().put("mode", "none").build(),
                  Value.dict().put("names", Value.array()).build()));
      return new Evaluated(
          withoutEngineNotes(result.value()),
          result.files(),
          scripts.environment().variables(),
          scripts.hasMain(),
          String.valueOf(scripts.notPlain()));
    }
  }

  private static Value withoutEngineNotes(Value value) {
    if (value instanceof Value.Array array) {
      return new Value.Array(
          array.items().stream().map(PlainConfigTest::withoutEngineNotes).toList());
    }
    if (!(value instanceof Value.Dict dict)) {
      return value;
    }
    Map<String, Value> entries = new LinkedHashMap<>(dict.entries());
    entries.keySet().removeAll(List.of("sheafInstance", "parallelism"));
    entries.replaceAll((key, entry) -> withoutEngineNotes(entry));
    return new Value.Dict(entries);
  }
}
