package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sheaf.Sheaf;
import dev.sheaf.api.InvalidConfigException;
import dev.sheaf.api.ModuleView;
import dev.sheaf.api.Plugin;
import dev.sheaf.api.Stats;
import dev.sheaf.api.Value;
import dev.sheaf.testing.Project;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddingTest {
  private Project project;

  @BeforeEach
  void writeProject(@TempDir Path folder) {
    project =
        Project.in(folder)
            .config("{\"target\": \"node\"}")
            .file("src/index.js", "import('./word.js').then((m) => console.log(m.default));")
            .file("src/word.js", "export default 'plain';")
            .file("src/other.js", "export default 'other';");
  }

  @Test
  void buildsAndReportsTheModules() {
    Stats stats = build();
    assertThat(stats.hasErrors()).isFalse();
    assertThat(stats.compilation().modules())
        .extracting(ModuleView::name)
        .containsExactly("./src/index.js", "./src/word.js");
    assertThat(project.node("dist/main.js")).isEqualTo("plain");
  }

  @Test
  void aPluginRedirectsARequestAndNamesAChunk() {
    List<String> built = new ArrayList<>();
    Plugin redirect =
        compiler ->
            compiler
                .hooks()
                .normalModuleFactory()
                .tap(
                    "redirect",
                    factory ->
                        factory
                            .beforeResolve()
                            .tap(
                                "redirect",
                                r -> r.withRequest(r.request().replace("word", "other"))));
    Plugin observe =
        compiler ->
            compiler
                .hooks()
                .compilation()
                .tap(
                    "observe",
                    build -> {
                      build
                          .hooks()
                          .succeedModule()
                          .tap("observe", module -> built.add(module.name()));
                      build
                          .hooks()
                          .beforeChunkIds()
                          .tap("observe", same -> same.chunks().get(1).setId(Value.of("lazy")));
                    });
    build(redirect, observe);
    assertThat(built).containsExactly("./src/index.js", "./src/other.js");
    assertThat(project.files("dist")).containsExactly("lazy.js", "main.js");
    assertThat(project.node("dist/main.js")).isEqualTo("other");
  }

  @Test
  void aPluginAddsAnEntry() {
    project.file("src/second.js", "console.log('second');");
    build(
        compiler ->
            compiler
                .hooks()
                .make()
                .tap("add", build -> build.addEntry("second", "./src/second.js")));
    assertThat(project.node("dist/second.js")).isEqualTo("second");
  }

  @Test
  void aBadConfigIsThrown() {
    project.config("{\"entri\": \"./a.js\"}");
    assertThatThrownBy(this::build)
        .isInstanceOf(InvalidConfigException.class)
        .hasMessageContaining("entri");
  }

  private Stats build(Plugin... plugins) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    return Sheaf.build(Path.of("sheaf.config.json"), project.environment(output, output), plugins)
        .get(0);
  }
}
