package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeterminismTest {
  private static final int MODULES = 120;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"development", "production"})
  void theBytesDependOnNeitherThreadsNorFolder(String mode) {
    assertThat(output("some/deeper folder", "7", mode)).isEqualTo(output("here", "1", mode));
  }

  private Map<String, String> output(String place, String threads, String mode) {
    Project project = Project.in(folder.resolve(place)).variable("SHEAF_THREADS", threads);
    project.config(
        """
        { "target": "node", "devtool": "source-map",
          "output": { "filename": "main.js", "chunkFilename": "[id].[contenthash].[fullhash].js" } }
        """);
    project.file("src/index.js", "import { sum } from './m0'; sum().then(console.log);");
    for (int i = 0; i < MODULES; i++) {
      project.file("src/m" + i + ".ts", module(i));
    }
    project.build("--mode", mode);
    assertThat(project.node("dist/main.js"))
        .isEqualTo(Integer.toString(MODULES * (MODULES - 1) / 2));
    Map<String, String> files = new TreeMap<>();
    project.files("dist").forEach(name -> files.put(name, project.read("dist/" + name)));
    return files;
  }

  /** A binary tree of modules, in which some branches are lazy and all leaves lead to the root. */
  private static String module(int index) {
    StringBuilder imports = new StringBuilder("import './m0';\n");
    StringBuilder total = new StringBuilder(Integer.toString(index));
    for (int child = 2 * index + 1; child <= 2 * index + 2 && child < MODULES; child++) {
      if (child % 5 == 0) {
        total.append(" + await (await import('./m%d')).sum()".formatted(child));
      } else {
        imports.append("import { sum as sum%d } from './m%d';\n".formatted(child, child));
        total.append(" + await sum%d()".formatted(child));
      }
    }
    return imports + "export async function sum(): Promise<number> { return " + total + "; }";
  }
}
