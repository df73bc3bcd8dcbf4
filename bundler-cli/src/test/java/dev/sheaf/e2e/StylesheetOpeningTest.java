package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Browser;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that count only at the start of a stylesheet, when several files make one. */
class StylesheetOpeningTest {
  private static final String EXTRACT = "mini-css-extract-plugin/dist/loader.js";

  @TempDir Path folder;

  private Project project(String loader, String plugins, String secondFile) {
    return Project.in(folder)
        .file("src/index.js", "import './first.css'; import './second.css';")
        .file("src/first.css", "a { top: 0 }\n")
        .file("src/second.css", secondFile)
        .config(
            """
            { "mode": "none", "devtool": "source-map",
              "module": { "rules": [{ "test": "\\\\.css$", "use": ["%s", "css-loader"] }] },
              "plugins": [{ "name": "mini-css-extract-plugin" }, %s] }
            """
                .formatted(loader, plugins));
  }

  @Test
  void aBannerFollowsTheCharsetAndTheMapFollowsTheBanner() {
    Project project =
        project(
            EXTRACT,
            "{ \"name\": \"BannerPlugin\", \"options\": { \"banner\": \"Shop\" } }",
            "@charset \"UTF-8\";\n\nb::after { content: \"é\" }\n");
    project.build();

    assertThat(project.read("dist/main.css"))
        .startsWith("@charset \"UTF-8\";\n/*! Shop */\n")
        .containsOnlyOnce("@charset");
    String lookUp =
        """
        const read = (file) => require("fs").readFileSync(file, "utf8");
        const line = read("dist/main.css").split("\\n").findIndex((text) => text.startsWith("b::"));
        const place = new (require("module").SourceMap)(JSON.parse(read("dist/main.css.map"))).findEntry(line, 0);
        console.log(place.originalSource, place.originalLine + 1, place.originalColumn + 1);
        """;
    assertThat(project.node("-e", lookUp)).endsWith("second.css 3 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {EXTRACT, "style-loader"})
  void aNamespacePrefixWorksInALaterFile(String loader) {
    Project project =
        project(
            loader,
            "{ \"name\": \"html-webpack-plugin\", \"options\": { \"templateContent\": \"<svg></svg>\" } }",
            "@namespace s url(http://www.w3.org/2000/svg);\ns|svg { opacity: 0.5 }\n");
    project.build();

    String printed =
        Browser.run(
            folder,
            """
            await page.goto(url + "/dist/index.html");
            console.log(await page.evaluate("getComputedStyle(document.querySelector('svg')).opacity"));
            """);
    assertThat(printed).isEqualTo("0.5");
  }
}
