package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesTest {
  /** A loader that appends its query to the text. */
  private static final String MARK =
      """
      --- mark.js
      module.exports = function (text) { return text.trim() + this.query.slice(1); };
      """;

  @TempDir Path folder;

  @Test
  void loadersRunFromPreToPostAndPrefixesSwitchThemOff() {
    Modules.in(
            folder,
            MARK
                + """
                --- a.txt
                >
                --- index.js
                console.log(require("./a.txt"), require("./mark?I!./a.txt"));
                console.log(require("!./mark?I!./a.txt"), require("-!./mark?I!./a.txt"));
                console.log(require("!!raw-loader!./mark?I!./a.txt").default);
                console.log(require("./b.txt!=!./mark?I!./a.txt"));
                """)
        .with(
            """
            "module": {"rules": [{"test": "txt$", "type": "asset/source", "rules": [
              {"enforce": "post", "loader": "./mark?Z"},
              {"use": ["./mark?2", "./mark?1"]},
              {"enforce": "pre", "loader": "./mark?A"}]}]}""")
        .printsIn("development", ">A12Z >A12IZ", ">AIZ >IZ", ">I", ">AI12Z");
  }

  @Test
  void globsAndPhasesLimitARule() {
    Modules.in(
            folder,
            MARK
                + """
                --- src/a.css
                a
                --- src/skip/b.css
                b
                --- c.css
                c
                --- index.js
                console.log(require("./src/a.css"), require("./src/skip/b.css"), require("./c.css"));
                """)
        .with(
            """
            "module": {"rules": [{"glob": "*.{css,txt}", "type": "asset/source", "rules": [
              {"glob": ["src/**/*.css", "!skip/*"], "loader": "./mark?1"},
              {"include": {"glob": "!src/**"}, "loader": "./mark?2"},
              {"phase": "evaluation", "loader": "./mark?E"},
              {"phase": "source", "loader": "./mark?S"}]}]}""")
        .printsIn("development", "aE1 bE cE2");
  }

  @Test
  void conditionsChooseAmongRules() {
    Modules.in(
            folder,
            """
            --- a.data
            [1]
            --- other.js
            module.exports = require("./a.data");
            --- index.js
            console.log(require("./a.data"), require("./a.data?raw").trim(), require("./other"));
            """)
        .with(
            """
            "module": {"rules": [{"test": "data$", "oneOf": [
              {"resourceQuery": "raw", "type": "asset/source"},
              {"issuer": {"not": {"regex": "index"}}, "type": "asset/inline",
               "generator": {"dataUrl": {"mimetype": "x/y", "encoding": false}}},
              {"type": "json"}]}]}""")
        .prints("[ 1 ] [1] data:x/y,%5B1%5D%0A");
  }

  @Test
  void aLayerHasItsOwnInstanceOfAModule() {
    Modules.in(
            folder,
            """
            --- count.js
            let n = 0; module.exports = () => ++n;
            --- other.js
            module.exports = require("./count");
            --- index.js
            console.log(require("./count")(), require("./count")(), require("./other")());
            """)
        .with("\"module\": {\"rules\": [{\"test\": \"other\", \"layer\": \"x\"}]}")
        .prints("1 2 1");
  }

  @Test
  void anUnparsedFileKeepsItsRequests() {
    Modules.in(
            folder,
            """
            --- vendor.js
            exports.name = this === exports ? "vendor" : require("./nowhere");
            --- index.js
            console.log(require("./vendor").name);
            """)
        .with("\"module\": {\"noParse\": {\"regex\": \"vendor\"}}")
        .prints("vendor");
  }

  @Test
  void unusedReExportsOfASideEffectFreeBarrelAreNeverOpened() {
    Modules.in(
            folder,
            """
            --- node_modules/kit/package.json
            {"sideEffects": false}
            --- node_modules/kit/index.js
            export { broken } from "./broken";
            export * from "./inner";
            --- node_modules/kit/inner.js
            export { default as used } from "./used";
            export { missing } from "./missing";
            --- node_modules/kit/used.js
            export default "used";
            --- node_modules/kit/broken.js
            not even JavaScript
            --- index.js
            import { used } from "kit";
            console.log(used);
            """)
        .prints("used");
  }

  @Test
  void aLoaderThatWaitsForItsOwnModuleGetsAnError() {
    Modules.in(
            folder,
            """
            --- self.js
            module.exports = function () {
              const done = this.async();
              this.loadModule("./self!./a", (error) => done(null, `console.log(${!!error})`));
            };
            --- a.js
            // any text
            --- index.js
            require("./self!./a");
            """)
        .printsIn("development", "true");
  }

  @Test
  void filesInUtf16AreDecoded() {
    Project project =
        Project.in(folder)
            .file(
                "src/index.js",
                "console.log('é', require('./a.json'));".getBytes(StandardCharsets.UTF_16))
            .file("src/a.json", "\uFEFF\"語\"".getBytes(StandardCharsets.UTF_16LE));
    project.build();
    assertThat(project.node("dist/main.js")).isEqualTo("é 語");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "./utlis/date | Did you mean './utils/date'?",
        "./utils/Date | Did you mean './utils/date'?",
        "utils/date | Did you mean './utils/date'?",
        "./logo | Or list '.png' in resolve.extensions",
        "lodsah/fp | Did you mean 'lodash/fp'?",
        "left-pad | npm install left-pad",
        "crypto | crypto-browserify",
        "./logo.png | { test: /\\.png$/, type: \"asset\" }",
        "raw!./logo.png | Write the whole name, 'raw-loader'",
        "raw-loader?color=red!./logo.png | does not support the option 'color'"
      })
  void aRequestThatFailsSaysWhatToDo(String request, String advice) {
    Project project =
        Project.in(folder)
            .file("src/index.js", "\nrequire('" + request + "');")
            .file("src/utils/date.js", "")
            .file("src/logo.png", new byte[] {(byte) 0x89, 'P', 'N', 'G', 0})
            .file("node_modules/lodash/fp.js", "");
    assertThat(project.run("--mode", "development").expectExit(1).output()).contains(advice);
  }
}
