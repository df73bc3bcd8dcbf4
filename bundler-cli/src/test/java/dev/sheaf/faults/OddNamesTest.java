package dev.sheaf.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Odd names, layouts and encodings inside a project. */
class OddNamesTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) {
    project = Project.in(folder).config("{\"mode\": \"production\", \"target\": \"node\"}");
  }

  private String printed() {
    project.build();
    return project.node("dist/main.js");
  }

  @ParameterizedTest
  @ValueSource(strings = {"my parts", "c#", "what?", "wow!", "100%", "a%20b", "#1? no!"})
  void aFolderMayHaveMarksInItsName(String name) {
    project
        .file("src/" + name + "/a.js", "module.exports = require('./b.js?x') + __resourceQuery;")
        .file("src/" + name + "/b.js", "module.exports = 'b' + __resourceQuery;")
        .file("src/what.js", "module.exports = 'a neighbour';")
        .file(
            "src/index.js",
            "console.log(require('./@/a.js?y'), require.context('./@')('./b.js'));"
                .replace("@", name));
    assertThat(printed()).isEqualTo("b?x?y b");
  }

  @Test
  void anAccentMayBeOneCharacterOrTwo() {
    project
        .file("src/cafe\u0301.js", "module.exports = 'two';")
        .file("src/th\u00e9.js", "module.exports = 'one';")
        .file("src/index.js", "console.log(require('./caf\u00e9'), require('./the\u0301'));");
    assertThat(printed()).isEqualTo("two one");
  }

  @Test
  void anImportInTheWrongCaseNamesTheRealFile() {
    project.file("src/Parts/UI.js", "").file("src/index.js", "import './parts/ui.js';");
    assertThat(project.run().expectExit(1).output()).contains("./Parts/UI.js", "letter case");
  }

  @Test
  void namesThatDifferOnlyInCaseGetAWarning() {
    project
        .file("src/Card.js", "console.log('upper');")
        .file("src/card.js", "console.log('lower');")
        .file("src/index.js", "import './Card.js'; import './card.js'; import './card.js?A';");
    assertThat(project.build().output())
        .containsOnlyOnce("only differ in casing: ./src/Card.js and ./src/card.js");

    project.config("{\"entry\": {\"app\": \"./src/card.js\", \"App\": \"./src/card.js\"}}");
    assertThat(project.build().output()).containsPattern("'.pp.js' and '.pp.js' only differ");
  }

  @Test
  void linkedPackagesFindTheirOwnDependenciesAndLoadOnce() {
    String store = "node_modules/.pnpm/";
    project
        .file(store + "state@1/node_modules/state/index.js", "exports.version = 1;")
        .file(store + "state@2/node_modules/state/index.js", "exports.version = 2;")
        .file(store + "old@1/node_modules/old/index.js", "module.exports = require('state');")
        .link(store + "old@1/node_modules/state", "../../state@1/node_modules/state")
        .link("node_modules/old", ".pnpm/old@1/node_modules/old")
        .link("node_modules/state", ".pnpm/state@2/node_modules/state")
        .file("packages/ui/index.js", "module.exports = require('state');")
        .link("node_modules/@team/ui", "../../packages/ui")
        .file(
            "src/index.js",
            "console.log(require('old').version, require('@team/ui') === require('state'));");
    assertThat(printed()).isEqualTo("1 true");
  }

  @Test
  void textIsDecodedAndBytesAreKept() {
    String config =
        """
        { "target": "node", // with a comment
          "module": { "rules": [
            { "test": "txt$", "type": "asset/source" },
            { "test": "bin$", "type": "asset/inline" },
          ] } }""";
    project
        .file("sheaf.config.json", config.getBytes(UTF_16))
        .file("src/note.txt", "é".getBytes(UTF_16))
        .file("src/data.bin", "é".getBytes(UTF_16))
        .file("src/unmarked.js", "module.exports = 'ü';".getBytes(UTF_16LE))
        .file("src/latin.js", "// © café\nmodule.exports = 1;".getBytes(ISO_8859_1))
        .file(
            "src/index.js",
            """
            console.log(
              require('./note.txt'), require('./data.bin'), require('./unmarked'), require('./latin'));
            """);
    assertThat(printed()).isEqualTo("é data:application/octet-stream;base64,/v8A6Q== ü 1");
  }

  @Test
  void aCachedFileIsDecodedLikeAFreshOne() {
    String options =
        "\"devtool\": \"source-map\", \"optimization\": {\"concatenateModules\": false}";
    project
        .config("{\"cache\": {\"type\": \"filesystem\"}, " + options + "}")
        .file("src/marked.js", "\uFEFFexport const a = [1], b = [2];")
        .file("src/wide.js", "export const c = [3], d = [4];".getBytes(UTF_16));
    for (String used : List.of("m.a, w.c", "m.b, w.d")) {
      String imports = "import * as m from './marked.js'; import * as w from './wide.js';";
      project.file("src/index.js", imports + "console.log(" + used + ");").build();
    }
    Map<String, String> cached = project.snapshot("dist");
    project.config("{" + options + "}").build();
    assertThat(cached).isEqualTo(project.snapshot("dist"));
  }

  @Test
  void aSassErrorIsPlacedByCharactersNotBytes() {
    project
        .config(
            "{\"module\": {\"rules\": [{\"test\": \"scss$\", \"use\": [\"css-loader\", \"sass-loader\"]}]}}")
        .file("src/a.scss", "a { content: '→→→'; top: $absent; }")
        .file("src/index.js", "import './a.scss';");
    assertThat(project.run().expectExit(1).output()).contains("src/a.scss:1:26");
  }
}
