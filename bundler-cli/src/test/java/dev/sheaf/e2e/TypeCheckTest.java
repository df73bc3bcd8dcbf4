package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Project;
import dev.sheaf.testing.Running;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypeCheckTest {
  @TempDir Path folder;

  private Project project() {
    return Project.in(folder)
        .file(
            "tsconfig.json",
            "{\"compilerOptions\": {\"strict\": true, \"lib\": [\"es5\"], \"types\": []}}")
        .file("src/types.ts", "export type Count = number;")
        .file("src/index.ts", "import { Count } from './types';\nexport const count: Count = 3;");
  }

  private Project withChecker(String options) {
    return project()
        .config(
            "{\"mode\": \"development\", \"entry\": \"./src/index.ts\", \"plugins\": [{\"name\": \"fork-ts-checker-webpack-plugin\", \"options\": "
                + options
                + "}]}");
  }

  @Test
  void theFlagChecksFilesThatAreNotBundled() {
    Project project = project().file("src/loose.ts", "\nexport const same = (value) => value;");
    project.build("--mode", "development");
    assertThat(project.run("--mode", "development", "--type-check").expectExit(1).output())
        .contains("TS7006", "loose.ts:2:22");
  }

  @Test
  void filtersDropIssuesAndDeclarationsAreWritten() {
    Project project =
        withChecker(
                """
        {"issue": {"exclude": [{"file": "src/draft/**"}]},
         "typescript": {"mode": "write-dts", "configOverwrite": {"compilerOptions": {"outDir": "types"}}}}""")
            .file("src/draft/wrong.ts", "export const wrong: string = 1;");
    project.build();
    assertThat(project.read("types/index.d.ts")).contains("count: Count");
  }

  @Test
  void watchingSeesAFileThatHoldsOnlyTypes() {
    Project project = withChecker("{\"async\": true}");
    try (Running watcher = project.start("--watch")) {
      watcher.waitForOutput("No type errors");
      project.file("src/types.ts", "export type Count = string;");
      watcher.waitForOutput("TS2322");
      assertThat(watcher.output()).contains("index.ts:2:14");
    }
  }

  @Test
  void aCheckerThatDiesFailsTheBuild() {
    Project project =
        withChecker("{\"typescript\": {\"typescriptPath\": \"./dies.js\"}}")
            .file("dies.js", "process.kill(process.pid, 'SIGKILL');");
    assertThat(project.run().expectExit(1).output())
        .contains("The type checker", "No types were checked");
  }

  @Test
  void tslintIsRefusedByName() {
    Outcome outcome = withChecker("{\"tslint\": true}").run();
    assertThat(outcome.exitCode()).isNotZero();
    assertThat(outcome.output()).contains("'tslint'");
  }
}
