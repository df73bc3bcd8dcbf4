package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssetsTest {
  @TempDir Path folder;

  @Test
  void eachAssetTypeExportsItsOwnForm() {
    Modules modules =
        Modules.in(
                folder,
                """
                --- a.svg
                <svg/>
                --- index.js
                import file from "./a.svg?file";
                import inline from "./a.svg?inline";
                import small from "./a.svg?small";
                import text from "./a.svg" with { type: "text" };
                import bytes from "./a.svg" with { type: "bytes" };
                import answer from "data:text/javascript,export default 42";
                console.log(file, inline, small === inline, text.trim(), bytes.join(), answer);
                console.log(require("fs").readFileSync(new URL("./a.svg", import.meta.url)).length);
                """)
            .with(
                """
                "module": {"rules": [
                  {"resourceQuery": "file", "type": "asset/resource",
                   "generator": {"filename": "[name][ext]", "outputPath": "img", "publicPath": "/cdn/"}},
                  {"resourceQuery": "inline", "type": "asset/inline"},
                  {"resourceQuery": "small", "type": "asset"}]}""")
            .prints(
                "/cdn/a.svg data:image/svg+xml;base64,PHN2Zy8+Cg== true <svg/>"
                    + " 60,115,118,103,47,62,10 42",
                "7");
    assertThat(modules.project().files("dist")).hasSize(3).contains("img/a.svg");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "file-loader@6.2.0 url-loader@4.1.1 raw-loader@4.0.2 json-loader@0.5.7",
        "file-loader@4.3.0 url-loader@2.3.0 raw-loader@3.1.0 json-loader@0.5.7"
      })
  void builtInLoadersDoWhatThePackagesDo(String packages) {
    Project project =
        Project.in(folder)
            .install(packages.split(" ", -1))
            .file("src/img/logo-2x.png", new byte[] {1, 2, (byte) 0xFF})
            .file("src/note.txt", "é \"quoted\"\n\u2028")
            .file("src/data.conf", "{\"a\": [1, null]}")
            .file(
                "src/index.js",
                """
                console.log(JSON.stringify([
                  require("file-loader?name=[path][name].[md5:hash:hex:8].[ext]!./img/logo-2x.png"),
                  require("file-loader?name=[folder]/[1].bin&regExp=-(.x)&outputPath=o!./img/logo-2x.png"),
                  require("file-loader?name=[name].[ext]&publicPath=/cdn&-emitFile!./note.txt"),
                  require("url-loader!./img/logo-2x.png"),
                  require("url-loader?mimetype=a/b&limit=3!./img/logo-2x.png"),
                  require("url-loader?limit=2&name=big.[ext]!./img/logo-2x.png"),
                  require("raw-loader!./note.txt"),
                  require("json-loader!./data.conf"),
                ]));
                """)
            .config("{\"mode\": \"none\", \"target\": \"node\", \"output\": {\"clean\": true}}");
    project.build();
    String builtIn = project.node("dist/main.js") + project.files("dist");
    project.build(
        "--real-loader=file-loader",
        "--real-loader=url-loader",
        "--real-loader=raw-loader",
        "--real-loader=json-loader");
    assertThat(builtIn).isEqualTo(project.node("dist/main.js") + project.files("dist"));
  }

  @Test
  void sourceMapLoaderLeadsBackToTheOriginalsAsThePackageDoes() {
    Project project =
        Project.in(folder)
            .install("source-map-loader@5.0.0")
            .file("src/index.js", "require('../lib/a'); require('../lib/b');")
            .file("lib/a.js", "console.log('a');\n//# sourceMappingURL=maps/a.js.map\n")
            .file(
                "lib/maps/a.js.map",
                "{\"version\":3,\"sourceRoot\":\"..\",\"sources\":[\"a.ts\"],\"mappings\":\"AACA\"}")
            .file("lib/a.ts", "// the original\nconsole.log('a' as string);")
            .file("lib/b.js", "console.log('b');\n/*# sourceMappingURL=gone.map */")
            .config(
                """
                {"mode": "none", "target": "node", "devtool": "source-map",
                 "module": {"rules": [{"enforce": "pre", "loader": "source-map-loader"}]}}""");
    String sources = "require('fs').readFileSync('dist/main.js.map', 'utf8')";
    String summary = "const m = JSON.parse(" + sources + "); m.sources.sort().join()";
    assertThat(project.build().output()).contains("Failed to parse source map", "gone.map");
    assertThat(project.read("dist/main.js.map")).contains("the original");
    String builtIn = project.node("-p", summary);
    project.build("--real-loader=source-map-loader");
    assertThat(builtIn).contains("./lib/a.ts").isEqualTo(project.node("-p", summary));
  }

  @Test
  void aWebAssemblyModuleImportsFromJavaScriptAndExportsToIt() {
    // (module (import "./env.js" "f" (func (result i32))) (export "g" (func 0)))
    String binary = "0061736d010000000105016000017f020e01082e2f656e762e6a730166000007050101670000";
    Modules modules =
        Modules.in(
            folder,
            """
            --- env.js
            const value = await Promise.resolve(7);
            export const f = () => value;
            --- index.js
            import { g } from "./m.wasm";
            console.log(g());
            """);
    modules.project().file("m.wasm", HexFormat.of().parseHex(binary));
    modules.with("\"experiments\": {\"asyncWebAssembly\": true}").prints("7");

    modules.project().file("m.wasm", HexFormat.of().parseHex(binary.substring(0, 44)));
    assertThat(modules.build("development").expectExit(1).output()).contains("not a complete");
  }

  @Test
  void sourceMapLoaderTakesAGuardLineAndASourceWithoutAName() {
    Project project =
        Project.in(folder)
            .file("src/index.js", "console.log('a');\n//#\tsourceMappingURL=a.map")
            .file(
                "src/a.map",
                """
                )]}', and the rest of this line
                {"sourceRoot": "lib", "sources": [null, null], "sourcesContent": ["the original"],
                 "mappings": "AAAA"}""")
            .config(
                """
                {"mode": "none", "devtool": "source-map",
                 "module": {"rules": [{"loader": "source-map-loader"}]}}""");
    assertThat(project.build().output()).doesNotContain("Failed to parse");
    assertThat(project.read("dist/main.js.map")).contains("the original");
  }
}
