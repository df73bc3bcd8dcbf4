package dev.sheaf.cli.warmup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarmupTest {
  /** The launcher hides this build's output, so a sample that broke would only show as slowness. */
  @Test
  void theSampleBuildsAndRuns(@TempDir Path folder) throws IOException {
    Project project = Project.in(folder).withoutNode();
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    Warmup.build(project.environment(output, output), "graal");
    assertThat(project.node("dist/main.js")).contains("Card", "classify");
  }
}
