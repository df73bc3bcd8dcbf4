package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Browser;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StyleLoadersTest {
  private static final String EXTRACT = "\"mini-css-extract-plugin/dist/loader.js\"";

  @TempDir Path folder;

  /** A project for Node with one rule for all stylesheets, and these further keys in its config. */
  private Project project(String use, String more) {
    return Project.in(folder)
        .config(
            """
            { "mode": "none", "target": "node", %s
              "output": { "publicPath": "/p/", "assetModuleFilename": "[name][ext][query]" },
              "module": { "rules": [{ "test": "\\\\.(css|scss|less)$", "use": [%s] }] },
              "plugins": [{ "name": "mini-css-extract-plugin" }] }
            """
                .formatted(more, use));
  }

  private static String css(Project project) {
    return project.read("dist/main.css").replaceAll("\\s+", " ").strip();
  }

  private static Project withModules(Project project) {
    return project
        .file(
            "src/base.module.css",
            "@value brand: #f00; .other { top: 0 } .base { composes: other }")
        .file(
            "src/card.module.css",
            """
            @value brand from "./base.module.css";
            .card-title { composes: base from "./base.module.css"; color: brand }
            .default { top: 0 }
            """)
        .file(
            "src/index.js",
            """
            import * as card from "./card.module.css";
            console.log([card["card-title"], card._default, card.brand].join("|"));
            """);
  }

  @Test
  void extractsCssModules() {
    String loader =
        "{ \"loader\": \"css-loader\", \"options\": { \"modules\": { \"localIdentName\": \"[name]_[local]\" } } }";
    Project project = withModules(project(EXTRACT + "," + loader, ""));
    project.build();

    assertThat(project.node("dist/main.js"))
        .isEqualTo(
            "card-module_card-title base-module_base base-module_other|card-module_default|#f00");
    assertThat(css(project))
        .isEqualTo(
            ".base-module_other { top: 0 } .base-module_base { }"
                + " .card-module_card-title { color: #f00 } .card-module_default { top: 0 }");
  }

  @Test
  void givesAServerTheSameNamesWithoutTheCss() {
    Project client = withModules(project(EXTRACT + ", \"css-loader\"", ""));
    client.build();
    String names = client.node("dist/main.js");
    String namesOnly =
        "{ \"loader\": \"css-loader\", \"options\": { \"modules\": { \"exportOnlyLocals\": true } } }";
    Project server = project(namesOnly, "");
    server.build("--output-path", server.path("server").toString());

    assertThat(server.node("server/main.js"))
        .isEqualTo(names)
        .matches("\\w{20} \\w{20} \\w{20}\\|\\w{20}\\|#f00");
    assertThat(server.files("server")).containsExactly("main.js");
  }

  @Test
  void changesTheCaseOfExportedNames() {
    String loader =
        "{ \"loader\": \"css-loader\", \"options\": { \"modules\": { \"namedExport\": false } } }";
    Project project =
        project(EXTRACT + "," + loader, "")
            .file(
                "src/a.css",
                ".Card__title-XL, .col2x, .HTMLTitle, ._under, .a--b, .myID, .h-100 { top: 0 }")
            .file(
                "src/index.js",
                "import names from './a.css'; console.log(Object.keys(names).join());");
    project.build();

    assertThat(project.node("dist/main.js"))
        .isEqualTo("cardTitleXl,col2X,htmlTitle,under,aB,myId,h100");
  }

  @Test
  void printsTheDocumentedListForOtherConsumers() {
    Project project =
        project("\"css-loader\"", "")
            .file(
                "src/a.css",
                "@import './b.css' layer(x) supports(top: 0) print;.a{background:url(i.png#f)}")
            .file("src/b.css", ".b{top:0}")
            .file("src/i.png", "picture")
            .file(
                "src/index.js",
                "import list from './a.css'; console.log(JSON.stringify(list.map((entry) => entry.slice(1))));");
    project.build("--output-public-path", "https://cdn.test/");

    assertThat(project.node("dist/main.js"))
        .isEqualTo(
            "[[\".b{top:0}\",\"print\",null,\"top: 0\",\"x\"],[\".a{background:url(https://cdn.test/i.png#f)}\",\"\"]]");
  }

  @Test
  void extractsAFileWithoutARule() {
    Project project =
        Project.in(folder)
            .config(
                "{ \"mode\": \"none\", \"output\": { \"cssFilename\": \"css/[name].css\", \"assetModuleFilename\": \"[name][ext]\" } }")
            .file(
                "src/a.css", "@import url(https://fonts.test/a); a { background: url('i j.png') }")
            .file("src/b.module.css", ".b { top: 0 }")
            .file("src/i j.png", "picture")
            .file(
                "src/index.js",
                "import { b } from './b.module.css'; import './a.css'; globalThis.name = b;");
    project.build();

    assertThat(project.read("dist/css/main.css"))
        .startsWith("@import url(https://fonts.test/a);")
        .containsPattern("\\.b-module-css-b-\\w{6} ")
        .contains("url(\"../i j.png\")");
  }

  @Test
  void extractsThroughALoaderInJavaScript() {
    Project project =
        project(EXTRACT + ", \"./pass.js\", \"css-loader\"", "")
            .file("pass.js", "module.exports = (code) => code.replace('red', 'blue');")
            .file("src/a.module.css", ".a { color: red; background: url(i.png) }")
            .file("src/i.png", "picture")
            .file("src/index.js", "import { a } from './a.module.css'; console.log(a);");
    project.build();

    assertThat(css(project))
        .isEqualTo(
            "." + project.node("dist/main.js") + " { color: blue; background: url(/p/i.png) }");
    assertThat(project.exists("dist/i.png")).isTrue();
  }

  @Test
  void compilesSassWithAliasesAndSharedResourcesWithoutNode() {
    String resources =
        "{ \"loader\": \"sass-resources-loader\", \"options\": { \"resources\": \"src/shared/*.scss\", \"hoistUseStatements\": true } }";
    Project project =
        project(
                EXTRACT + ", \"css-loader\", \"sass-loader\", " + resources,
                "\"resolve\": { \"alias\": { \"@kit\": \"kit\" } },")
            .withoutNode()
            .file("node_modules/kit/_sizes.scss", "$wide: 2px;")
            .file("src/shared/_gaps.scss", "$gap: 1px;")
            .file("src/a.scss", "@use '@kit/sizes';\na { width: $gap + sizes.$wide }")
            .file("src/index.js", "import './a.scss';");
    project.build();

    assertThat(css(project)).isEqualTo("a { width: 3px; }");
  }

  @Test
  void runsTheProjectsLessAndPostCss() {
    Project project =
        project(EXTRACT + ", \"css-loader\", \"postcss-loader\", \"less-loader\"", "")
            .install("less@4.9.1", "postcss@8.5.34")
            .file(
                "postcss.config.js",
                "module.exports = { plugins: [{ postcssPlugin: 'p', Declaration: { top: (d) => { d.prop = 'bottom'; } } }] };")
            .file("node_modules/kit/sizes.less", "@wide: 2px;")
            .file("src/a.less", "@import '~kit/sizes'; a { top: @wide * 2 }")
            .file("src/index.js", "import './a.less';");
    project.build();

    assertThat(css(project)).isEqualTo("a { bottom: 4px; }");
  }

  @Test
  void extractsTheWayOfWebpack3UnlessDisabled() {
    Project project =
        Project.in(folder)
            .file(
                "package.json",
                "{ \"devDependencies\": { \"webpack\": \"^3.0.0\", \"css-loader\": \"^0.28.0\", \"style-loader\": \"^0.19.0\" } }")
            .file("src/a.css", ".a { background: url(./i.png); margin: 0px }")
            .file("src/b.less", ".b-c { top: 0 }")
            .file("src/i.png", "picture")
            .file("src/index.js", "require('./a.css'); console.log(require('./b.less').bC);")
            .file(
                "webpack.config.js",
                """
                const Extract = require("extract-text-webpack-plugin");
                module.exports = (env = {}) => ({
                  entry: "./src/index.js",
                  output: { path: __dirname + (env.off ? "/off" : "/dist"), filename: "main.js" },
                  module: { loaders: [
                    { test: /css$/, use: Extract.extract({ fallback: "style-loader", use: "css-loader?minimize", publicPath: "../" }) },
                    { test: /less$/, use: Extract.extract("css-loader?modules&camelCase&localIdentName=[name]_[local]") },
                    { test: /png$/, loader: "file-loader?name=[name].[ext]" },
                  ] },
                  plugins: [new Extract({ filename: "[name].css", disable: Boolean(env.off) })],
                });
                """);
    project.build();
    project.build("--env.off");

    assertThat(css(project)).isEqualTo(".a{background:url(../i.png);margin:0} .b_b-c { top: 0 }");
    assertThat(project.node("dist/main.js")).isEqualTo("b_b-c");
    assertThat(project.files("off")).containsExactly("i.png", "main.js");
  }

  @Test
  void injectsLazilyIntoAChosenElement() {
    String lazy =
        "{ \"loader\": \"style-loader\", \"options\": { \"injectType\": \"lazyStyleTag\", \"insert\": \"body\", \"attributes\": { \"id\": \"mine\" } } }";
    Project project =
        project(lazy + ", \"css-loader\"", "")
            .file("src/a.css", "a { top: 0 }")
            .file("dist/index.html", "<body><script src=main.js></script>")
            .file(
                "src/index.js",
                """
                import styles from "./a.css";
                const look = () => document.querySelector("body > style#mine")?.textContent ?? "none";
                globalThis.seen = [look(), (styles.use(), look()), (styles.unuse(), look())].join();
                """);
    project.build("--target", "web");

    assertThat(
            Browser.run(
                project.path("dist"),
                "await page.goto(url + '/index.html'); console.log(await page.evaluate('seen'));"))
        .isEqualTo("none,a { top: 0 },none");
  }

  @Test
  void pointsAtMistakes() {
    String sass =
        "{ \"loader\": \"sass-loader\", \"options\": { \"additionalData\": \"$a: 1;\\n$b: 2;\" } }";
    Project project =
        project(EXTRACT + ", \"css-loader\", " + sass, "")
            .file("src/a.scss", "a {\n  top: $missing;\n}")
            .file("src/b.css", "\n\nb { top: 0")
            .file("src/index.js", "import './a.scss'; import '!!css-loader!./b.css';");

    assertThat(project.run().expectExit(1).output())
        .contains("Undefined variable", "a.scss:2:8", "This block is never closed", "b.css:3:3");
  }

  @Test
  void cascadesAsTheUnbundledFilesDo() {
    Project project =
        Project.in(folder)
            .file(
                "src/one.css",
                "@layer low, high;\n@import 'base.css';\n@import 'high.css' layer(high);\n.repeat { order: 2 }")
            .file(
                "src/two.css",
                "@import 'low.css' layer(low);\n@import 'base.css';\n@import 'print.css' print;")
            .file("src/base.css", ".repeat { order: 1 }")
            .file("src/high.css", ".layered { order: 4 }")
            .file("src/low.css", ".layered { order: 3 }")
            .file("src/print.css", ".repeat, .layered { order: 9 }")
            .file("src/index.js", "import './one.css'; import './two.css';");
    String config =
        "{ \"mode\": \"none\", \"output\": { \"path\": \"%s\" }, \"module\": { \"rules\": [{ \"test\": \"css$\", \"use\": [%s, \"css-loader\"] }] } }";
    project.config(config.formatted("extracted", EXTRACT)).build();
    project.config(config.formatted("injected", "\"style-loader\"")).build();
    String body = "<p class=repeat></p><p class=layered></p>";
    project
        .file(
            "unbundled.html",
            "<link rel=stylesheet href=src/one.css><link rel=stylesheet href=src/two.css>" + body)
        .file("extracted.html", "<link rel=stylesheet href=extracted/main.css>" + body)
        .file("injected.html", "<script src=injected/main.js></script>" + body);

    String orders =
        Browser.run(
            project.root(),
            """
            for (const name of ["unbundled", "extracted", "injected"]) {
              await page.goto(`${url}/${name}.html`);
              console.log(await page.evaluate(() => [...document.querySelectorAll("p")].map((p) => getComputedStyle(p).order).join()));
            }
            """);

    assertThat(orders.lines()).containsExactly("1,4", "1,4", "1,4");
  }

  @Test
  void warnsWhenTwoEntriesWantOppositeOrders() {
    String shared =
        """
        "entry": { "a": "./src/a.js", "b": "./src/b.js" },
        "optimization": { "splitChunks": { "cacheGroups": { "css": { "name": "main", "test": "css$", "chunks": "all", "enforce": true } } } },
        """;
    Project project =
        project(EXTRACT + ", \"css-loader\"", shared)
            .file("src/x.css", "x{top:0}")
            .file("src/y.css", "y{top:0}")
            .file("src/a.js", "import './x.css'; import './y.css';")
            .file("src/b.js", "import './y.css'; import './x.css';");

    assertThat(project.build().output()).contains("Conflicting order");
    assertThat(css(project)).isEqualTo("x{top:0} y{top:0}");
  }

  @Test
  void eachExtractingPluginWritesItsOwnFiles() {
    Project project =
        Project.in(folder)
            .file("src/a.css", "@import './base.css'; .a { top: 0 }")
            .file("src/base.css", ".base { top: 0 }")
            .file("src/b.theme", ".b { background: url(./i.png) }")
            .file("src/i.png", "picture")
            .file("src/index.js", "require('./a.css'); require('./b.theme');")
            .file(
                "webpack.config.js",
                """
                const Text = require("extract-text-webpack-plugin"), Mini = require("mini-css-extract-plugin");
                const app = new Text("app.css"), theme = new Text({ filename: "themes/[name].css" });
                const config = (name, plugins, css, themed) => ({
                  mode: "production",
                  output: { path: __dirname + "/" + name, assetModuleFilename: "[name][ext]" },
                  module: { rules: [{ test: /css$/, use: css }, { test: /theme$/, use: themed }] },
                  plugins,
                });
                const use = [Mini.loader, "css-loader"];
                module.exports = [
                  config("text", [app, theme], app.extract("css-loader"), theme.extract({ fallback: "style-loader", use: "css-loader" })),
                  config("mini", [new Mini(), new Mini({ filename: "copy.[contenthash:8].css" })], use, use),
                ];
                """);
    project.build();

    assertThat(project.read("text/app.css")).contains(".base", ".a").doesNotContain("background");
    assertThat(project.read("text/themes/main.css"))
        .contains("url(../i.png)")
        .doesNotContain("top");
    String copy = project.files("mini").get(0);
    assertThat(copy).matches("copy\\.\\w{8}\\.css");
    assertThat(project.read("mini/" + copy))
        .contains(".base", "url(i.png)")
        .isEqualTo(project.read("mini/main.css"));
  }
}
