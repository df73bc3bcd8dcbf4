package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** CommonJS, AMD, contexts, and the names that a bundler supplies. */
class ModuleFormsTest {
  @Test
  void dropsBranchesThatTestForOtherLoaders(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        if (typeof require !== "function" || module.hot) { var kept; require("./missing"); }
        console.log(kept, require("./umd.js"), typeof define, typeof exports);
        --- umd.js
        (function (root, factory) {
          if (typeof define === "function" && define.amd) define(["./dependency.js"], factory);
          else root.result = factory(require("./also-missing"));
        })(this, function (dependency) { return "umd " + dependency; });
        --- dependency.js
        define(function (require, exports, module) { module.exports = "wrapped"; });
        """)
        .prints("undefined umd wrapped function object");
  }

  @Test
  void followsRequireIntoVariables(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        var load = typeof require === "function" && require;
        (function (inner) { console.log(load("./a.js"), inner("./a.js")); })(require);
        (function (require) { console.log(require("./not-a-request")); })(String);
        --- a.js
        module.exports = "a";
        """)
        .prints("a a", "./not-a-request");
  }

  @Test
  void bundlesTheFilesThatARequestCanMean(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        const language = process.argv[5] || "de";
        const all = require.context("./locale", false, /\\.json$/);
        console.log(require("./locale/" + language + ".json"), all.keys().join(), all("./fr.json"));
        console.log(require(language === "de" ? "./locale/de.json" : "./locale/fr.json"));
        console.log(import.meta.webpackContext("./locale", { regExp: /fr\\.json/ }).keys().join());
        --- locale/de.json
        "Hallo"
        --- locale/fr.json
        "Salut"
        --- locale/notes.txt
        not JavaScript at all
        """)
        .prints("Hallo ./de.json,./fr.json Salut", "Hallo", "./fr.json");
  }

  @Test
  void listsFilesByGlob(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        const eager = import.meta.glob(["./pages/**/*.js", "!**/draft.js"], { eager: true, import: "default" });
        const lazy = import.meta.glob("./pages/*.js");
        console.log(JSON.stringify(eager));
        lazy["./pages/draft.js"]().then((page) => console.log(page.default));
        --- pages/home.js
        export default "home";
        --- pages/draft.js
        export default "draft";
        --- pages/deep/about.js
        export default "about";
        """)
        .prints("{\"./pages/deep/about.js\":\"about\",\"./pages/home.js\":\"home\"}", "draft");
  }

  @Test
  void splitsAtRequireEnsureAndAmdRequire(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        require.ensure([], function (require) {
          console.log(require("./a.js"));
          require(["./b.js"], function (b) { console.log(b); });
        }, "named");
        console.log("first");
        --- a.js
        module.exports = "a";
        --- b.js
        define("b", [], function () { return "b"; });
        """)
        .prints("first", "a", "b");
  }

  @Test
  void letsAnOptionalRequireFail(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        try { require("./missing"); } catch (error) { console.log(error.code); }
        const first = require("./fresh.js");
        delete require.cache[require.resolve("./fresh.js")];
        console.log(first === require("./fresh.js"), require.main === module);
        --- fresh.js
        module.exports = {};
        """)
        .prints("MODULE_NOT_FOUND", "false true");
  }

  @Test
  void suppliesFreeVariables(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        __webpack_public_path__ = "/assets/";
        console.log(__webpack_public_path__, __dirname, require("./lib/a.js?flag"), shout("x"));
        console.log(typeof __non_webpack_require__("os").EOL, __webpack_is_included__("./shout.js"));
        --- lib/a.js
        module.exports = __filename + __resourceQuery;
        --- shout.js
        export const upper = (text) => text.toUpperCase();
        """)
        .with(
            "\"node\": {\"__dirname\": \"mock\", \"__filename\": true}, \"plugins\": [{\"name\": \"ProvidePlugin\", \"options\": {\"shout\": [\"./shout.js\", \"upper\"]}}]")
        .prints("/assets/ / lib/a.js?flag X", "string true");
  }

  @Test
  void pointsUrlsAtAssetsAndWorkers(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        import { readFileSync } from "fs";
        import { Worker } from "worker_threads";
        console.log(readFileSync(new URL("./note.txt", import.meta.url), "utf8").trim(), import.meta.url.endsWith("/index.js"));
        new Worker(new URL("./worker.js", import.meta.url)).on("message", console.log);
        --- note.txt
        a note
        --- worker.js
        import { parentPort } from "worker_threads";
        parentPort.postMessage("from the worker");
        """)
        .prints("a note true", "from the worker");
  }

  @Test
  void warnsWhereARequestCannotBeRead(@TempDir Path folder) {
    Outcome outcome =
        Modules.in(
                folder,
                """
        --- index.js
        require(process.env.NAME);
        import(/* webpackChunkName: 1 */ "./index.js");
        """)
            .build("development");
    assertThat(outcome.exitCode()).isEqualTo(0);
    assertThat(outcome.output())
        .contains(
            "the request is an expression", "index.js:1:1", "'webpackChunkName' must be a string");
  }

  @Test
  void bundlesWhatCreateRequireLoads(@TempDir Path folder) {
    Modules modules =
        Modules.in(
            folder,
            """
            --- index.js
            import "./strict.mjs";
            --- strict.mjs
            import { createRequire } from "node:module";
            const load = createRequire(import.meta.url);
            console.log(load("./a.cjs"), createRequire(import.meta.url)("./b.cjs"));
            --- a.cjs
            module.exports = "first";
            --- b.cjs
            module.exports = "second";
            """);
    assertThat(modules.prints("first second").output())
        .contains("first", "second")
        .doesNotContain("file:");
  }

  @Test
  void keepsNamedAmdModulesInsideTheirFile(@TempDir Path folder) {
    Modules.in(
            folder,
            """
            --- index.js
            console.log(require("./joined.js").text);
            --- joined.js
            define("lib/word", ["exports"], function (exports) { exports.word = "inner"; });
            define("lib/main", ["./word"], function (lib) { return { text: lib.word + "!" }; });
            """)
        .prints("inner!");
  }

  @Test
  void requireGivesTheExportThatAnEsModuleMeansForIt(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        import wrapped from "./wrapper.js";
        import { other } from "./modern.js";
        console.log(require("./modern.js")(), require("./modern.js").extra, wrapped(), other);
        --- wrapper.js
        module.exports = require("./modern.js");
        --- modern.js
        function main() { return this === undefined ? "main" : "bound"; }
        main.extra = "extra";
        export const other = "other";
        export { main as "module.exports" };
        """)
        .prints("main extra main other");
  }

  @Test
  void aModuleCanStartItselfAsAWorker(@TempDir Path folder) {
    Modules modules =
        Modules.in(
            folder,
            """
        --- index.js
        import { Worker, isMainThread } from "worker_threads";
        import { word } from "./word";
        if (isMainThread) new Worker(new URL(import.meta.url)).on("exit", () => new Worker(import.meta.url));
        else console.log(word);
        --- word.js
        export const word = "bundled";
        """);
    assertThat(modules.prints("bundled", "bundled").output()).doesNotContain(folder.toString());
  }

  @Test
  void refusesWhatCouldOnlyFailAtRunTime(@TempDir Path folder) {
    Modules modules =
        Modules.in(
                folder,
                "--- index.js\n__webpack_require__ = null; require('chart'); import.meta.glob('./*.js', { import: 1 });")
            .with("\"externals\": {\"chart\": \"script /chart.js\"}");
    assertThat(modules.build("development").expectExit(1).output())
        .contains(
            "'__webpack_require__' is read-only",
            "needs a global and an address",
            "'import' of import.meta.glob has the wrong type");
  }

  @Test
  void magicCommentsOutlastABuiltInCompilerThatAScriptFollows(@TempDir Path folder) {
    Modules modules =
        Modules.in(
                folder,
                """
        --- index.js
        import(// webpackChunkName: "näme"
          "./lazy.js");
        import(/* webpackIgnore:
          true */ "node:os").then(() => console.log("ignored"));
        --- lazy.js
        export {};
        --- same.js
        module.exports = (text) => text;
        """)
            .with(
                "\"module\": {\"rules\": [{\"test\": \"index\", \"use\": [\"./same.js\", \"babel-loader\"]}]}")
            .printsIn("development", "ignored");
    assertThat(modules.project().files("dist")).contains("näme.js");
    assertThat(modules.output()).contains("import(/* webpackIgnore:");
  }
}
