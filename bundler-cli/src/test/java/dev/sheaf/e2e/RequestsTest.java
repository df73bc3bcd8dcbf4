package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Requests that do not simply name a file: externals, contexts, and what plugins redirect. */
class RequestsTest {
  @TempDir Path folder;

  @Test
  void externalsOfEveryFormAreLeftToTheEnvironment() {
    Modules.in(
            folder,
            """
            --- index.js
            import sep from "separator";
            import later from "later";
            import max from "max";
            import { EOL } from "node:os";
            let missing;
            try { require("absent"); } catch (error) { missing = error.code; }
            console.log(sep, later, max(1, 2), EOL.length, require("Number") === Number, missing);
            """)
        .with(
            """
            "externals": [{"regex": "^Num"}, {"absent": "Absent", "max": ["global Math", "max"],
              "separator": ["commonjs path", "sep"], "later": "promise Promise.resolve(5)"}]""")
        .prints("/ 5 2 1 true MODULE_NOT_FOUND");
  }

  @Test
  void functionsDecideOnExternalsAndReplacements() {
    Project project =
        Project.in(folder)
            .file("src/index.js", "console.log(require('a'), require('b'), require('./c.MODE'));")
            .file("src/c.live.js", "module.exports = 'c';")
            .file("node_modules/b/index.js", "")
            .file(
                "webpack.config.js",
                """
                const { NormalModuleReplacementPlugin } = require("webpack");
                module.exports = {
                  mode: "none",
                  externals: [
                    (context, request, done) => done(null, request === "a" && "'old style'"),
                    async ({ context, request, getResolve }) => request === "b" &&
                      JSON.stringify((await getResolve()(context, request)).slice(-10)),
                  ],
                  plugins: [new NormalModuleReplacementPlugin(/MODE/, (data) => {
                    data.request = data.request.replace("MODE", "live");
                  })],
                };
                """);
    project.build();
    assertThat(project.node("dist/main.js")).isEqualTo("old style b/index.js c");
  }

  @Test
  void anEsModuleBundleImportsAndRequiresItsExternals() {
    Project project =
        Project.in(folder)
            .file(
                "src/index.js",
                "import { sep } from 'path'; console.log(sep, !!require('fs').stat);")
            .config(
                """
                {"target": "node20", "experiments": {"outputModule": true},
                 "output": {"module": true}}""");
    project.build();
    assertThat(project.node("dist/main.mjs")).isEqualTo("/ true");
  }

  @Test
  void aContextHoldsTheFilesThatARequestCanMean() {
    Modules.in(
            folder,
            """
            --- pages/a.js
            export default "a";
            --- pages/deep/index.js
            module.exports = "deep";
            --- pages/.hidden.js
            broken (
            --- index.js
            const page = (name) => require("./pages/" + name);
            console.log(require.context("./pages", true, /js$/).keys().join(), page("deep"));
            try { page("constructor"); } catch (error) { console.log(error.code); }
            const load = (name) => import(`./pages/${name}.js`).then((m) => m.default, (e) => e.code);
            Promise.all(["a", "deep/index", "b"].map(load)).then((all) => console.log(all.join()));
            """)
        .prints("./a.js,./deep/index.js deep", "MODULE_NOT_FOUND", "a,deep,MODULE_NOT_FOUND");
  }

  @Test
  void pluginsNarrowContextsAndIgnoreRequests() {
    Modules modules =
        Modules.in(
                folder,
                """
                --- locale/de.js
                module.exports = "Hallo";
                --- locale/fr.js
                module.exports = "Bonjour";
                --- index.js
                console.log(require("./locale/" + String("de")));
                try { require("heavy"); } catch (error) { console.log(error.code); }
                """)
            .with(
                """
                "plugins": [
                  {"name": "ContextReplacementPlugin", "arguments": [{"regex": "locale"}, {"regex": "de"}]},
                  {"name": "IgnorePlugin", "options": {"resourceRegExp": {"regex": "^heavy$"}}}]""")
            .prints("Hallo", "MODULE_NOT_FOUND");
    assertThat(modules.output()).doesNotContain("Bonjour");
  }
}
