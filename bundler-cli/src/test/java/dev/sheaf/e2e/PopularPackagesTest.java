package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.NpmPackages;
import dev.sheaf.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loaders and plugins from npm that are not built in, and run as the JavaScript that they are. */
class PopularPackagesTest {
  private Project project;

  @BeforeEach
  void linkPackages(@TempDir Path folder) throws IOException {
    Path packages =
        NpmPackages.install(
            "@svgr/webpack@8.1.0",
            "case-sensitive-paths-webpack-plugin@2.4.0",
            "circular-dependency-plugin@5.2.2",
            "eslint@7.32.0",
            "eslint-loader@4.0.2",
            "eslint-webpack-plugin@3.2.0",
            "html-loader@5.1.0",
            "purgecss-webpack-plugin@8.0.0",
            "react@19.2.8",
            "svelte@4.2.19",
            "svelte-loader@3.2.4",
            "workbox-webpack-plugin@7.4.1");
    project = Project.in(folder);
    Files.createSymbolicLink(project.path("node_modules"), packages);
  }

  @Test
  void purgeCssAndPurifyCssDropUnusedRules() {
    project
        .file("src/index.js", "import './a.css';")
        .file("src/a.css", ".used{color:red}.unused{color:blue}.js-open{top:0}")
        .file("page.html", "<p class='used'>");
    String rules = "module: { rules: [{ test: /\\.css$/, use: [Extract.loader, 'css-loader'] }] },";
    build(
        rules
            + "plugins: [new Extract(), new (require('purgecss-webpack-plugin').PurgeCSSPlugin)({ paths: [__dirname + '/page.html'] })]");
    assertThat(project.read("dist/main.css")).contains(".used").doesNotContain("unused", "js-open");
    build(
        rules
            + "plugins: [new Extract(), new (require('purifycss-webpack'))({ paths: [__dirname + '/page.html'], purifyOptions: { whitelist: ['*js-*'] } })]");
    assertThat(project.read("dist/main.css")).contains(".used", "js-open").doesNotContain("unused");
  }

  @Test
  void eslintReportsThroughThePluginAndTheLoader() {
    project
        .file("src/index.js", "debugger;")
        .file(".eslintrc.json", "{\"root\": true, \"rules\": {\"no-debugger\": \"error\"}}");
    configure("plugins: [new (require('eslint-webpack-plugin'))()]");
    assertThat(project.run().expectExit(1).output()).contains("no-debugger");
    configure("module: { rules: [{ test: /\\.js$/, enforce: 'pre', loader: 'eslint-loader' }] }");
    assertThat(project.run().expectExit(1).output()).contains("no-debugger");
  }

  @Test
  void htmlSvgAndSvelteBecomeModules() {
    project
        .file("src/part.html", "<img  src='./dot.png'>")
        .file("src/dot.png", "png")
        .file("src/icon.svg", "<svg xmlns='http://www.w3.org/2000/svg'><circle r='4'/></svg>")
        .file("src/Hello.svelte", "<script>export let name;</script><b>{name}</b>")
        .file(
            "src/index.js",
            """
            import part from "./part.html";
            import Icon from "./icon.svg";
            import Hello from "./Hello.svelte";
            console.log(part.endsWith('/dot.png">'), Icon({}).type, Hello.render({ name: "hi" }).html);
            """);
    build(
        """
        output: { assetModuleFilename: "[name][ext]" },
        module: { rules: [
          { test: /\\.html$/, loader: "html-loader" },
          { test: /\\.svg$/, use: "@svgr/webpack" },
          { test: /\\.svelte$/, loader: "svelte-loader", options: { compilerOptions: { generate: "ssr" } } },
        ] }""");
    assertThat(project.node("dist/main.js")).isEqualTo("true svg <b>hi</b>");
    assertThat(project.read("dist/dot.png")).isEqualTo("png");
  }

  @Test
  void workboxListsTheFinalFiles() {
    project
        .file("src/index.js", "console.log(1);")
        .file(
            "src/sw.js",
            "console.log(JSON.stringify(self.__WB_MANIFEST.map((file) => file.url)));");
    build(
        """
        target: "web", devtool: "source-map", output: { filename: "[contenthash].js", publicPath: "/" },
        plugins: [
          new (require("workbox-webpack-plugin").InjectManifest)({ swSrc: "./src/sw.js" }),
          new (require("workbox-webpack-plugin").GenerateSW)({ swDest: "generated.js", mode: "development" }),
        ]""");
    String script =
        project.files("dist").stream()
            .filter(name -> name.matches("\\p{XDigit}+\\.js"))
            .findFirst()
            .orElseThrow();
    assertThat(project.node("-e", "self = globalThis; require('./dist/sw.js')"))
        .isEqualTo("[\"/" + script + "\"]");
    assertThat(project.read("dist/generated.js")).contains(script);
  }

  @Test
  void pluginsWalkTheModuleGraphAndWatchResolving() {
    project
        .file("src/index.js", "import './a.js';")
        .file("src/a.js", "import './b.js';")
        .file("src/b.js", "import './a.js';");
    configure(
        "plugins: [new (require('circular-dependency-plugin'))(), new (require('case-sensitive-paths-webpack-plugin'))()]");
    assertThat(project.build().output()).contains("src/a.js -> src/b.js -> src/a.js");
  }

  private void build(String options) {
    configure(options);
    project.build();
  }

  private void configure(String options) {
    project.file(
        "webpack.config.js",
        "const Extract = require('mini-css-extract-plugin');\nmodule.exports = { mode: 'production', target: 'node', "
            + options
            + " };");
  }
}
