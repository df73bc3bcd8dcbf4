package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Browser;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlPluginTest {
  @TempDir Path folder;

  private Project project(String options) {
    return Project.in(folder)
        .file("src/index.js", "globalThis.ran = true;")
        .config(
            """
            { "mode": "production", "output": { "assetModuleFilename": "[name][ext]" },
              "module": { "rules": [{ "test": "png$", "type": "asset/resource" }] },
              "plugins": [{ "name": "html-webpack-plugin", "options": %s }] }
            """
                .formatted(options));
  }

  @Test
  void writesADefaultPageInWhichOptionsStayText() {
    Project project =
        project(
            "{ \"filename\": \"a/page.html\", \"title\": \"</title> & co\", \"meta\": { \"size\": \"5\\\" wide\" } }");
    project.build();

    assertThat(project.read("dist/a/page.html"))
        .isEqualTo(
            "<!doctype html><html><head><meta charset=\"utf-8\"><title>&lt;/title&gt; &amp; co</title>"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
                + "<meta name=\"size\" content=\"5&quot; wide\"><script defer src=\"../main.js\"></script>"
                + "</head><body></body></html>");
  }

  @Test
  void runsATemplateWithCodeAndRequire() {
    Project project =
        project(
                "{ \"template\": \"src/page.html\", \"inject\": false, \"templateParameters\": { \"sizes\": [1, 2] } }")
            .file("src/i.png", "picture")
            .file(
                "src/page.html",
                """
                <%= htmlWebpackPlugin.tags.headTags %>
                <img src="<%= require('./i.png') %>"> <%- "<&>" %>
                <% for (const size of sizes) { %> <li> <%= size %> </li> <% } %>
                <% if (webpackConfig.mode === "production") { %>live<% } else { %>draft<% } %>
                """);
    project.build();

    assertThat(project.read("dist/index.html"))
        .isEqualTo(
            "<script defer src=\"main.js\"></script><img src=\"i.png\"> &lt;&amp;&gt;<li>1</li><li>2</li>live");
    assertThat(project.exists("dist/i.png")).isTrue();
  }

  @Test
  void keepsTheAddressesInAScriptTemplateRelative() {
    Project project =
        project("{ \"template\": \"page.js\", \"filename\": \"a/page.html\", \"inject\": false }")
            .file("i.png", "picture")
            .file(
                "page.js",
                "export default `<img src=\"${new URL('./i.png', import.meta.url)}\">`;");
    project.build();

    assertThat(project.read("dist/a/page.html")).isEqualTo("<img src=\"../i.png\">");
  }

  @Test
  void minifiesWithoutChangingWhatIsShown() {
    Project project =
        project("{ \"template\": \"page.html\", \"inject\": \"body\" }")
            .file(
                "page.html",
                """
                <body>
                  <!-- </body> -->
                  <p> Some <b>bold</b> <my-tag>text</my-tag> <?php echo "a  >  b" ?> </p>
                  <pre> keep
                 this </pre>
                  <svg><path d="M0 0" /></svg> <input type="text">
                  <script type="text/javascript"> let a = "</body>  <p>"; </script>
                </body>
                """);
    project.build();

    assertThat(project.read("dist/index.html"))
        .isEqualTo(
            "<body><p>Some <b>bold</b> <my-tag>text</my-tag> <?php echo \"a  >  b\" ?></p><pre> keep\n this </pre>"
                + "<svg><path d=\"M0 0\"/></svg> <input type=\"text\"><script>let a = \"</body>  <p>\";</script>"
                + "<script defer src=\"main.js\"></script></body>");
  }

  @Test
  void letsScriptsTapItsHooks() {
    Project project =
        Project.in(folder)
            .file("src/index.js", "")
            .file(
                "webpack.config.js",
                """
                const Html = require("html-webpack-plugin");
                const tap = (compiler) => compiler.hooks.compilation.tap("Mine", (compilation) => {
                  const hooks = Html.getHooks(compilation);
                  hooks.alterAssetTagGroups.tap("Mine", (data) => ({ ...data, headTags: [Html.createHtmlTagObject("base", { href: "/" })] }));
                  hooks.beforeEmit.tapPromise("Mine", async (data) => ({ ...data, html: data.html + data.plugin.options.title }));
                });
                module.exports = { mode: "none", plugins: [new Html({ templateContent: () => "<head></head>" }), tap] };
                """);
    project.build();

    assertThat(project.read("dist/index.html"))
        .isEqualTo("<head><base href=\"/\"></head>Webpack App");
  }

  @Test
  void namesATemplateThatIsMissingOrThrows() {
    Project project = project("{ \"template\": \"page.html\" }");
    assertThat(project.run().expectExit(1).output())
        .contains("Cannot read the template", "page.html");

    project.file("page.html", "<%= nowhere %>");
    assertThat(project.run().expectExit(1).output())
        .contains("The template page.html", "nowhere is not defined");
  }

  /** The banner is code, so the chunk is minified whole, into one line with the digest in it. */
  @Test
  void digestsLeaveTheSourceMapRight() {
    Project project =
        Project.in(folder)
            .file(
                "src/index.js",
                "globalThis.load = () => import('./late.js');\n\nglobalThis.marked = 1;")
            .file("src/late.js", "export default 1;")
            .config(
                """
                { "mode": "production", "devtool": "source-map", "plugins": [{ "name": "webpack-subresource-integrity" },
                  { "name": "BannerPlugin", "options": { "banner": "globalThis.first = 1;", "raw": true } }] }
                """);
    project.build();

    String place =
        """
        const code = fs.readFileSync("dist/main.js", "utf8");
        const map = new (require("module").SourceMap)(JSON.parse(fs.readFileSync("dist/main.js.map")));
        const column = code.indexOf("globalThis.marked");
        const entry = map.findEntry(0, column);
        console.log(code.includes("sha384-"), entry.generatedColumn === column, entry.originalLine);
        """;
    assertThat(project.node("-e", place)).isEqualTo("true true 2");
  }

  @Test
  void runsTheHooksOfItsOlderVersions() {
    Project project =
        Project.in(folder)
            .file("src/index.js", "")
            .file(
                "webpack.config.js",
                """
                const Html = require("html-webpack-plugin");
                function older() {
                  this.plugin("compilation", (compilation) => {
                    compilation.plugin("html-webpack-plugin-alter-asset-tags", (data, done) => done(null, { head: [], body: data.head }));
                    compilation.plugin("html-webpack-plugin-before-html-processing", (data, done) => done(null, { ...data, html: "<body></body>" }));
                  });
                }
                module.exports = { mode: "none", plugins: [new Html({ templateContent: "" }), older] };
                """);
    project.build();

    assertThat(project.read("dist/index.html"))
        .endsWith("<body><script defer src=\"main.js\"></script></body>");
  }

  @Test
  void aBrowserAcceptsTheDigestsOfInitialLazyAndAddedFiles() {
    Project project =
        Project.in(folder)
            .file("vendor/kit.js", "globalThis.kit = 'kit';")
            .file(
                "src/index.js",
                "globalThis.done = import('./late.js').then((late) => kit + late.default);")
            .file("src/late.js", "import './late.css'; export default ' late';")
            .file("src/late.css", "body { order: 3 }")
            .config(
                """
                { "mode": "production", "output": { "filename": "[name].[contenthash].js", "crossOriginLoading": "anonymous" },
                  "plugins": [{ "name": "html-webpack-plugin" }, { "name": "webpack-subresource-integrity" },
                    { "name": "add-asset-html-webpack-plugin", "options": { "glob": "vendor/*.js" } }] }
                """);
    project.build();

    String seen =
        Browser.run(
            project.path("dist"),
            """
            await page.addInitScript(() => {
              globalThis.digests = [];
              new MutationObserver((changes) => changes.forEach((change) => change.addedNodes.forEach((node) => {
                if (node.src || node.href) digests.push(node.integrity.slice(0, 6));
              }))).observe(document, { childList: true, subtree: true });
            });
            await page.goto(url + "/index.html");
            console.log(await page.evaluate(async () => [await done, getComputedStyle(document.body).order, ...digests].join()));
            """);

    assertThat(seen).isEqualTo("kit late,3,sha384,sha384,sha384,sha384");
  }
}
