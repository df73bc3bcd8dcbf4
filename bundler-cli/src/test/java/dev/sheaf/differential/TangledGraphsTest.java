package dev.sheaf.differential;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Linking, tree shaking and hoisting must not change what a graph prints when Node runs it. */
class TangledGraphsTest {
  private static final List<String> SETTINGS =
      List.of(
          "\"mode\": \"production\"",
          "\"mode\": \"production\", \"optimization\": {\"concatenateModules\": false}",
          "\"mode\": \"production\", \"optimization\": {\"minimize\": false}",
          "\"mode\": \"development\", \"optimization\": {\"concatenateModules\": true}",
          "\"mode\": \"development\"");

  @Test
  void bundlesPrintWhatTheirModulesDo(@TempDir Path folder) {
    Comparison comparison = new Comparison(folder);
    for (long seed = Comparison.FIRST_SEED; seed < Comparison.endSeed(60); seed++) {
      Project project = Project.in(folder.resolve("graph" + seed));
      Map<String, String> files = new TangledGraph(seed).files();
      files.forEach(project::file);
      String settings = SETTINGS.get((int) (seed % SETTINGS.size()));
      project.config(
          """
          {"entry": "./m0.mjs", "target": "node", "devtool": false, %s,
           "output": {"library": {"type": "commonjs2"}}}
          """
              .formatted(settings));
      project.build();
      comparison.modules(
          "seed " + seed + " with " + settings,
          project.path("m0.mjs"),
          project.path("dist/main.js"));
    }
    comparison.expectSame();
  }
}
