package dev.sheaf.e2e.babel;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The polyfills that we add, against those that the real Babel adds. */
class PolyfillsTest {
  /** Needs no lowering, so that Babel's helpers add nothing of their own. */
  private static final String USES =
      """
      import * as all from "./other.js";
      var text = "a,b", Alias = Array, key = "padStart", list = [1];
      export default function (unknown, window) {
        text.includes("a"); text.split(","); list.at(0); unknown.flat(); unknown[key](2);
        Alias.from(unknown); Object.fromEntries(unknown); window.WeakSet; all.findLast;
        Array.prototype.copyWithin; "trimEnd" in unknown; Symbol.asyncIterator; new URL(text);
        Number.EPSILON; Promise.allSettled; /a/.flags; unknown.groupBy; Object.hasOwn; Math.clamp;
        globalThis.Object.entries; structuredClone(unknown); JSON.rawJSON; RangeError.isError;
        return import("./other.js");
      }""";

  /** Leaves an engine with no more built-ins than matter here, and then runs the bundle. */
  private static final String ON_AN_OLD_ENGINE =
      """
      const vm = require("vm"), context = vm.createContext({ console, setTimeout });
      vm.runInContext(`
        ["includes", "find", "keys", "values", "entries", Symbol.iterator].forEach((name) => delete Array.prototype[name]);
        delete String.prototype[Symbol.iterator]; delete String.prototype.includes; delete Array.from; delete Object.assign;
        ["Promise", "Map", "Set", "WeakMap", "Symbol", "Reflect"].forEach((name) => delete this[name]);`, context);
      vm.runInContext(require("fs").readFileSync("dist/main.js", "utf8"), context);
      setTimeout(() => console.log(vm.runInContext("typeof Promise", context)), 50);""";

  private static final String MODERN =
      """
      const { from } = Array;
      class Box { #size = 2; get size() { return this.#size; } }
      function* pairs(map) { for (const key of map.keys()) yield [key, map.get(key)]; }
      async function main(maybe) {
        const map = new Map([["a", await Promise.resolve(1)]]);
        const [first] = new Set([3]);
        console.log(JSON.stringify([[...pairs(map)], first, from("ab"), maybe?.includes(2),
          [4, 5].find((n) => n > 4), Object.assign({}, { b: new Box().size }), typeof Symbol("s")]));
      }
      main([1, 2]);""";

  private static final String MODERN_PRINTS =
      "[[[\"a\",1]],3,[\"a\",\"b\"],true,5,{\"b\":2},\"symbol\"]";

  @TempDir static Path shared;
  private static Project packages;
  private static int projects;

  @BeforeAll
  static void install() {
    packages = Project.in(shared.resolve("global")).install(BabelProject.PACKAGES);
    Project.in(shared.resolve("pure")).install(BabelProject.WITH_PLUGINS);
  }

  private static BabelProject project(String kind, String babelrc) {
    return new BabelProject(shared.resolve(kind).resolve("p" + projects++), babelrc);
  }

  private static BabelProject withEnv(String options) {
    return project("global", "{presets: [['@babel/env', {" + options + "}]]}");
  }

