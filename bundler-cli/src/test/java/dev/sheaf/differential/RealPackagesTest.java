package dev.sheaf.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.js.ast.Features;
import dev.sheaf.js.transform.Lowering;
import dev.sheaf.testing.NpmPackages;
import dev.sheaf.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Puts large real programs through Sheaf, and uses them afterwards. */
class RealPackagesTest {
  private static final String COMPILE =
      """
      const ts = require("./typescript.cjs");
      const options = { compilerOptions: { target: "es5", downlevelIteration: true } };
      const source = "enum E { A = 2 } class C<T> { *m(x: T) { yield `${x}${E.A}`; } } console.log(...new C<string>().m('x'))";
      eval(ts.transpileModule(source, options).outputText);
      """;

  @TempDir Path folder;

  private static String typeScript() throws IOException {
    return Files.readString(
        NpmPackages.install("typescript@5.9.3").resolve("typescript/lib/typescript.js"));
  }

  @Test
  void minifiedTypeScriptStillCompiles() throws IOException {
    String original = typeScript();
    String minified = Compilers.minified(original, 2020);

    assertThat(minified.length()).isLessThan(original.length() * 2 / 5);
    assertThat(Project.in(folder).file("typescript.cjs", minified).node("-e", COMPILE).strip())
        .isEqualTo("x2");
  }

  @Test
  void typeScriptInEs5StillCompiles() throws IOException {
    String lowered = Compilers.lowered(typeScript(), Lowering.of(Features.newerThan(5)));
    String helpers =
        "require = (request) => helpers[request] || module.require(request);\n"
            + Compilers.helperLoader();

    assertThat(Compilers.featuresOf(lowered)).isEmpty();
    assertThat(
            Project.in(folder)
                .file("typescript.cjs", helpers + lowered)
                .node("-e", COMPILE)
                .strip())
        .isEqualTo("x2");
  }
}
