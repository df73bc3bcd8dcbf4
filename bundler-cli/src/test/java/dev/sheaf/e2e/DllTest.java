package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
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
}