  private static Set<String> sameRequests(BabelProject project, String word) {
    Map<String, Set<String>> real = project.withoutPackages().realRequests(word);
    assertThat(project.ourRequests(word)).isEqualTo(real).isNotEmpty();
    return real.getOrDefault("./src/main.js", Set.of());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "targets: 'ie 11', corejs: '3.51'",
        "targets: 'ie 11', corejs: 3, exclude: ['es.promise', 'web.*']",
        "targets: {chrome: 90}, corejs: {version: '3.30', proposals: true}, include: ['es.array.from']",
        "targets: {esmodules: true}, corejs: '3.40', shippedProposals: true",
        "targets: 'ie 9', corejs: 2"
      })
  void usageFindsWhatBabelFinds(String options) {
    sameRequests(
        withEnv("useBuiltIns: 'usage', " + options)
            .source("main.js", USES)
            .source("other.js", "export var findLast;"),
        "core-js");
  }

  @Test
  void usageAgreesOnRealPackages() {
    BabelProject project =
        project(
            "global",
            "{sourceType: 'unambiguous', targets: 'ie 11', plugins: [['polyfill-corejs3', {method: 'usage-global', version: '3.51'}]]}");
    StringBuilder entry = new StringBuilder();
    for (String folder :
        List.of(
            "browserslist", "json5/lib", "debug/src", "@babel/helper-compilation-targets/lib")) {
      for (String name : packages.files("node_modules/" + folder)) {
        if (name.endsWith(".js") && !name.startsWith("cli")) {
          // Requests are made opaque, so that no file needs its neighbours.
          String code =
              packages.read("node_modules/" + folder + "/" + name).replace("require(", "load(");
          String copy = entry.length() + ".js";
          project.source(copy, code);
          entry.append("require('./").append(copy).append("');\n");
        }
      }
    }
    sameRequests(project.source("main.js", entry.toString()), "core-js");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "targets: 'chrome 100', corejs: '3.51'",
        "targets: 'ie 11', corejs: 3",
        "targets: 'safari 9', corejs: 2"
      })
  void anEntryPointIsNarrowedAsBabelNarrowsIt(String options) {
    BabelProject project =
        withEnv("useBuiltIns: 'entry', " + options)
            .source(
                "main.js",
                "import 'core-js'; import 'regenerator-runtime/runtime'; import './a.js'; import './b.js';")
            .source(
                "a.js",
                "require('core-js/features/array/index.js'); require('core-js/modules/es.map');")
            .source("b.js", "import '@babel/polyfill';");
    assertThat(sameRequests(project, "e"))
        .anyMatch(request -> request.startsWith("core-js/modules/"));
  }

  @Test
  void loweredCodeRunsOnAnOldEngineWithGlobalPolyfills() {
    BabelProject project =
        withEnv("useBuiltIns: 'usage', targets: 'ie 10', corejs: '3.51'").source("main.js", MODERN);
    assertThat(project.runBoth("-e", ON_AN_OLD_ENGINE)).isEqualTo(MODERN_PRINTS + "\nfunction");
  }

  @ParameterizedTest
  @ValueSource(strings = {"corejs: 3", "corejs: {version: 3, proposals: true}", "corejs: 2"})
  void theRuntimeReplacesWhatBabelReplaces(String options) {
    sameRequests(
        project("pure", "{plugins: [['@babel/transform-runtime', {" + options + "}]]}")
            .source(
                "main.js",
                USES + "regeneratorRuntime.mark(list[Symbol.iterator](), Symbol.iterator in list);")
            .source("other.js", "export var findLast;"),
        "@babel/runtime");
  }

  @Test
  void loweredCodeRunsOnAnOldEngineWithoutChangingItsGlobals() {
    BabelProject project =
        project(
                "pure",
                "{presets: ['@babel/env'], plugins: [['@babel/transform-runtime', {corejs: 3, version: '7.29.20'}]]}")
            .source("main.js", MODERN);
    assertThat(project.runBoth("-e", ON_AN_OLD_ENGINE)).isEqualTo(MODERN_PRINTS + "\nundefined");
  }

  @Test
  void aCachedScriptFollowsAChangeOfTargets() {
    String preset =
        "{presets: [['@babel/env', {useBuiltIns: 'usage', corejs: '3.51', targets: 'chrome %d'}]]}";
    BabelProject project =
        project("global", preset.formatted(150))
            .withoutPackages()
            .source("main.js", "[].toReversed();");
    project.buildNatively("--cache-type", "filesystem");
    assertThat(project.files.read("dist/main.js")).doesNotContain("es.array.to-reversed");
    project.files.file(".babelrc", preset.formatted(105));
    project.buildNatively("--cache-type", "filesystem");
    assertThat(project.files.read("dist/main.js")).contains("es.array.to-reversed");
  }
}
