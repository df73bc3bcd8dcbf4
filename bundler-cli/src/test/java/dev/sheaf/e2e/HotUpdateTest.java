package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import dev.sheaf.testing.Running;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A running Node program edits its own sources, and takes in each update that the watcher makes.
 */
class HotUpdateTest {
  /** Gives {@code edit(file, text, options)}, which resolves once the update has been applied. */
  private static final String EDITOR =
      """
      import fs from "fs";
      export async function edit(file, text, options = true) {
        fs.writeFileSync(file, text);
        for (;;) {
          await new Promise((resume) => setTimeout(resume, 30));
          const outdated = await import.meta.webpackHot.check(options);
          if (outdated && outdated.length > 0) return outdated;
        }
      }
      """;

  @TempDir Path folder;

  private String run(String options, String main, String index) {
    Project project =
        Project.in(folder)
            .file("src/editor.js", EDITOR)
            .file("src/leaf.js", "export default 'one';")
            .file(
                "src/middle.js",
                "export { default } from './leaf.js'; import.meta.webpackHot.dispose(() => console.log('disposed'));")
            .file("src/index.js", "import { edit } from './editor.js';\n" + index)
            .config(
                "{\"mode\": \"development\", \"devtool\": false, \"plugins\": [{\"name\": \"HotModuleReplacementPlugin\"}], "
                    + options
                    + "}");
    try (Running watcher = project.start("--watch")) {
      watcher.waitUntil(() -> project.exists(main));
      return project.node(main);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"target\": \"node\"",
        "\"target\": \"node20\", \"experiments\": {\"outputModule\": true}, \"output\": {\"module\": true}"
      })
  void aChangeTravelsUpToWhoeverAcceptsIt(String options) {
    String printed =
        run(
            options,
            options.contains("outputModule") ? "dist/main.mjs" : "dist/main.js",
            """
            import word from "./middle.js";
            import.meta.webpackHot.accept("./middle.js", () => console.log("accepted"));
            (async () => {
              console.log((await edit("src/leaf.js", "export default 'two';")).join(), word);
              await edit("src/leaf.js", "export default import('./editor.js?copy').then((m) => typeof m.edit);");
              console.log(await word);
            })();
            """);
    assertThat(printed.lines())
        .containsExactly(
            "disposed",
            "accepted",
            "./src/leaf.js,./src/middle.js two",
            "disposed",
            "accepted",
            "function");
  }

  @Test
  void anUndoneEditLeavesNoUpdateBehind() {
    String printed =
        run(
            "\"target\": \"node\"",
            "dist/main.js",
            """
            import word from "./leaf.js";
            import.meta.webpackHot.accept("./leaf.js");
            (async () => {
              await edit("src/leaf.js", "export default 'two';");
              await edit("src/leaf.js", "export default 'one';");
              console.log(await import.meta.webpackHot.check(true), word);
            })();
            """);
    assertThat(printed).isEqualTo("null one");
  }

  @Test
  void aChangeThatNobodyAcceptsChangesNothing() {
    String printed =
        run(
            "\"target\": \"node\"",
            "dist/main.js",
            """
            import word from "./middle.js";
            edit("src/leaf.js", "export default 'two';").catch((error) => {
              console.log(error.message.split("\\n")[1]);
              console.log(import.meta.webpackHot.status(), word);
            });
            """);
    assertThat(printed.lines())
        .containsExactly(
            "Update propagation: ./src/leaf.js -> ./src/middle.js -> ./src/index.js", "abort one");
  }
}
