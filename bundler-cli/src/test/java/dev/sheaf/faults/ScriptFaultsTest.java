package dev.sheaf.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Outcome;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Configs, loaders and plugins that hang, exit or die. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ScriptFaultsTest {
  /** Set by the config, so that the time which an engine takes to start does not count. */
  private static final String IMPATIENT = "process.env.SHEAF_SCRIPT_TIMEOUT = '1';";

  private static final String LIVE_TIMER = "setInterval(() => {}, 50);";

  private Project project;

  @BeforeEach
  void writeSources(@TempDir Path folder) {
    Programs.node();
    project =
        Project.in(folder)
            .file("src/index.js", "console.log(require('./note.txt'));")
            .file("src/note.txt", "module.exports = 'new';")
            .file("dist/main.js", "previous");
  }

  private void loader(String prelude, String use, String body) {
    project
        .file("moody.js", "module.exports = function (source) { " + body + " };")
        .file(
            "webpack.config.js",
            prelude
                + "module.exports = { module: { rules: [{ test: /txt$/, use: "
                + use
                + " }] } };");
  }

  private void plugin(String prelude, String body) {
    project.file(
        "webpack.config.js",
        prelude + "module.exports = { plugins: [{ apply({ hooks }) { " + body + " } }] };");
  }

  private String refusal(String engine, int exitCode) {
    Outcome outcome = project.run("--js-engine", engine).expectExit(exitCode);
    assertThat(project.read("dist/main.js")).isEqualTo("previous");
    return outcome.output();
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void aLoaderThatHangsBehindALiveTimerIsNamed(String engine) {
    loader(IMPATIENT + LIVE_TIMER, "'./moody.js'", "this.async();");
    assertThat(refusal(engine, 1))
        .contains("Still waiting", "for the loader './moody.js' on src/note.txt")
        .contains("The loader './moody.js' failed: it has not finished after 1 s");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void aPluginInAnEndlessLoopIsNamed(String engine) {
    plugin(IMPATIENT, "hooks.emit.tap('Moody', () => { for (;;); });");
    assertThat(refusal(engine, 1))
        .contains("The plugin Moody failed in the 'emit' hook: it has not finished");
  }

  @Test
  void aConfigThatHangsBehindALiveTimerIsNamed() {
    project
        .variable("SHEAF_SCRIPT_TIMEOUT", "1")
        .file("webpack.config.js", LIVE_TIMER + "module.exports = new Promise(() => {});");
    assertThat(refusal("node", 2))
        .contains("The config webpack.config.js failed: it has not finished");
  }

  @Test
  void aTimerThatKeepsAFinishedBuildRunningIsNamedAndLeftToRun() {
    plugin(
        IMPATIENT,
        "setInterval(function () { if (require('fs').existsSync('stop')) clearInterval(this); }, 20);");
    try (var running = project.start("--js-engine", "node")) {
      running.waitForOutput("after 1 s, for a timer, server or process that a script left running");
      project.file("stop", "");
      assertThat(running.output()).doesNotContain("error");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void aPluginCannotEndTheBuildQuietly(String engine) {
    plugin("", "hooks.make.tap('Moody', () => process.exit(0));");
    assertThat(refusal(engine, 1)).contains("The plugin Moody failed", "process.exit(0)");
  }

  /** The engine's thread waits in a call to Java, and is stopped from outside. */
  @Test
  void nothingRunsOnAfterAnExitInAJvmThatLives() throws InterruptedException {
    String goOn = "require('fs').writeFileSync('went-on', '');";
    project.file("webpack.config.js", "try { process.exit(3); } catch { " + goOn + " }");
    Set<Thread> others = Thread.getAllStackTraces().keySet();
    refusal("graal", 3);
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().startsWith("sheaf-graal") && !others.contains(thread)) {
        thread.join();
      }
    }
    assertThat(project.exists("went-on")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void anExitOnceTheFilesAreWrittenIsTheCommandsOwn(String engine) {
    plugin("", "hooks.done.tap('A', () => process.exit(0)); hooks.shutdown.tap('B', () => {});");
    project.build("--js-engine", engine);
    assertThat(project.node("dist/main.js")).isEqualTo("new");
  }

  @ParameterizedTest
  @ValueSource(strings = {"graal", "node"})
  void aRejectionWithoutAHandlerIsShownWhereItWasMade(String engine) {
    plugin(
        "",
        """
        hooks.make.tapAsync('Moody', (compilation, done) => {
          Promise.reject(new Error('out of ' + 'toner'));
          setTimeout(done, 50);
        });""");
    assertThat(refusal(engine, 1))
        .contains("Moody", "out of toner", "webpack.config.js:2:", "Nothing caught this");
  }

  @ParameterizedTest
  @ValueSource(strings = {"'./moody.js'", "['thread-loader', './moody.js']"})
  void aNodeProcessThatDiesFailsItsModuleOnce(String use) {
    loader("", use, "process.kill(process.pid, 'SIGKILL');");
    assertThat(refusal("node", 1)).containsOnlyOnce("Node was killed").contains("src/note.txt");
  }

  @Test
  void aSassProcessThatDiesFailsItsModule() {
    project
        .config("{\"module\": {\"rules\": [{\"test\": \"scss$\", \"loader\": \"sass-loader\"}]}}")
        .file("src/index.js", "import './endless.scss';")
        .file("src/endless.scss", "@while true {}");
    List<ProcessHandle> others = ProcessHandle.current().children().toList();
    try (var running = project.start()) {
      running.waitUntil(
          () -> {
            ProcessHandle.current()
                .children()
                .filter(child -> !others.contains(child))
                .filter(child -> child.info().command().orElse("").endsWith("dart"))
                .forEach(ProcessHandle::destroyForcibly);
            return running.output().contains("Failed");
          });
      assertThat(running.output()).contains("Dart Sass", "src/endless.scss");
    }
  }

  @Test
  void outputDoesNotReplaceTheConfig() {
    String config =
        "module.exports = { output: { path: __dirname, filename: 'webpack.config.js' } };";
    project.file("webpack.config.js", config);
    assertThat(refusal("node", 1)).contains("would overwrite");
    assertThat(project.read("webpack.config.js")).isEqualTo(config);
  }
}
