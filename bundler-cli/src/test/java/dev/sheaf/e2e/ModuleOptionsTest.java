package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options of rules, parsers, generators and {@code DefinePlugin} that few configs set. */
class ModuleOptionsTest {
  @TempDir Path folder;

  @Test
  void rulesTellAssertFromWith() {
    Modules.in(
            folder,
            """
            --- a.txt
            1
            --- index.js
            import old from "./a.txt" assert { kind: "k" };
            import current from "./a.txt" with { kind: "k" };
            console.log(typeof old, typeof current);
            """)
        .with(
            """
            "module": {"rules": [{"assert": {"kind": "k"}, "type": "json"},
                                 {"with": {"kind": "k"}, "type": "asset/source"}]}""")
        .printsIn("development", "number string");
  }

  @Test
  void anAssetsPublicPathMayNameTheRuntime() {
    Modules.in(folder, "--- a.png\nx\n--- index.js\nconsole.log(require('./a.png'));")
        .with(
            """
            "module": {"rules": [{"test": "png$", "type": "asset/resource",
              "generator": {"filename": "[base]", "publicPath": "/[runtime]/"}}]}""")
        .prints("/main/a.png");
  }

  @Test
  void jsonIsShakenOnlyDownToExportsDepth() {
    Modules modules =
        Modules.in(
                folder,
                """
                --- a.json
                {"read": {"x": 1, "y": "SIBLING"}, "unread": "UNREAD"}
                --- index.js
                import data from "./a.json";
                console.log(data.read.x);
                """)
            .with(
                "\"module\": {\"parser\": {\"json\": {\"exportsDepth\": 1}}}, \"optimization\": {\"minimize\": false}")
            .printsIn("production", "1");
    assertThat(modules.output()).contains("SIBLING").doesNotContain("UNREAD");
  }

  @Test
  void definitionsApplyToPatternsAndToMembersOfImports() {
    Modules.in(
            folder,
            """
            --- settings.js
            export default { level: "own", other: "other" };
            --- index.js
            import settings from "./settings.js";
            const { ["a"]: a, __proto__: b } = ALL;
            console.log(settings.level, settings.other, a, b);
            """)
        .with(
            """
            "plugins": [{"name": "DefinePlugin",
              "options": {"settings.level": "7", "ALL.a": "1", "ALL.__proto__": "2"}}]""")
        .prints("7 other 1 2");
  }

  @Test
  void aPropertyOfImportMetaThatIsSwitchedOffIsLeftAlone() {
    Modules modules =
        Modules.in(folder, "--- index.js\nconsole.log(import.meta.env);")
            .with("\"module\": {\"parser\": {\"javascript\": {\"importMeta\": {\"env\": false}}}}");
    modules.build("development").expectExit(0);
    assertThat(modules.output()).contains("import.meta.env");
  }

  @Test
  void requestsAfterAReturnAreNotMade() {
    Modules.in(
            folder,
            """
            --- index.js
            const shadowed = "outer";
            function run() {
              try {
                if (process.argv.length) return [hoisted(), typeof late];
                else throw new Error();
              } catch {
                return [];
              }
              var late = require("./missing");
              const shadowed = "inner";
              function hoisted() { return "hoisted"; }
            }
            console.log(...run(), shadowed);
            """)
        .prints("hoisted undefined outer");
  }

  @Test
  void destructuredExportsAreMangledAndPureTagsAreDropped() {
    Modules modules =
        Modules.in(
                folder,
                """
                --- a.js
                export const longExportName = { inner: process.argv.length };
                export const style = /* #__PURE__ */ console.log`UNUSED`;
                --- index.js
                import * as all from "./a.js";
                const { longExportName: { inner }, absent = "absent" } = all;
                console.log(inner, absent);
                """)
            .with("\"optimization\": {\"concatenateModules\": false}")
            .printsIn("production", "2 absent");
    assertThat(modules.output()).doesNotContain("UNUSED", "longExportName:()");
  }

  @Test
  void twoConfigsWithOneCacheNameDrawAWarning() {
    String config =
        """
        {"mode": "none", "entry": "./index.js", "output": {"filename": "%s.js"},
         "cache": {"type": "filesystem", "name": "both"}}""";
    Outcome outcome =
        Project.in(folder)
            .file("index.js", "")
            .config("[" + config.formatted("a") + "," + config.formatted("b") + "]")
            .run();
    assertThat(outcome.expectExit(0).output()).containsOnlyOnce("has the cache named 'both'");
  }

  @Test
  void definitionsFollowAVariableUntilItIsAssignedTo() {
    Modules.in(
            folder,
            """
            --- index.js
            var env = process.env, before = env.ONLY_DEFINED;
            env = { ONLY_DEFINED: "assigned" };
            console.log(before, env.ONLY_DEFINED);
            """)
        .with(
            """
            "plugins": [{"name": "DefinePlugin", "options": {"process.env.ONLY_DEFINED": "7"}}]""")
        .prints("7 assigned");
  }

  @Test
  void workersOfOneNamePoolTheirOptions() {
    Modules modules =
        Modules.in(
            folder,
            """
            --- worker.js
            console.log("started");
            --- index.js
            import { Worker } from "worker_threads";
            new Worker(/* webpackEntryOptions: { name: "w" } */ new URL("./worker.js", import.meta.url));
            new Worker(/* webpackEntryOptions: { name: "w", filename: "chosen.js" } */ new URL("./worker.js", import.meta.url));
            """);
    modules.printsIn("development", "started", "started");
    assertThat(modules.project().exists("dist/chosen.js")).isTrue();
  }

