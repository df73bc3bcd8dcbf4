package dev.sheaf.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sheaf.js.ast.Feature;
import dev.sheaf.js.lower.Engines;
import dev.sheaf.js.transform.Transform;
import dev.sheaf.js.transform.TransformOptions;
import dev.sheaf.source.Source;
import dev.sheaf.testing.Project;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TargetLoweringTest {
  @TempDir Path folder;

  private String bundle(String target, String mode) {
    Project project =
        Project.in(folder)
            .file("src/base.cjs", "module.exports = class { #n = 2; *all() { yield this.#n; } };")
            .file(
                "src/index.js",
                """
                import Base from "./base.cjs";
                { let name = "block"; var read = () => name; }
                export let name = "top";
                export default class Main extends Base { static options = { a: 1 }; }
                (async () => console.log(...new Main().all(), await Main.options?.a, read(), name))();
                """)
            .config("{\"devtool\": false, \"target\": " + target + "}");
    project.build("--mode", mode);
    assertThat(project.node("dist/main.js").strip()).isEqualTo("2 1 block top");
    return project.read("dist/main.js");
  }

  private static List<Feature> featuresOf(String code) {
    return Transform.run(Source.of("main.js", code), TransformOptions.DEFAULT).features().toList();
  }

  @Test
  void anEs5TargetGetsEs5() {
    assertThat(featuresOf(bundle("[\"node\", \"es5\"]", "development"))).isEmpty();
    assertThat(featuresOf(bundle("[\"node\", \"es5\"]", "production"))).isEmpty();
  }

  @Test
  void anOldNodeKeepsWhatItHas() {
    assertThat(featuresOf(bundle("\"node10\"", "production")))
        .contains(Feature.CLASS, Feature.ASYNC_FUNCTION)
        .allMatch(feature -> feature.edition() <= 2019);
  }

  @Test
  void aTargetWithoutAVersionChangesNothing() {
    assertThat(featuresOf(bundle("\"node\"", "production")))
        .contains(Feature.CLASS_PRIVATE, Feature.OPTIONAL_CHAINING);
  }

  @Test
  void topLevelAwaitSurvivesLowering() {
    Project project =
        Project.in(folder)
            .file(
                "src/index.js",
                "for await (const n of [1]) console.log(n, await (async () => 2)());");
    project.build("--mode", "production", "--target", "node4");
    assertThat(project.node("dist/main.js").strip()).isEqualTo("1 2");
  }

  @Test
  void browsersAreLookedUpByVersion() {
    assertThat(Engines.lackedByBrowser("ios_saf 15.2-15.3").toList())
        .contains(Feature.CLASS_STATIC_BLOCK)
        .doesNotContain(Feature.CLASS_PRIVATE);
    assertThat(Engines.lackedByBrowser("ie 11").has(Feature.ARROW)).isTrue();
    assertThat(Engines.lackedByBrowser("op_mini all").isEmpty()).isTrue();
  }
}
