package dev.sheaf.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Forked;
import dev.sheaf.testing.Programs;
import dev.sheaf.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nothing that Sheaf started outlives it, even when it is killed and they are busy. */
class ChildProcessesTest {
  /** Says that it has started, and has a child of its own that ignores a polite request. */
  private static final String STUBBORN = "trap '' TERM; sleep 600 & sleep 0.1; touch ready; wait";

  private Project project;

  @BeforeEach
  void writeSources(@TempDir Path folder) {
    project = Project.in(folder).file("src/index.js", "");
  }

  @Test
  void nodeAndSassEndWithWhatTheyStarted() throws IOException {
    Programs.node();
    project
        .file("src/index.js", "import './endless.scss';")
        .file("src/endless.scss", "@while true {}")
        .file(
            "webpack.config.js",
            """
            require("child_process").spawn("sh", ["-c", "%s"]);
            module.exports = { module: { rules: [{ test: /scss$/, use: ["css-loader", "sass-loader"] }] } };
            """
                .formatted(STUBBORN));
    assertAllEnd("dart", "--js-engine", "node");
  }

  @Test
  void aCommandOfTheEmbeddedEngineEnds() throws IOException {
    project.file("webpack.config.js", "require('child_process').execSync(`" + STUBBORN + "`);");
    assertAllEnd("sleep", "--js-engine", "graal");
  }

  @Test
  void theCommandOfExecEnds() throws IOException {
    assertAllEnd("sleep", "exec", "sh", "-c", STUBBORN);
  }

  private void assertAllEnd(String program, String... arguments) throws IOException {
    try (Forked sheaf = Forked.start(project, arguments)) {
      sheaf.waitUntil(() -> project.exists("ready") && holds(sheaf.descendants(), program));
      List<ProcessHandle> started = sheaf.descendants();
      try {
        assertThat(started).anyMatch(ChildProcessesTest::runs);
        sheaf.kill();
        sheaf.waitUntil(() -> started.stream().noneMatch(ChildProcessesTest::runs));
      } finally {
        started.forEach(ProcessHandle::destroyForcibly);
      }
    }
  }

  private static boolean holds(List<ProcessHandle> processes, String program) {
    return processes.stream().anyMatch(one -> one.info().command().orElse("").endsWith(program));
  }

  /** A process that has ended is listed, without a command, until somebody waits for it. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
