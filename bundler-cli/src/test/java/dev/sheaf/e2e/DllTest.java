package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import dev.sheaf.testing.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DllTest {
  private static final String APP =
      "import { count, add } from 'counter'; add(); console.log(count, require('plain'));";

  @TempDir Path folder;

  private Project project() {
    return Project.in(folder)
        .file(
            "node_modules/counter/index.js",
            "export let count = 40; export const add = () => count++;")
        .file("node_modules/plain/index.js", "module.exports = 'from the DLL';")
        .file("src/index.js", APP);
  }

  @Test
  void anAppUsesTheModulesOfADllThroughItsManifest() {
    Project project =
        project()
            .file(
                "dll.json",
                """
                {"target": "node", "entry": {"vendor": ["counter", "plain"]},
                 "output": {"library": {"type": "commonjs2"}},
                 "plugins": [{"name": "DllPlugin",
                   "options": {"path": "dist/[name].json", "name": "./[name].js", "type": "commonjs2"}}]}
                """)
            .config(
                """
                {"target": "node",
                 "plugins": [{"name": "DllReferencePlugin", "options": {"manifest": "dist/vendor.json"}}]}
                """);
    assertThat(project.run().expectExit(1).output()).contains("vendor.json", "First run the build");
    project.build("--config", "dll.json");
    project.build();
    assertThat(project.read("dist/main.js")).doesNotContain("from the DLL");
    assertThat(project.node("dist/main.js")).isEqualTo("41 from the DLL");
  }

  @Test
  void autoDllBuildsItsDllAgainOnlyWhenAPackageChanges() {
    Project project =
        project()
            .config(
                """
                {"plugins": [{"name": "html-webpack-plugin"}, {"name": "autodll-webpack-plugin",
                  "options": {"inject": true, "path": "dll", "entry": {"vendor": ["counter", "plain"]}}}]}
                """);
    String page =
        "(0, eval)(['dll/vendor', 'main'].map((f) => fs.readFileSync(`dist/${f}.js`)).join(';'))";
    assertThat(project.build("--json").out()).contains("\"name\":\"autodll-webpack-plugin\"");
    assertThat(project.build("--json").out()).doesNotContain("\"name\":\"autodll-webpack-plugin\"");
    assertThat(project.read("dist/index.html")).containsSubsequence("dll/vendor.js", "main.js");
    assertThat(project.node("-e", page)).isEqualTo("41 from the DLL");

    project.file("node_modules/plain/index.js", "module.exports = 'upgraded';").build();
    assertThat(project.read("dist/main.js")).doesNotContain("upgraded");
    assertThat(project.node("-e", page)).isEqualTo("41 upgraded");
  }

  private Project withAutoDll(String options) {
    return project()
        .file("node_modules/plain/index.js", "module.exports = WORD;")
        .file(
            "webpack.config.js",
            """
            const { DefinePlugin } = require('webpack');
            const AutoDll = require('autodll-webpack-plugin');
            module.exports = ({ word, skipped = 'none' }) => ({
              mode: 'development', devtool: false,
              plugins: [new AutoDll({ debug: true, entry: { vendor: ['counter', 'plain'], empty: [] }, %s })],
            });"""
                .formatted(options));
  }

  @Test
  void autoDllBuildsItsDllAgainWhenASettingChanges() {
    Project project =
        withAutoDll(
            """
            plugins: [new DefinePlugin({ WORD: JSON.stringify(word) })],
            inherit: (config) => ({ ...config, devtool: 'source-map' }),
            config: { module: { noParse: new RegExp(skipped) }, output: { filename: 'dll.js' } }""");
    assertThat(project.build("--env", "word=one").output()).contains("Building the DLLs");
    assertThat(project.build("--env", "word=one").output()).contains("up to date");
    assertThat(project.files("dist")).containsExactly("dll.js", "dll.js.map", "main.js");

    project.build("--env", "word=two");
    assertThat(project.read("dist/dll.js")).contains("two").doesNotContain("WORD");
    project.build("--env", "word=two", "--env", "skipped=plain");
    assertThat(project.read("dist/dll.js")).contains("WORD");
    assertThat(project.files("node_modules/.cache/sheaf/autodll")).hasSize(3);
  }

  @Test
  void autoDllFollowsAPackageWhileWatchingEvenIfItCannotKeepItsDll() {
    Project project = withAutoDll("").file("node_modules/.cache", "a file is in the way");
    try (Running watcher = project.start("--watch", "--env", "word=unused")) {
      watcher.waitForOutput("Cannot keep the DLLs");
      watcher.waitUntil(() -> project.exists("dist/vendor.js"));
      project.file("src/index.js", APP + "// edited");
      watcher.waitForOutput("up to date");
      project.file("node_modules/plain/index.js", "module.exports = 'upgraded';");
      watcher.waitUntil(() -> project.read("dist/vendor.js").contains("upgraded"));
    }
  }

  @Test
  void aManifestOlderThanItsPackagesGetsAWarning() throws IOException {
    Project project =
        project()
            .file("package.json", "{\"scripts\": {\"vendor\": \"webpack -c webpack.dll.js\"}}")
            .file("node_modules/plain/package.json", "{\"name\": \"plain\"}")
            .file(
                "webpack.config.js",
                """
                const { DllReferencePlugin } = require('webpack');
                module.exports = (env) => ({ mode: 'none', plugins: [new DllReferencePlugin({
                  manifest: env.required ? require('./manifest.json') : __dirname + '/manifest.json' })] });""");
    assertThat(project.run("--env", "named").expectExit(1).output()).contains("npm run vendor");
    assertThat(project.run("--env", "required").output()).contains("first run the build");

    project.file(
        "manifest.json",
        "{\"name\": \"dll\", \"content\": {\"./node_modules/plain/index.js\": {\"id\": 1}}}");
    assertThat(project.build("--env", "required").output()).doesNotContain("older than");
    Files.setLastModifiedTime(project.path("manifest.json"), FileTime.fromMillis(1000));
    for (String way : List.of("named", "required")) {
      assertThat(project.build("--env", way).output())
          .contains("manifest.json is older than the installed plain");
    }
  }

  @Test
  void addAssetHtmlPutsADllFirstInTheChosenPages() {
    Project project =
        project()
            .file("dll/vendor.js", "var vendor;")
            .file("dll/vendor.js.map", "{}")
            .file("dll/vendor.css", "a {}")
            .file("dll/vendor.css.map", "{}")
            .config(
                """
                {"mode": "none", "plugins": [{"name": "html-webpack-plugin"},
                  {"name": "html-webpack-plugin", "options": {"filename": "other.html"}},
                  {"name": "add-asset-html-webpack-plugin", "options": [
                    {"filepath": "dll/vendor.js", "files": "index.*", "hash": true, "outputPath": "lib",
                     "publicPath": "/cdn", "attributes": {"nomodule": true}},
                    {"glob": "dll/*.css", "typeOfAsset": "css", "includeRelatedFiles": false}]}]}""");
    project.build();
    assertThat(project.files("dist"))
        .contains("lib/vendor.js", "lib/vendor.js.map", "vendor.css")
        .doesNotContain("vendor.css.map");
    assertThat(project.read("dist/index.html"))
        .containsSubsequence("/cdn/vendor.js?", "nomodule", "main.js");
    assertThat(project.read("dist/other.html")).contains("vendor.css").doesNotContain("vendor.js");
  }
}
