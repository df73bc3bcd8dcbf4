package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Browser;
import dev.sheaf.testing.NpmPackages;
import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Project;
import dev.sheaf.testing.Running;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
    project
        .file("src/types.ts", "export type Count = number; type Broken = <;")
        .build("--mode", "development");
    assertThat(project.run("--mode", "development", "--type-check").expectExit(1).output())
        .contains("TS7006", "loose.ts:2:22", "types.ts:1:");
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
  void watchingSeesFilesThatAreInNoBundle() {
    Project project = withChecker("{\"async\": true}");
    try (Running watcher = project.start("--watch")) {
      watcher.waitForOutput("No type errors");
      project.file("src/types.ts", "export type Count = string;");
      watcher.waitForOutput("index.ts:2:14");
      project.file("src/new/folder/loose.ts", "export const same = (value) => value;");
      watcher.waitForOutput("loose.ts:1:22");
    }
  }

  @Test
  void aLateErrorReachesTheOverlayAndNeverHoldsTheUpdateBack() throws IOException {
    Project project =
        withScriptedChecker(
                "{}",
                """
                hooks.start.tapPromise('gate', async () => {
                  while (fs.existsSync('gate')) await new Promise((go) => setTimeout(go, 20));
                });""")
            .file("public/index.html", "<body><script src='/main.js'></script>")
            .file("src/globals.d.ts", "declare const document: any;")
            .file("src/index.ts", "const text: string = 'first'; document.body.append(text);");
    int port;
    try (ServerSocket free = new ServerSocket(0)) {
      port = free.getLocalPort();
    }
    try (Running server = project.start("serve", "--port", Integer.toString(port))) {
      server.waitForOutput("No type errors");
      String seen =
          Browser.run(
              project.root(),
              """
              await page.goto('http://127.0.0.1:%d/');
              fs.writeFileSync('gate', '');
              fs.writeFileSync('src/index.ts', "const text: number = 'second'; document.body.append(text);");
              await page.getByText('second').waitFor();
              console.log(await page.locator('#sheaf-overlay').count());
              fs.rmSync('gate');
              await page.getByText('TS2322').waitFor();
              """
                  .formatted(port));
      assertThat(seen).as(server.output()).isEqualTo("0");
    }
  }

  /** A JavaScript config, whose second plugin runs code that has the checker's {@code hooks}. */
  private Project withScriptedChecker(String options, String taps) {
    return project()
        .file(
            "webpack.config.js",
            """
            const fs = require('fs');
            const Checker = require('fork-ts-checker-webpack-plugin');
            module.exports = {
              mode: 'development', entry: './src/index.ts',
              plugins: [new Checker(%s), (compiler) => {
                const hooks = Checker.getCompilerHooks(compiler);
                %s
              }],
            };"""
                .formatted(options, taps));
  }

  @Test
  void hooksFiltersAndFormattersGetEachIssue() {
    Project project =
        withScriptedChecker(
                """
                { issue: { include: [{ file: '../**/src/**/*.ts' }], exclude: (issue) => issue.code === 'TS7006' },
                  formatter: (issue) => `<${issue.code} on line ${issue.location.start.line}>` }""",
                """
                hooks.start.tap('test', (change, compilation) => console.log('start', compilation.compiler === compiler));
                hooks.issues.tap('test', (issues) => issues.map((issue) => ({ ...issue, severity: 'warning' })));
                hooks.receive.tap('test', (issues) => console.log('received', issues[0].character));""")
            .file("src/wrong.ts", "export const same = (a) => a;\nexport const b: string = 1;")
            .file("other/wrong.ts", "export const c = missing;");
    assertThat(project.build().output())
        .contains("start true", "warning: <TS2322 on line 2>", "received 14")
        .doesNotContain("TS7006", "TS2304", "export const b");
  }

  @Test
  void aLoggerGetsWhatIsFoundLateInTheBasicFormat() {
    Project project =
        withScriptedChecker(
                "{ logger: { log() {}, error: (text) => console.log(`[${text}]`) } }",
                "hooks.waiting.tap('test', () => console.log('waiting'));")
            .file("package.json", "{\"fork-ts-checker\": {\"formatter\": \"basic\"}}")
            .file("src/types.ts", "export type Count = string;");
    try (Running watcher = project.start("--watch")) {
      watcher.waitForOutput("src/index.ts:2:14]");
      assertThat(watcher.output()).contains("waiting", "[error: TS2322");
    }
  }

  @Test
  void syntaxErrorsAreReportedIfAskedFor() {
    Project project =
        withChecker("{\"checkSyntacticErrors\": true, \"ignoreDiagnostics\": [2322]}")
            .file("src/loose.ts", "export const list = [{} {}];")
            .file("src/types.ts", "export type Count = string;");
    assertThat(project.run().expectExit(1).output()).contains("TS1005").doesNotContain("TS2322");
  }

  private static Project withReference(Project project) {
    return project
        .file(
            "tsconfig.json",
            """
            {"compilerOptions": {"lib": ["es5"], "types": []}, "include": ["src"],
             "references": [{"path": "lib"}]}""")
        .file(
            "lib/tsconfig.json",
            """
            {"compilerOptions": {"composite": true, "outDir": "out", "lib": ["es5"], "types": []}}""")
        .file("lib/count.ts", "export const count: number = 1;")
        .file(
            "src/loose.ts",
            "import { count } from '../lib/count'; export const a: number = count;");
  }

  @Test
  void buildChecksReferencedProjectsAndStartsFromItsBuildInfo() {
    Project project = withReference(withChecker("{\"typescript\": {\"build\": true}}"));
    project.build();
    assertThat(project.files("lib/out")).containsExactly("tsconfig.tsbuildinfo");
    assertThat(project.exists("tsconfig.tsbuildinfo")).isTrue();

    project.file("lib/count.ts", "export const count: string = 1;");
    assertThat(project.run().expectExit(1).output()).contains("count.ts:1:14", "loose.ts:1:52");
  }

  @Test
  void referencedProjectsCanBeWritten() {
    Project project =
        withReference(
            withChecker("{\"typescript\": {\"build\": true, \"mode\": \"write-references\"}}"));
    project.build();
    assertThat(project.files("lib/out")).contains("count.js", "count.d.ts");
    assertThat(project.files("src")).noneMatch(file -> file.endsWith(".js"));
  }

  @Test
  void thePersistentCacheKeepsTheCheckersStateAndItsErrors() {
    Project project =
        project()
            .config("{\"mode\": \"development\", \"cache\": {\"type\": \"filesystem\"}}")
            .file("src/types.ts", "export type Count = string;");
    String first = project.run("--type-check").expectExit(1).output();
    assertThat(project.files("node_modules/.cache")).anyMatch(f -> f.endsWith(".tsbuildinfo"));
    String second = project.run("--type-check").expectExit(1).output();
    assertThat(List.of(first, second)).allMatch(output -> output.contains("index.ts:2:14"));
  }

  private static Project withTools(Project project) throws IOException {
    Path packages =
        NpmPackages.install(
            "eslint@7.32.0", "vue-template-compiler@2.7.16", "@vue/compiler-sfc@3.5.48");
    Files.createSymbolicLink(project.path("node_modules"), packages);
    return project;
  }

  @Test
  void theProjectsEslintRunsToo() throws IOException {
    Project project =
        withTools(
                withChecker(
                    """
                    {"eslint": {"files": "src/**/*.js",
                      "options": {"useEslintrc": false, "rules": {"no-debugger": 2, "eqeqeq": 1}}},
                     "issue": {"exclude": {"origin": "eslint", "code": "eqeqeq"}}}"""))
            .file("src/old.js", "if (1 == 2) debugger;");
    assertThat(project.run().expectExit(1).output())
        .contains("no-debugger", "old.js:1:13")
        .doesNotContain("eqeqeq");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"vue\": {\"compiler\": \"vue-template-compiler\"}}",
        "{\"typescript\": {\"extensions\": {\"vue\": {\"compiler\": \"@vue/compiler-sfc\"}}}}"
      })
  void theScriptsOfVueComponentsAreChecked(String options) throws IOException {
    Project project =
        withTools(withChecker(options))
            .file(
                "src/Card.vue",
                """
                <template><p>é</p></template>
                <script lang="ts">
                export const size: number = 'big';
                export default { name: 'card' };
                </script>""")
            .file("src/Plain.vue", "<script>export const same = (a) => a;</script>")
            .file("src/Setup.vue", "<script setup lang='ts'>const n: string = 1;</script>")
            .file(
                "src/loose.ts",
                "import './Plain.vue';\nimport card from './Card.vue';\ncard.title;");
    assertThat(project.run().expectExit(1).output())
        .contains("Card.vue:3:14", "Setup.vue:1:31", "loose.ts:3:6")
        .doesNotContain("Plain.vue", "TS2307");
  }

  @Test
  void typeScript7RunsAsAProgramWithoutNode() {
    Project project =
        withReference(
                withChecker(
                    """
                    {"typescript": {"build": true, "configOverwrite": {"compilerOptions": {"noUnusedLocals": true}}}}"""))
            .install("typescript@7.1.2")
            .withoutNode();
    project.build();
    project.file("src/loose.ts", "const é: { a: string } = { a: 1 } as { a: number };\nexport {};");
    project.file("lib/count.ts", "export const count: string = 1;");
    assertThat(project.run().expectExit(1).output())
        .contains("loose.ts:1:7", "TS6133", "Types of property 'a'", "lib/count.ts:1:14");
    assertThat(project.files(".")).noneMatch(file -> file.contains(".tsconfig.sheaf"));
  }

  @Test
  void aNativeCheckerThatCrashesFailsTheBuild() throws IOException {
    Project project = withChecker("{}").install("typescript@7.1.2");
    String program =
        project.files(".").stream().filter(f -> f.endsWith("/lib/tsc")).findFirst().orElseThrow();
    Files.delete(project.path(program));
    assertThat(project.run().expectExit(1).output()).contains("lacks its program");

    project.file(program, "#!/bin/sh\necho 'panic: oh no'; exit 2");
    assertThat(project.path(program).toFile().setExecutable(true)).isTrue();
    assertThat(project.run().expectExit(1).output()).contains("oh no", "No types were checked");
  }

  @Test
  void aCheckerThatRunsOutOfMemoryFailsTheBuild() {
    Project project =
        withScriptedChecker(
            "{ typescript: { memoryLimit: 12 } }",
            "hooks.error.tap('test', (error) => console.log('hook:', error.message));");
    assertThat(project.run().expectExit(1).output())
        .contains("hook: The type checker stopped", "No types were checked", "12 MB");
  }

  @Test
  void withoutNodeTheCheckerHasAJvmAndAMemoryLimitOfItsOwn() {
    Project project = withChecker("{\"typescript\": {\"memoryLimit\": 16}}").withoutNode();
    assertThat(project.run().expectExit(1).output())
        .contains("Its JVM ran out of memory", "No types were checked");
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
