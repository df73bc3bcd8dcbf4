package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code .d.ts} files of CSS modules. */
class CssDeclarationsTest {
  private static final String DEFAULT_EXPORT =
      "{\"loader\": \"css-loader\", \"options\": {\"modules\": {\"namedExport\": false, \"localIdentName\": \"x-[local]\"}}}";

  @TempDir Path folder;

  private Project project(String rules) {
    return Project.in(folder)
        .file(
            "tsconfig.json",
            "{\"compilerOptions\": {\"target\": \"es2020\", \"moduleResolution\": \"bundler\", \"lib\": [\"es5\"], \"types\": []}}")
        .file("src/globals.d.ts", "declare const console: any;")
        .file("src/top-bar.module.css", ".title { color: red } .delete { color: blue }")
        .file(
            "src/index.ts", "import styles from './top-bar.module.css'; console.log(styles.title);")
        .config(
            """
            {"mode": "development", "entry": "./src/index.ts", "target": "node",
             "plugins": [{"name": "mini-css-extract-plugin"}], "module": {"rules": [%s]}}"""
                .formatted(rules));
  }

  private static String rule(String... loaders) {
    return "{\"test\": \"\\\\.css$\", \"use\": [\"mini-css-extract-plugin/dist/loader.js\", "
        + String.join(", ", loaders)
        + "]}";
  }

  @Test
  void theCheckerSeesDeclarationsThatTheSameBuildWrote() {
    Project project = project(rule("\"css-modules-typescript-loader\"", DEFAULT_EXPORT));
    project.build("--type-check");
    assertThat(project.node("dist/main.js")).isEqualTo("x-title");

    project.file("src/top-bar.module.css", ".heading { color: red }");
    assertThat(project.run("--type-check").expectExit(1).output()).contains("TS2339", "'title'");
  }

  @Test
  void soDoesTsLoaderWithTheBuiltInModuleType() {
    Project project =
        project(
                """
                {"test": "\\\\.ts$", "loader": "ts-loader"},
                {"test": "\\\\.css$", "type": "css/module", "loader": "css-modules-typescript-loader"}""")
            .file(
                "src/index.ts",
                "import * as styles from './top-bar.module.css'; console.log(styles.delete !== styles.title);");
    project.build();
    assertThat(project.node("dist/main.js")).isEqualTo("true");
  }

  @Test
  void verifyingFailsOnlyIfTheFileSaysSomethingElse() {
    Project project =
        project(
            rule(
                "\"@teamsupercell/typings-for-css-modules-loader?verifyOnly&disableLocalsExport\"",
                DEFAULT_EXPORT));
    assertThat(project.run().expectExit(1).output()).contains("css.d.ts does not exist");

    project.file(
        "src/top-bar.module.css.d.ts",
        """
        declare namespace TopBarModuleCssNamespace {
          export interface ITopBarModuleCss { delete: string; title: string }
        }
        declare const TopBarModuleCssModule: TopBarModuleCssNamespace.ITopBarModuleCss;
        export = TopBarModuleCssModule;""");
    project.build();
    project.file("src/top-bar.module.css", ".title { color: red }");
    assertThat(project.run().expectExit(1).output()).contains("css.d.ts is out of date");
  }

  @Test
  void theOldestLoaderTakesThePlaceOfCssLoaderAndACachedBuildWritesItsFileAgain()
      throws IOException {
    Project project =
        project(
                rule(
                    "\"typings-for-css-modules-loader?modules&namedExport&camelCase&localIdentName=[local]\""))
            .file("src/top-bar.module.css", ".main-title { color: red }")
            .file("src/index.ts", "import './top-bar.module.css';");
    project.build("--cache-type", "filesystem");
    Files.delete(project.path("src/top-bar.module.css.d.ts"));
    project.build("--cache-type", "filesystem");
    assertThat(project.read("src/top-bar.module.css.d.ts"))
        .endsWith("\nexport const mainTitle: string;\n");
    assertThat(project.read("dist/main.css")).contains(".main-title");
  }
}