  @Test
  void theRuntimeHasASecondNameForModulesThatHideTheFirst() {
    Modules.in(
            folder,
            """
            --- bundled.js
            var __webpack_require__ = {};
            __webpack_global__.mark = typeof __webpack_require__;
            --- index.js
            require("./bundled.js");
            console.log(__webpack_require__.mark);
            """)
        .prints("object");
  }

  @Test
  void hashedModuleIdsAreDeprecated() {
    Outcome outcome =
        Modules.in(folder, "--- index.js\nconsole.log(1);")
            .with("\"optimization\": {\"moduleIds\": \"hashed\"}")
            .build("development");
    assertThat(outcome.expectExit(0).output()).contains("\"hashed\" is deprecated");
  }

  @Test
  void aProvidedPropertyIsFoundUnderOtherNamesForItsObject(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        globalThis.host = { name: "real", other: "other" };
        var held = host, changed = host;
        changed = { name: "changed" };
        (function (given) {
          const own = { name: "own", read() { return this.name; } };
          console.log(held.name, given.name, this.name, given.other, changed.name, own.read());
        }).call(host, host);
        --- name.js
        module.exports = "provided";
        """)
        .with(
            "\"plugins\": [{\"name\": \"ProvidePlugin\", \"options\": {\"host.name\": \"./name.js\"}}]")
        .prints("provided provided provided other changed own");
  }

  @Test
  void readsContextPatternsThatAreConstructedAndCallbacksThatAreBound(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        console.log(require.context("./pages", false, new RegExp("^\\\\./A" + "\\\\.js$", "i")).keys().join());
        console.log(require(`./pages/#/${["c"][0]}.js`));
        define(function (first, require) { console.log(first, require("./pages/b.js")); }.bind(null, "bound"));
        --- pages/a.js
        module.exports = "a";
        --- pages/#/c.js
        module.exports = "c";
        --- pages/b.js
        module.exports = "b";
        """)
        .prints("./a.js", "c", "bound b");
  }

  @Test
  void aReplacedContextPassesItsQueryOn(@TempDir Path folder) {
    Modules.in(
            folder,
            """
        --- index.js
        console.log(require("./old/" + ["a"][0]));
        --- old/a.js
        module.exports = "old";
        --- new/a.js
        module.exports = __resourceQuery;
        """)
        .with(
            """
            "plugins": [{"name": "ContextReplacementPlugin",
                         "arguments": [{"regex": "[^.]/old$"}, "../new?fresh", {"./a": "./a.js"}]}]""")
        .prints("?fresh");
  }

  @Test
  void aTextAssetKeepsTheMapOfItsLoader(@TempDir Path folder) {
    Project project =
        Project.in(folder)
            .file("src/index.js", "new URL('./theme.scss', import.meta.url);")
            .file("src/theme.scss", "$wide: 2px; a { b { top: $wide } }")
            .config(
                """
                {"mode": "development", "devtool": "source-map", "module": {"rules": [{"test": "scss$",
                  "use": "sass-loader", "generator": {"binary": false, "filename": "[name].css"}}]}}
                """);
    project.build();
    assertThat(project.read("dist/theme.css")).contains("a b", "sourceMappingURL=theme.css.map");
    assertThat(project.read("dist/theme.css.map"))
        .contains("src/theme.scss", "$wide")
        .doesNotContain(folder.toString());
  }

  @Test
  void listsAnOrdinaryEntrysModulesInAManifest(@TempDir Path folder) {
    Modules modules =
        Modules.in(
                folder,
                "--- index.js\nconsole.log(require('./a.js'));\n--- a.js\nmodule.exports = 'a';")
            .with(
                "\"plugins\": [{\"name\": \"LibManifestPlugin\", \"options\": {\"path\": \"[name].json\"}}]")
            .prints("a");
    assertThat(modules.project().read("main.json")).contains("\"./index.js\"", "\"./a.js\"");
  }

  @Test
  void anEsModuleForTheWebFindsItsFolderInItsAddress(@TempDir Path folder) {
    Project project =
        Project.in(folder)
            .file(
                "src/index.js",
                "console.log(import.meta.dirname.endsWith('/dist'), __filename.endsWith('/dist/main.mjs'));")
            .config(
                """
                {"mode": "none", "output": {"module": true}, "experiments": {"outputModule": true},
                 "node": {"__dirname": "eval-only", "__filename": "eval-only"}}""");
    project.build();
    assertThat(project.read("dist/main.mjs")).doesNotContain("import.meta.dirname");
    assertThat(project.node("dist/main.mjs")).isEqualTo("true true");
  }

  @Test
  void jsonKeysAreNamedExportsWithoutAWarningWhenAskedFor(@TempDir Path folder) {
    Modules modules =
        Modules.in(
            folder,
            "--- index.js\nimport { size } from './a.json'; console.log(size);\n--- a.json\n{\"size\": 4}");
    assertThat(modules.build("none").output()).contains("is not standard");
    modules.with("\"module\": {\"parser\": {\"json\": {\"namedExports\": true}}}").prints("4");
    assertThat(modules.build("none").output()).doesNotContain("warning");
  }
}
