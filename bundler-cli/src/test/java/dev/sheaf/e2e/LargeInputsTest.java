package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inputs so long that a bundle of them could exceed a limit of ours, or one of an engine. */
class LargeInputsTest {
  @TempDir Path folder;

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  @Test
  void aNameIsFollowedThroughAnyNumberOfReexports() {
    int length = 10_100;
    String chain =
        lines(length, i -> "--- m" + i + ".js\nexport { a } from './m" + (i + 1) + ".js';");
    String end = "--- m" + length + ".js\nexport const a = process.argv.length;\n";
    Modules.in(folder, chain + end + "--- index.js\nimport { a } from './m0.js'; console.log(a);")
        .printsIn("production", "2");
  }

  @Test
  void variablesThatEachUseTheLastDoNotBecomeOneExpression() {
    String chain = lines(30_000, i -> "const v" + (i + 1) + " = v" + i + ".slice();");
    Modules.in(
            folder,
            "--- index.js\nconst v0 = process.argv;" + chain + "console.log(v30000.length);")
        .printsIn("production", "2");
  }

  @Test
  void everyMissingExportIsReportedThoughOnlyTheFirstGetSuggestions() {
    String exports = lines(300, i -> "export const value" + i + " = 1;");
    String uses = lines(300, i -> "console.log(all.valeu" + i + ");");
    String output =
        Modules.in(
                folder,
                "--- a.js\n" + exports + "--- index.js\nimport * as all from './a.js';" + uses)
            .with("\"stats\": {\"warningsSpace\": 10000}")
            .build("development")
            .output();
    assertThat(output)
        .contains("Did you mean 'value0'?", "'valeu299'")
        .doesNotContain("'value299'?");
  }

  @Test
  void aFileThatFitsNoArrayIsRefusedByName() throws IOException {
    Modules modules = Modules.in(folder, "--- index.js\nimport './huge.js';");
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("huge.js").toFile(), "rw")) {
      sparse.setLength(3L << 30);
    }
    assertThat(modules.build("production").expectExit(1).output()).contains("huge.js", "2 GiB");
  }
}
